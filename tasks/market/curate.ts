import { readIdList } from "../../src/eligibility/idList";
import { parseTokenIds } from "../../src/eligibility/tokenId";
import { UserError } from "../../src/errors";
import { printable } from "../../src/files/errors";
import type { Prepared } from "../../src/market/collection";
import { curatorOf, prepareRuleEdit, type RuleEdit } from "../../src/market/curation";
import { gateOf, verdictsOn } from "../../src/market/gate";
import type { Market } from "../../src/market/market";
import { mintRequestsOf, prepareApproval, prepareRequest, prepareWithdrawal } from "../../src/market/requests";
import { submitAll } from "../../src/market/send";
import { formatCount, plural } from "../../src/market/units";
import type { Session } from "../session";
import { addressOption, namedMarket } from "./options";
import { table } from "./table";

export interface IdOptions {
  symbol: string;
  ids: string[];
  list?: string;
  holder?: string;
}

export interface EditOptions extends Omit<RuleEdit, "range" | "allow" | "refuse"> {
  symbol: string;
  range?: string;
  allow?: string;
  refuse?: string;
}

const VERDICTS = { eligible: "eligible", unproven: "eligible; its first sale sends the proof", refused: "refused" };

async function act(
  session: Session,
  symbol: string,
  prepare: (market: Market, account: string) => Promise<Prepared[]>,
): Promise<void> {
  const [market, signer] = [await namedMarket(session, { symbol }), await session.signer()];
  const transactions = await prepare(market, signer.address);
  await session.confirm([
    `On ${market.symbol}, ${signer.address} will:`,
    ...table(transactions.map(({ what }) => [what])),
  ]);
  const receipts = await submitAll(signer, transactions);
  const sent = receipts.map(({ hash, gasUsed }, index) => ({ what: transactions[index].what, hash, gasUsed }));
  const gas = formatCount(sent.reduce((sum, { gasUsed }) => sum + gasUsed, 0n));
  session.report({ symbol: market.symbol, transactions: sent }, [
    `Done, in ${plural(sent.length, "transaction")} and ${gas} gas.`,
  ]);
}

/** Ids typed in place, or else the file that the text names. */
async function idsOrFile(text?: string): Promise<bigint[] | undefined> {
  if (text === undefined) return undefined;
  return /[/\\]|\.[a-z]\w*$/i.test(text) ? (await readIdList(text)).ids : parseTokenIds([text]);
}

export async function showRule(options: IdOptions, session: Session): Promise<void> {
  const ids = parseTokenIds(options.ids);
  const market = await namedMarket(session, options);
  const gate = await gateOf(market);
  const [curator, verdicts] = [await curatorOf(market, gate), await verdictsOn(market, ids)];
  const rule = gate ? `has the ${printable(gate.name)} rule at ${gate.address}` : "has no rule";
  session.report(
    { symbol: market.symbol, rule: gate, curator, ids: ids.map((id, at) => ({ id, verdict: verdicts[at] })) },
    [
      `${market.symbol} ${rule}${curator ? `, which ${curator} can edit` : ""}`,
      ...table(ids.map((id, index) => [`${id}`, VERDICTS[verdicts[index]]])),
    ],
  );
}

export async function editRule(options: EditOptions, session: Session): Promise<void> {
  const range = options.range === undefined ? undefined : parseTokenIds([options.range]);
  if (range && range.length !== 2) throw new UserError("--range: give the first id and the last, as in 0,999");
  const edit: RuleEdit = {
    range: range && [range[0], range[1]],
    allow: await idsOrFile(options.allow),
    refuse: await idsOrFile(options.refuse),
    negateOnRedeem: options.negateOnRedeem,
    addGuardian: addressOption("--add-guardian", options.addGuardian),
    removeGuardian: addressOption("--remove-guardian", options.removeGuardian),
    curator: addressOption("--curator", options.curator),
    freeze: options.freeze || undefined,
  };
  return act(session, options.symbol, (market, account) => prepareRuleEdit(market, account, edit));
}

export function makeRequest({ symbol, ids }: IdOptions, session: Session): Promise<void> {
  return act(session, symbol, (market, account) => prepareRequest(market, account, parseTokenIds(ids)));
}

export async function listRequests({ symbol }: IdOptions, session: Session): Promise<void> {
  const requests = await mintRequestsOf(await namedMarket(session, { symbol }));
  const rows = requests.map(({ holder, id, copies, approved }) => [
    `${id}`,
    `${copies}`,
    holder,
    approved ? "approved" : "waiting",
  ]);
  session.report(
    requests,
    rows.length > 0 ? table([["id", "copies", "holder", "state"], ...rows]) : ["No request is open."],
  );
}

export function approveRequests({ symbol, ids, holder }: IdOptions, session: Session): Promise<void> {
  const only = addressOption("--holder", holder);
  return act(session, symbol, (market, account) => prepareApproval(market, account, parseTokenIds(ids), only));
}

export function withdrawRequests({ symbol, ids }: IdOptions, session: Session): Promise<void> {
  return act(session, symbol, (market, account) => prepareWithdrawal(market, account, parseTokenIds(ids)));
}

import { existsSync } from "node:fs";
import { dirname, isAbsolute, join } from "node:path";
import { TICK_SPACINGS } from "../../amm/price";
import { type IdList, readIdList } from "../../eligibility/idList";
import { accepts, type Rule, ruleSize } from "../../eligibility/rule";
import { repeatsIn, sortIds } from "../../eligibility/tokenId";
import { UserError } from "../../errors";
import { errorAt, type FileKind, printable, readText } from "../../files";
import { formatIds, formatPercent, plural } from "../units";
import { parseTextDocument } from "./document";
import { firstMistake, keyName } from "./explain";
import { type Funding, marketFile, type MarketSettings } from "./schema";
import { countOf, isDemo, type MarketSpec, mistake, type Placed } from "./spec";

const MARKET_FILE: FileKind = { name: "a market file", maxMegabytes: 1 };
const DEMO_NFTS = 20;

/** Reads and checks a market file without opening the id list that it names. */
export function readMarketSettings(path: string): MarketSettings & Placed {
  const { value, lineOf } = parseTextDocument(path, readText(path, MARKET_FILE));
  if (value === null || typeof value !== "object" || Array.isArray(value)) {
    throw errorAt(path, 1, "is not a market file; it needs the keys name, symbol, collection and pool");
  }
  const result = marketFile.safeParse(value, { reportInput: true });
  if (!result.success) {
    const { keys, problem } = firstMistake(result.error.issues);
    throw errorAt(path, lineOf(keys), `${keyName(keys)}: ${problem}`);
  }
  const settings = { ...result.data, at: (key: string) => `${printable(path)}:${lineOf(key.split("."))} ${key}` };

  const spacing = TICK_SPACINGS[settings.pool.fee];
  for (const key of ["baseThreshold", "limitThreshold"] as const) {
    const ticks = settings.strategy?.[key] ?? 0;
    if (ticks % spacing === 0) continue;
    const grid = `${spacing}, the tick spacing of the ${formatPercent(settings.pool.fee, 6)} tier`;
    const nearest = Math.max(1, Math.round(ticks / spacing)) * spacing;
    throw mistake(settings, `strategy.${key}`, `${ticks} is not a multiple of ${grid}; use ${nearest}`);
  }
  return settings;
}

/** The ids that a rule lists in place, or else those of the file that it names. */
async function readIds(path: string, settings: Placed, key: string, named: string | bigint[]): Promise<IdList> {
  if (Array.isArray(named)) return { ids: sortIds(named), notes: [] };
  const listPath = isAbsolute(named) ? named : join(dirname(path), named.replaceAll("\\", "/"));
  if (existsSync(listPath)) return readIdList(listPath);
  throw mistake(settings, key, `${printable(listPath)} does not exist; paths start from the market file's folder`);
}

async function readRule(path: string, settings: MarketSettings & Placed): Promise<{ rule: Rule; notes: string[] }> {
  const { curator, negateOnRedeem, minExpiration = 0, ...rules } = settings.eligibility ?? {};
  for (const kind of ["list", "merkle", "ens", "unique", "deny", "mintRequest"] as const) {
    const named = rules[kind];
    if (named === undefined) continue;
    const { ids, notes } = await readIds(path, settings, `eligibility.${kind}`, named);
    if (kind === "ens") return { rule: { kind, ids, minExpiration }, notes };
    return {
      rule: kind === "list" || kind === "merkle" ? { kind, ids } : { kind, ids, curator, negateOnRedeem },
      notes,
    };
  }
  const { range, rangeExtended: extended, defer, gen0Kitty, trait } = rules;
  let rule: Rule = { kind: gen0Kitty ? "gen0Kitty" : "any" };
  if (range) rule = { kind: "range", first: range[0], last: range[1] };
  if (extended) rule = { kind: "rangeExtended", first: extended[0], last: extended[1], curator };
  if (defer) rule = { kind: "defer", ...defer };
  if (trait) rule = { kind: "trait", conditions: trait };
  return { rule, notes: [] };
}

/** A demo has nothing to trade on without liquidity, so it gets some, and keeps a third of its ids to trade with. */
function demoLiquidity(spec: MarketSpec): Funding {
  const ids = Math.min(Number(ruleSize(spec.rule)), Number.MAX_SAFE_INTEGER);
  const room = (spec.collection === "demo" ? Math.floor((ids * 2) / 3) : DEMO_NFTS) - countOf(spec.dex);
  return { nfts: Math.max(1, Math.min(DEMO_NFTS, room)) };
}

function checkFunding(spec: MarketSpec): void {
  const { rule, liquidity, collection } = spec;
  const dependent = (["strategy", "dex"] as const).find((key) => spec[key] && !liquidity);
  if (dependent) throw mistake(spec, dependent, 'needs a funded pool; add "liquidity: { nfts: 20 }", or remove it');

  let count = 0;
  const listed: bigint[] = [];
  for (const key of ["liquidity", "dex"] as const) {
    const nfts = spec[key]?.nfts ?? [];
    const refuse = (problem: string): UserError => mistake(spec, `${key}.nfts`, problem);
    const ids = typeof nfts === "number" ? [] : nfts;
    const refused = sortIds(ids.filter((id) => !accepts(rule, id)));
    if (refused.length > 0) throw refuse(`not eligible: ${formatIds(refused)}; list ids that the rule accepts`);
    listed.push(...ids);
    count += countOf(spec[key]);
    // Only the chain can tell whether the collection at an address has copies.
    if (collection === "demo" && repeatsIn(listed).length > 0) throw refuse("repeats an id; list each once");
    if (count > ruleSize(rule) && (collection === "demo" || ruleSize(rule) === 0n)) {
      throw refuse(
        `asks for ${plural(count, "NFT")} in all, but the rule accepts ${plural(ruleSize(rule), "id")}; lower it`,
      );
    }
  }
}

/** Reads a market file and its id list, and checks all that can be checked without a chain. */
export async function loadMarketFile(path: string): Promise<MarketSpec> {
  const settings = readMarketSettings(path);
  const { $schema, eligibility, ...rest } = settings;
  const spec: MarketSpec = { ...rest, ...(await readRule(path, settings)) };
  if (isDemo(spec) && ruleSize(spec.rule) > 0n) spec.liquidity ??= demoLiquidity(spec);
  checkFunding(spec);
  return spec;
}

import { getAddress, isAddress, ZeroAddress } from "ethers";
import { readIdList } from "../../src/eligibility/idList";
import { UserError } from "../../src/errors";
import { quoted } from "../../src/files/errors";
import { findMarket } from "../../src/market/entry";
import { type Market, openMarket } from "../../src/market/market";
import { savedLeaves } from "../../src/market/store";
import type { Session } from "../session";

/** The market that a task names, with its Merkle ids from `--list` or else from beside the address book. */
export async function namedMarket(
  session: Session,
  { symbol, list }: { symbol: string; list?: string },
): Promise<Market> {
  const { provider, book, bookPath } = session;
  const given = list === undefined ? undefined : (await readIdList(list)).ids;
  return openMarket(
    provider,
    book,
    symbol,
    given ? () => given : savedLeaves(bookPath, findMarket(book, symbol).symbol),
  );
}

export function addressOption(flag: string, text: string | undefined): string | undefined {
  if (text === undefined) return undefined;
  if (text.startsWith("0x") && isAddress(text) && text !== ZeroAddress) return getAddress(text);
  throw new UserError(`${flag}: ${quoted(String(text))} is not an account's address; copy it again, with its 0x`);
}

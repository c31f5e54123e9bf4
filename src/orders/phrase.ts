import { parseTokenIds } from "../eligibility/tokenId";
import { UserError } from "../errors";
import { quoted } from "../files/errors";
import { ONE, parseEth } from "../market/units";
import type { Limit, Side } from "./grid";

/** An order as someone said it. */
export interface SpokenOrder extends Limit {
  /** The NFTs to sell, an ERC-1155 id once for each copy. Empty for an order in vTokens. */
  ids: bigint[];
}

const FORMS = 'say "buy 2 at 1.2 ETH", "sell ids 3 7 at 2 ETH" or "sell 1.5 vTokens at 2 ETH"';

/** A decimal amount of an 18-decimal token; `place` names it in errors. */
export function parseAmount(place: string, text: string): bigint {
  const amount = /^[\d.]+$/.test(text) ? parseEth(`${text} ETH`) : undefined;
  if (amount !== undefined) return amount;
  throw new UserError(`${place}: ${quoted(text)} is not an amount; write it as 2 or 0.5, with at most 18 decimals`);
}

/** "1.2 ETH", "300 gwei", or a bare number of ETH. */
export function parsePrice(place: string, text: string): bigint {
  const wei = parseEth(text) ?? parseEth(`${text} ETH`);
  if (wei !== undefined) return wei;
  throw new UserError(`${place}: ${quoted(text)} is not an amount of ETH; write it as 1.2 ETH`);
}

export function parseSide(text: string): Side {
  const side = text.toLowerCase();
  if (side === "buy" || side === "sell") return side;
  throw new UserError(`${quoted(text)} is not a side; use buy or sell`);
}

/** Reads "buy 2 at 1.2 ETH", "sell ids 3 7 at 2 ETH" or "sell 1.5 vTokens at 2 ETH". `symbol` also means vTokens. */
export function parseOrder(phrase: string, symbol: string): SpokenOrder {
  const words = phrase.normalize("NFKC").trim().split(/\s+/);
  const at = words.findLastIndex((word) => /^(at|@)$/i.test(word));
  if (at < 2 || !/^(buy|sell)$/i.test(words[0])) throw new UserError(`${quoted(phrase)} is not an order; ${FORMS}`);
  const side = parseSide(words[0]);
  const price = words.slice(at + 1).join(" ");
  const limit = parsePrice("the price", price.replace(/ each$/i, ""));

  const [first, ...rest] = words.slice(1, at);
  if (side === "sell" && /^ids?$/i.test(first)) {
    const ids = parseTokenIds(rest);
    if (ids.length === 0) throw new UserError(`the order names no ids; ${FORMS}`);
    return { side, size: BigInt(ids.length) * ONE, limit, ids };
  }
  // "Sell 2" could mean two NFTs or the one numbered 2, and a guess would sell the wrong thing.
  const units = ["vtoken", "vtokens", symbol.toLowerCase(), ...(side === "buy" ? ["", "nft", "nfts"] : [])];
  if (!units.includes(rest.join(" ").toLowerCase())) {
    const cause =
      side === "buy" ? "a bid takes a count, and its NFTs are chosen when it is claimed" : "say what to sell";
    throw new UserError(`${quoted(phrase)}: ${cause}; ${FORMS}`);
  }
  return { side, size: parseAmount("the size", first), limit, ids: [] };
}

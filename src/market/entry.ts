import type { AddressBook, MarketEntry } from "../addressBook";
import { UserError } from "../errors";
import { printable, quoted } from "../files/errors";

/** A market's entry in the address book. Letter case counts only where two symbols differ by nothing else. */
export function findMarket(book: AddressBook, symbol: string): MarketEntry & { symbol: string } {
  const symbols = Object.keys(book.markets);
  const typed = symbol.normalize("NFC");
  const alike = symbols.includes(typed)
    ? [typed]
    : symbols.filter((each) => each.toLowerCase() === typed.toLowerCase());
  if (alike.length === 1) return { ...book.markets[alike[0]], symbol: alike[0] };
  const wayOut = symbols.length > 0 ? `use ${printable(symbols.join(", "))}` : "launch one with market:launch";
  throw new UserError(`the address book of chain ${book.chainId} has no market ${quoted(symbol)}; ${wayOut}`);
}

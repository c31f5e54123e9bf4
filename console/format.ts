import { formatEther, getAddress } from "ethers";
import { nodeMessage } from "../src/chain";
import { UserError } from "../src/errors";
import { formatAmount } from "../src/market/units";

const LONGEST_ID = 10;

/** An 18-decimal amount as a number, for charts and rounded figures. */
export function toNumber(amount: bigint | string): number {
  return Number(formatEther(amount));
}

/** A figure to be read at a glance: four significant digits, and whole thousands. */
export function figure(value: number): string {
  if (value !== 0 && (Math.abs(value) < 1e-6 || Math.abs(value) >= 1e12)) return value.toExponential(2);
  return value.toLocaleString("en-US", value < 1000 ? { maximumSignificantDigits: 4 } : { maximumFractionDigits: 0 });
}

/** "1 vToken", "0.5 vTokens". */
export function formatVTokens(amount: bigint): string {
  const text = formatAmount(amount);
  return `${text} vToken${text === "1" ? "" : "s"}`;
}

export function shortAddress(address: string): string {
  const checksummed = getAddress(address.toLowerCase());
  return `${checksummed.slice(0, 6)}…${checksummed.slice(-4)}`;
}

/** An id can have 78 digits. */
export function shortId(id: bigint | string): string {
  const digits = `${id}`;
  return `#${digits.length > LONGEST_ID ? `${digits.slice(0, 4)}…${digits.slice(-4)}` : digits}`;
}

export function age(seconds: number): string {
  if (seconds < 60) return "just now";
  if (seconds < 3600) return `${Math.floor(seconds / 60)} min ago`;
  return seconds < 2 * 86_400 ? `${Math.floor(seconds / 3600)} h ago` : `${Math.floor(seconds / 86_400)} days ago`;
}

/** The SDK names a command as the way out. The page has its own place for each of these. */
const PLACES: [RegExp, string][] = [
  [/with dex:deposit(, from any account)?/, "under Surplus on the Account page"],
  [/use nft:buy or dex:swap/, "use the Buy tab"],
  [/use nft:sell or dex:swap/, "use the Sell tab"],
  [/market:status lists what it holds/, "choose among those that it holds"],
  [/eligibility:show tells which/, "try each id under Eligibility"],
];

/** An error as a sentence. */
export function explain(error: unknown): string {
  // A wallet that has outlived a devnet goes on counting from where it was.
  if ([error, (error as Error | undefined)?.cause].some((each) => /nonce too high/i.test(nodeMessage(each)))) {
    return "Your wallet remembers the nonces of an earlier devnet. Clear its activity data for this network.";
  }
  const { shortMessage, message = String(error) } = (error ?? {}) as { shortMessage?: string; message?: string };
  const text =
    error instanceof UserError
      ? PLACES.reduce((words, [command, place]) => words.replace(command, place), message)
      : (shortMessage ?? message).slice(0, 400);
  const sentence = text.replace(/\b0x[0-9a-fA-F]{40}\b/g, shortAddress).replace(/\.?$/, ".");
  return sentence[0].toUpperCase() + sentence.slice(1);
}

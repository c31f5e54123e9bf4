import { formatEther, formatUnits, parseUnits } from "ethers";

/** One NFT's worth of vTokens, one ether, and a vault's rate of 100%. */
export const ONE = 10n ** 18n;
/** 100% in the pool's and the managed vault's unit. */
export const MILLION = 1_000_000;

const DECIMAL = String.raw`(\d+(?:\.\d+)?|\.\d+)`;
export const ETH_PATTERN = new RegExp(`^${DECIMAL} *(ETH|[Ee]th|[Ee]ther|WETH|[Gg]wei|wei)$`);
export const PERCENT_PATTERN = new RegExp(`^${DECIMAL} *%$`);
export const DURATION_PATTERN = new RegExp(`^(${DECIMAL} *(s|sec|seconds?|m|min|minutes?|h|hours?|d|days?) *)+$`);

const SECONDS: Record<string, number> = { s: 1, m: 60, h: 3600, d: 86_400 };

/** A decimal number times 10^decimals; nothing if that is not whole. */
function scaled(number: string, decimals: number): bigint | undefined {
  try {
    return parseUnits(number, decimals);
  } catch {
    return undefined;
  }
}

/** "1.5 ETH" or "20 gwei", in wei. */
export function parseEth(text: string): bigint | undefined {
  const match = ETH_PATTERN.exec(text.toLowerCase().replace("weth", "eth"));
  return match ? scaled(match[1], { wei: 0, gwei: 9 }[match[2]] ?? 18) : undefined;
}

/** "0.3%" as a fraction scaled by 10^decimals. */
export function parsePercent(text: string, decimals: number): bigint | undefined {
  const match = PERCENT_PATTERN.exec(text === "0" ? "0%" : text);
  return match ? scaled(match[1], decimals - 2) : undefined;
}

/** "12h", "1h 30m" or a bare number, in seconds. */
export function parseDuration(text: string): number | undefined {
  const spelled = /^\d+$/.test(text) ? `${text}s` : text.toLowerCase();
  if (!DURATION_PATTERN.test(spelled)) return undefined;
  const parts = [...spelled.matchAll(/([\d.]+) *([a-z])/g)];
  return Math.round(parts.reduce((seconds, [, count, unit]) => seconds + Number(count) * SECONDS[unit], 0));
}

/** An 18-decimal amount for people: four decimals, or four significant digits if that shows more. */
export function formatAmount(amount: bigint): string {
  const digits = (amount < 0n ? -amount : amount).toString().length;
  const step = 10n ** BigInt(Math.max(0, Math.min(14, digits - 4)));
  const rounded = ((amount + (amount < 0n ? -step : step) / 2n) / step) * step;
  return formatEther(rounded).replace(/\.0$/, "");
}

export function formatEth(wei: bigint): string {
  return `${formatAmount(wei)} ETH`;
}

/** A fraction scaled by 10^decimals, as in "0.3%". */
export function formatPercent(fraction: bigint | number, decimals: number): string {
  return `${formatUnits(fraction, decimals - 2).replace(/\.0$/, "")}%`;
}

export function formatCount(count: bigint | number): string {
  return count.toLocaleString("en-US");
}

/** "1 NFT", "1,420 ids". */
export function plural(count: bigint | number, noun: string): string {
  return `${formatCount(count)} ${noun}${Number(count) === 1 ? "" : "s"}`;
}

/** The first few ids, and how many follow. */
export function formatIds(ids: readonly bigint[], shown: number = 10): string {
  const more = ids.length > shown ? ` and ${formatCount(ids.length - shown)} more` : "";
  return ids.slice(0, shown).join(", ") + more;
}

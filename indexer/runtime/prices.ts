const SIGNIFICANT_DIGITS = 34;

const digits = (value: bigint): number => `${value}`.length;

function scaled(numerator: bigint, denominator: bigint, exponent: number): bigint {
  const power = 10n ** BigInt(Math.abs(exponent));
  return exponent >= 0 ? (numerator * power) / denominator : numerator / (denominator * power);
}

/** `numerator / denominator * 10^exponent` as plain decimal text, cut after 34 significant digits. */
function decimal(numerator: bigint, denominator: bigint, exponent: number): string {
  const shift = SIGNIFICANT_DIGITS - digits(numerator) + digits(denominator);
  // 34 digits or 35.
  const quotient = `${scaled(numerator, denominator, shift)}`;
  const kept = quotient.slice(0, SIGNIFICANT_DIGITS).replace(/0+$/, "");
  const whole = quotient.length - shift + exponent;
  if (whole <= 0) return `0.${"0".repeat(-whole)}${kept}`;
  return whole >= kept.length ? kept.padEnd(whole, "0") : `${kept.slice(0, whole)}.${kept.slice(whole)}`;
}

/** A pool's prices in whole tokens. `decimalShift` is token0's decimals less token1's. */
export function tokenPrices(sqrtPriceX96: bigint, decimalShift: number): { token0Price: string; token1Price: string } {
  if (sqrtPriceX96 === 0n) return { token0Price: "0", token1Price: "0" };
  const [square, one] = [sqrtPriceX96 * sqrtPriceX96, 1n << 192n];
  return { token0Price: decimal(one, square, -decimalShift), token1Price: decimal(square, one, decimalShift) };
}

import { getBytes, id as hashOf } from "ethers";
import { memo, type ReactElement } from "react";

const BANKS = 4;

/** A landscape drawn from a hash, for what has no picture on the chain. */
export const Art = memo(function Art({ seed }: { seed: string }): ReactElement {
  const random = Array.from(getBytes(hashOf(seed.toLowerCase())), (byte) => byte / 255);
  const [hue, drift] = [150 + random[0] * 140, 20 + random[1] * 70];
  const colour = (depth: number): string =>
    `oklch(${0.9 - depth * 0.135} ${0.06 + depth * 0.014} ${hue + drift * (depth / BANKS - 0.6)})`;
  const bank = (index: number): string => {
    const [a, b, c, d] = random.slice(8 + index * 4).map((value) => 42 + index * 15 + (value - 0.5) * 26);
    return `M0 ${a}C35 ${b - 8} 60 ${c + 8} 100 ${d}V100H0Z`;
  };
  return (
    <svg viewBox="0 0 100 100" aria-hidden>
      <rect width="100" height="100" fill={`oklch(0.92 0.06 ${20 + random[2] * 200})`} />
      <circle
        cx={20 + random[3] * 60}
        cy={22 + random[4] * 14}
        r={8 + random[5] * 9}
        fill={`oklch(0.79 0.14 ${20 + random[6] * 70})`}
      />
      {Array.from({ length: BANKS }, (_, index) => (
        <path key={index} d={bank(index)} fill={colour(index + 1)} />
      ))}
    </svg>
  );
});

export function Avatar({ seed, size }: { seed: string; size: "small" | "large" }): ReactElement {
  return (
    <span className={`avatar ${size}`}>
      <Art seed={seed} />
    </span>
  );
}

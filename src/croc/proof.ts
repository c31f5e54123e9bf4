import { keccak256 } from "ethers";
import { UserError } from "../errors";
import { encodeFields } from "./fields";

/** What `CrocKnockoutCross` says of one knockout. The event's own `args` fit. */
export interface KnockoutCross {
  pivotTime: bigint | number;
  feeMileage: bigint;
  commitEntropy: bigint;
}

/** The `root` and `proof` of `claimKnockout`. */
export interface ClaimProof {
  root: bigint;
  proof: bigint[];
}

const FIRST_ROOT = 1n;
const BEFORE_FIRST: KnockoutCross = { pivotTime: 0, feeMileage: 0n, commitEntropy: 0n };

/** The root that the DEX stores after `history`: every knockout of one side of one tick, oldest first. */
export function historyRoot(history: readonly KnockoutCross[]): bigint {
  return links(history).reduce(step, FIRST_ROOT);
}

/** Proves the knockout of the pivot opened at `pivotTime`. A later knockout of the same tick makes the proof stale. */
export function claimProof(history: readonly KnockoutCross[], pivotTime: bigint | number): ClaimProof {
  const index = history.findIndex((cross) => BigInt(cross.pivotTime) === BigInt(pivotTime));
  if (index < 0) throw new UserError(`no pivot opened at ${pivotTime} has been knocked out at this tick`);
  return { root: historyRoot(history.slice(0, index + 1)), proof: links(history).slice(index + 1) };
}

/** Each knockout commits to its predecessor, under its own entropy. */
function links(history: readonly KnockoutCross[]): bigint[] {
  return history.map(({ commitEntropy }, i) => {
    const { pivotTime, feeMileage } = i === 0 ? BEFORE_FIRST : history[i - 1];
    return (commitEntropy << 96n) | (BigInt(pivotTime) << 64n) | feeMileage;
  });
}

function step(root: bigint, link: bigint): bigint {
  return BigInt(keccak256(encodeFields("history", { root: "uint160", link: "uint256" }, { root, link }))) >> 96n;
}

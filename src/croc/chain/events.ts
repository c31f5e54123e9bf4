import { toTwos, type TransactionReceipt } from "ethers";
import type { TypedContractEvent, TypedDeferredTopicFilter, TypedEventLog } from "../../../typechain-types/common";
import { logsFrom } from "../../chain/read";
import { UserError } from "../../errors";
import type { TickRange } from "../liquidity";
import { type Pool, poolArgs, poolHash } from "../pool";
import { type ClaimProof, claimProof, historyRoot } from "../proof";
import type { Flows } from "../user";
import type { Dex } from "./dex";

/** What names a knockout position, besides its pool and its owner. */
export interface KnockoutKey extends TickRange {
  isBid: boolean;
  pivotTime: number;
}

/** Every knockout position that `owner` has had in a pool, in the order in which they were opened. */
export async function knockoutKeys(dex: Dex, pool: Pool, owner: string): Promise<KnockoutKey[]> {
  const events = await logged(dex, dex.contract.filters.CrocKnockout(poolHash(pool), owner));
  const keys = events
    .filter(({ liq }) => liq > 0n)
    .map((args) => ({
      isBid: args.isBid,
      lowerTick: Number(args.lowerTick),
      upperTick: Number(args.upperTick),
      pivotTime: Number(args.pivotTime),
    }));
  return [...new Map(keys.map((key) => [Object.values(key).join(), key])).values()];
}

/** Builds the proof for a position that has been knocked out, however long ago, and checks it against the DEX. */
export async function fetchClaimProof(dex: Dex, pool: Pool, key: KnockoutKey): Promise<ClaimProof> {
  const tick = key.isBid ? key.lowerTick : key.upperTick;
  // Ethers cannot make a topic of a negative number.
  const crosses = await logged(dex, dex.contract.filters.CrocKnockoutCross(poolHash(pool), toTwos(tick, 256)));
  const history = crosses.filter(({ isBid }) => isBid === key.isBid);
  const { root } = await dex.query.queryKnockoutMerkle(...poolArgs(pool), key.isBid, tick);
  if (root !== historyRoot(history)) {
    throw new UserError(
      "the node's events do not add up to the DEX's history of fills; try again, or use another node",
    );
  }
  return claimProof(history, key.pivotTime);
}

/** The sum of the flows that a transaction's swaps and knockout commands logged. */
export function loggedFlows(dex: Dex, receipt: TransactionReceipt): Flows {
  const flows = { baseFlow: 0n, quoteFlow: 0n };
  for (const log of receipt.logs.filter(({ address }) => address.toLowerCase() === dex.address.toLowerCase())) {
    const event = dex.contract.interface.parseLog(log);
    if (event?.name !== "CrocSwap" && event?.name !== "CrocKnockout") continue;
    flows.baseFlow += event.args.baseFlow;
    flows.quoteFlow += event.args.quoteFlow;
  }
  return flows;
}

/** The arguments of every event of the DEX that a filter matches, oldest first. */
export async function logged<Event extends TypedContractEvent>(
  dex: Dex,
  filter: TypedDeferredTopicFilter<Event>,
): Promise<TypedEventLog<Event>["args"][]> {
  const topics = await filter.getTopicFilter();
  const events: unknown[] = [];
  for await (const log of logsFrom(dex.provider, { address: dex.address, topics }, dex.startBlock)) {
    events.push(dex.contract.interface.decodeEventLog(filter.fragment, log.data, log.topics));
  }
  return events as TypedEventLog<Event>["args"][];
}

// Ambient liquidity, ranges and limit orders.
import { DexPool, DexPosition, KnockoutCross, KnockoutPivot, LiquidityChange } from "../model/dex";
import type { NewRow } from "../model/fields";
import { type Store, on } from "../runtime/store";

const ACTIONS = ["mint", "burn", "harvest", "claim", "recover"] as const;

interface Movement {
  pool: string;
  owner: string;
  action: number;
  liq: bigint;
  baseFlow: bigint;
  quoteFlow: bigint;
  poolLiquidity: bigint;
}

type Place = Pick<NewRow<typeof DexPosition.columns>, "positionType" | "bidTick" | "askTick" | "isBid" | "pivotTime">;

/** @param key What tells the position from its owner's others in the pool */
async function move(store: Store, movement: Movement, place: Place, key: string, pivot?: string): Promise<void> {
  const { pool, owner, action, liq, baseFlow, quoteFlow, poolLiquidity } = movement;
  const [id, changeType] = [`${pool}-${owner}${key}`, ACTIONS[action]];
  // Anyone may harvest or claim nothing from a position that never was.
  if (changeType !== "mint" && !(await store.has(DexPosition, id))) return;

  const fresh = { id, pool, owner: await store.account(owner), ...place, pivot, createdAt: store.at.timestamp };
  await store.upsert(DexPosition, fresh, (position) => ({
    liq: position.liq + (changeType === "mint" ? liq : -liq),
    baseFlow: position.baseFlow + baseFlow,
    quoteFlow: position.quoteFlow + quoteFlow,
  }));
  await store.log(LiquidityChange, { pool, ...place, position: id, user: owner, changeType, liq, baseFlow, quoteFlow });
  await store.update(DexPool, pool, { liquidity: poolLiquidity });
}

on("Dex:CrocAmbient", (args, store) =>
  move(store, { ...args, liq: args.seeds }, { positionType: "ambient", bidTick: 0, askTick: 0 }, ""),
);

on("Dex:CrocRange", ({ lowerTick: bidTick, upperTick: askTick, ...movement }, store) =>
  move(store, movement, { positionType: "concentrated", bidTick, askTick }, `#${bidTick}#${askTick}`),
);

const side = (isBid: boolean, pivotTime: bigint): string => `#${Number(isBid)}#${pivotTime}`;

on("Dex:CrocKnockout", async ({ lowerTick: bidTick, upperTick: askTick, isBid, ...movement }, store) => {
  const { pool, liq } = movement;
  const [action, pivotTime, tick] = [ACTIONS[movement.action], BigInt(movement.pivotTime), isBid ? bidTick : askTick];
  const pivot = `${pool}#${tick}${side(isBid, pivotTime)}`;
  if (action === "mint" || (action === "burn" && liq > 0n)) {
    await store.upsert(KnockoutPivot, { id: pivot, pool, tick, isBid, pivotTime }, (row) => ({
      liq: row.liq + (action === "mint" ? liq : -liq),
    }));
  }
  const place = { positionType: "knockout", bidTick, askTick, isBid, pivotTime } as const;
  await move(store, movement, place, `#${bidTick}#${askTick}${side(isBid, pivotTime)}`, pivot);
});

on("Dex:CrocKnockoutCross", async (args, store) => {
  const pivotTime = BigInt(args.pivotTime);
  const cross = await store.log(KnockoutCross, { ...args, pivotTime });
  await store.update(KnockoutPivot, `${args.pool}#${args.tick}${side(args.isBid, pivotTime)}`, {
    knockedOut: true,
    cross,
  });
});

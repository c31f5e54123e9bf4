import { Burn, Collect, Factory, Flash, Mint, Pool, PoolKey, Position, Swap, Tick } from "../model/pools";
import { changePool } from "../runtime/poolHistory";
import { describePool, poolKey } from "../runtime/pools";
import { booked } from "../runtime/positions";
import { tokenPrices } from "../runtime/prices";
import { type Store, on } from "../runtime/store";
import { addressOf } from "../settings";

const FEE_SCALE = 1_000_000n;
const positionManager = addressOf("NonfungiblePositionManager");

const abs = (amount: bigint): bigint => (amount < 0n ? -amount : amount);
const operation = ({ at }: Store): { pool: string; origin: string } => ({ pool: at.address, origin: at.origin });

interface Range {
  owner: string;
  tickLower: number;
  tickUpper: number;
}

const positionId = ({ at }: Store, { owner, tickLower, tickUpper }: Range): string =>
  `${at.address}-${owner}#${tickLower}#${tickUpper}`;

on("PoolFactory:PoolCreated", async ({ token0, token1, fee: feeTier, tickSpacing, pool: id }, store) => {
  const created = { createdAtTimestamp: store.at.timestamp, createdAtBlockNumber: store.at.block };
  await store.insert(Pool, { id, token0, token1, feeTier, tickSpacing, decimalShift: 0, ...created });
  await describePool(store, id);
  await store.insert(PoolKey, { id: poolKey(token0, token1, feeTier), pool: id });
  await store.upsert(Factory, { id: store.at.address }, ({ poolCount }) => ({ poolCount: poolCount + 1n }));
});

on("Pool:Initialize", ({ sqrtPriceX96: sqrtPrice, tick }, store) =>
  changePool(store, (pool) => ({ state: { sqrtPrice, tick, ...tokenPrices(sqrtPrice, pool.decimalShift) } })),
);

on("Pool:Swap", async (args, store) => {
  const { amount0, amount1, sqrtPriceX96: sqrtPrice, tick, liquidity } = args;
  const { token0, token1 } = await changePool(store, ({ decimalShift, feeTier }) => {
    const feeOn = (amount: bigint): bigint => (amount > 0n ? (amount * BigInt(feeTier)) / FEE_SCALE : 0n);
    return {
      state: { sqrtPrice, tick, liquidity, ...tokenPrices(sqrtPrice, decimalShift) },
      paid: [amount0, amount1],
      add: {
        volumeToken0: abs(amount0),
        volumeToken1: abs(amount1),
        feesToken0: feeOn(amount0),
        feesToken1: feeOn(amount1),
        txCount: 1n,
      },
    };
  });
  await store.log(Swap, { ...operation(store), token0, token1, ...args });
});

async function changeTick(store: Store, tickIdx: number, gross: bigint, net: bigint): Promise<void> {
  const pool = store.at.address;
  const { id, liquidityGross } = await store.upsert(Tick, { id: `${pool}#${tickIdx}`, pool, tickIdx }, (tick) => ({
    liquidityGross: tick.liquidityGross + gross,
    liquidityNet: tick.liquidityNet + net,
  }));
  if (liquidityGross === 0n) await store.remove(Tick, id);
}

async function changeLiquidity(store: Store, range: Range, delta: bigint, paid?: [bigint, bigint]): Promise<void> {
  const { tickLower, tickUpper } = range;
  await changePool(store, ({ tick, liquidity }) => {
    const isActive = tick !== null && tickLower <= tick && tick < tickUpper;
    return { state: { liquidity: isActive ? liquidity + delta : liquidity }, paid, add: { txCount: 1n } };
  });
  if (delta === 0n) return;
  await changeTick(store, tickLower, delta, delta);
  await changeTick(store, tickUpper, delta, -delta);
}

// The position manager holds the liquidity of all its NFTs as its own, and logs each NFT's part itself.
on("Pool:Mint", async (args, store) => {
  const { owner, tickLower, tickUpper, amount, amount0, amount1 } = args;
  await changeLiquidity(store, args, amount, [amount0, amount1]);
  await store.log(Mint, { ...operation(store), ...args });
  if (owner === positionManager) return;
  await store.account(owner);
  const fresh = { id: positionId(store, args), owner, pool: store.at.address, tickLower, tickUpper };
  await store.upsert(Position, fresh, booked("deposited", args, amount));
});

// A burn moves no tokens: they wait in the pool for a collect.
on("Pool:Burn", async (args, store) => {
  await changeLiquidity(store, args, -args.amount);
  await store.log(Burn, { ...operation(store), ...args });
  if (args.owner === positionManager) return;
  await store.update(Position, positionId(store, args), booked("withdrawn", args, -args.amount));
});

on("Pool:Collect", async (args, store) => {
  await changePool(store, () => ({ paid: [-args.amount0, -args.amount1], add: { txCount: 1n } }));
  await store.log(Collect, { ...operation(store), ...args });
  // Anyone may collect nothing from a position that never was.
  const id = positionId(store, args);
  if (await store.has(Position, id)) await store.update(Position, id, booked("collected", args));
});

on("Pool:Flash", async ({ paid0, paid1, ...loan }, store) => {
  await changePool(store, () => ({ paid: [paid0, paid1], add: { feesToken0: paid0, feesToken1: paid1, txCount: 1n } }));
  await store.log(Flash, { ...operation(store), ...loan, amount0Paid: paid0, amount1Paid: paid1 });
});

on("Pool:CollectProtocol", ({ amount0, amount1 }, store) => changePool(store, () => ({ paid: [-amount0, -amount1] })));

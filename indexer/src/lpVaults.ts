import { zeroAddress } from "viem";
import { LpVault, LpVaultDeposit, LpVaultShare, LpVaultSnapshot, LpVaultWithdrawal } from "../model/lpVaults";
import { Pool } from "../model/pools";
import { Token } from "../model/shared";
import { view, word } from "../runtime/node";
import { type Change, type Store, on } from "../runtime/store";
import { label } from "../runtime/text";

const change = (store: Store, values: Change<typeof LpVault.columns>): Promise<unknown> =>
  store.update(LpVault, store.at.address, values);

on("LpVaultFactory:VaultConfigured", async ({ vault: id, params }, store) => {
  const { pool, manager, managerFee, period, twapDuration, name, symbol, ...strategy } = params;
  await store.put(Token, { id, name: label(name), symbol: label(symbol), decimals: 18 });
  await store.insert(LpVault, {
    id,
    token: id,
    pool: (await store.has(Pool, pool)) ? pool : null,
    manager: await store.account(manager),
    pendingManagerFee: managerFee,
    period: BigInt(period),
    twapDuration: BigInt(twapDuration),
    ...strategy,
    total0: 0n,
    total1: 0n,
    createdAt: store.at.timestamp,
  });
  await store.global(({ lpVaultCount }) => ({ lpVaultCount: lpVaultCount + 1n }));
});

/** Shares come from the zero address and go back to it. */
async function credit(store: Store, account: string, amount: bigint): Promise<unknown> {
  if (account === zeroAddress) return change(store, ({ totalSupply }) => ({ totalSupply: totalSupply - amount }));
  const vault = store.at.address;
  const fresh = { id: `${vault}-${account}`, vault, account: await store.account(account) };
  const { shares } = await store.upsert(LpVaultShare, fresh, (row) => ({ shares: row.shares + amount }));
  return shares === 0n && store.remove(LpVaultShare, fresh.id);
}

on("LpVault:Transfer", async ({ from, to, value }, store) => {
  if (value === 0n) return;
  await credit(store, from, -value);
  await credit(store, to, value);
});

/** Holdings depend on fees that the pool has accrued, which no log gives. */
async function readHoldings(store: Store): Promise<void> {
  const totals = await view(store.at.address, "getTotalAmounts", store.at.block);
  await change(store, { total0: word(totals, 0), total1: word(totals, 1) });
}

on("LpVault:Deposit", async (args, store) => {
  await store.log(LpVaultDeposit, { vault: store.at.address, ...args });
  await readHoldings(store);
});

on("LpVault:Withdraw", async (args, store) => {
  await store.log(LpVaultWithdrawal, { vault: store.at.address, ...args });
  await readHoldings(store);
});

on("LpVault:CollectFees", ({ feesToVault0, feesToVault1 }, store) =>
  change(store, (row) => ({ feesToken0: row.feesToken0 + feesToVault0, feesToken1: row.feesToken1 + feesToVault1 })),
);

on("LpVault:Snapshot", async (args, store) => {
  const {
    id: vault,
    feesToken0,
    feesToken1,
    feesAtSnapshot0,
    feesAtSnapshot1,
  } = await store.get(LpVault, store.at.address);
  await store.log(LpVaultSnapshot, {
    vault,
    ...args,
    fees0: feesToken0 - feesAtSnapshot0,
    fees1: feesToken1 - feesAtSnapshot1,
  });
  await change(store, { lastTick: args.tick, feesAtSnapshot0: feesToken0, feesAtSnapshot1: feesToken1 });
});

on("LpVault:Rebalance", async (placement, store) => {
  const lastTimestamp = store.at.timestamp;
  await change(store, ({ rebalanceCount }) => ({ ...placement, lastTimestamp, rebalanceCount: rebalanceCount + 1n }));
  await readHoldings(store);
});

on("LpVault:UpdateManager", async ({ manager }, store) => change(store, { manager: await store.account(manager) }));
on("LpVault:UpdateRebalanceDelegate", ({ delegate }, store) => change(store, { rebalanceDelegate: delegate }));
on("LpVault:UpdateManagerFee", ({ managerFee }, store) => change(store, { pendingManagerFee: managerFee }));
on("LpVault:UpdateMaxTotalSupply", (setting, store) => change(store, setting));
on("LpVault:UpdateBaseThreshold", ({ threshold }, store) => change(store, { baseThreshold: threshold }));
on("LpVault:UpdateLimitThreshold", ({ threshold }, store) => change(store, { limitThreshold: threshold }));
on("LpVault:UpdateFullRangeWeight", ({ weight }, store) => change(store, { fullRangeWeight: weight }));
on("LpVault:UpdatePeriod", ({ period }, store) => change(store, { period: BigInt(period) }));
on("LpVault:UpdateMinTickMove", (setting, store) => change(store, setting));
on("LpVault:UpdateMaxTwapDeviation", (setting, store) => change(store, setting));
on("LpVault:UpdateTwapDuration", ({ twapDuration }, store) => change(store, { twapDuration: BigInt(twapDuration) }));

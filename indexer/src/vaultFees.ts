// Fee rates, and where the fees go.
import { Fee, FeeReceipt, Vault } from "../model/vaults";
import { view, word } from "../runtime/node";
import { findPool, rewardPool } from "../runtime/pools";
import { on } from "../runtime/store";
import { vaultNumbered } from "../runtime/vaults";
import { addressOf } from "../settings";

on("VaultFactory:UpdateFactoryFees", async (rates, store) => {
  await store.put(Fee, { id: "global", ...rates });
  await store.global({ fees: "global" });
});

on("VaultFactory:UpdateVaultFees", async ({ vaultId, ...rates }, store) => {
  const id = await vaultNumbered(store, vaultId);
  await store.put(Fee, { id, ...rates });
  await store.update(Vault, id, { fees: id, usesFactoryFees: false });
});

on("VaultFactory:DisableVaultFees", async ({ vaultId }, store) => {
  const id = await vaultNumbered(store, vaultId);
  await store.update(Vault, id, { fees: "global", usesFactoryFees: true });
  await store.remove(Fee, id);
});

on("VaultFactory:NewTwapInterval", ({ twapInterval }, store) => store.global({ twapInterval: BigInt(twapInterval) }));
on("VaultFactory:NewPremiumDuration", (setting, store) => store.global(setting));
on("VaultFactory:NewPremiumMax", (setting, store) => store.global(setting));
on("VaultFactory:NewDepositorPremiumShare", (setting, store) => store.global(setting));

on("VaultFactory:NewFeeDistributor", async ({ newDistributor: feeDistributor }, store) => {
  // It logged its first tier before the factory named it, when nothing was listening.
  const tier =
    word(await view(feeDistributor, "rewardFeeTier", store.at.block)) ??
    word(await view(feeDistributor, "rewardFeeTier"));
  await store.global({ feeDistributor, rewardFeeTier: tier === null ? null : Number(BigInt.asUintN(24, tier)) });
});

on("FeeDistributor:NewRewardFeeTier", ({ rewardFeeTier }, store) =>
  store.global(({ feeDistributor }) => (feeDistributor === store.at.address ? { rewardFeeTier } : {})),
);

on("FeeDistributor:WethDistributedToPool", async ({ vaultId, amount }, store) => {
  const vault = await vaultNumbered(store, vaultId);
  const { rewardFeeTier } = await store.global();
  const pool = await findPool(store, vault, addressOf("WETH"), rewardFeeTier ?? 0);
  if (pool) await rewardPool(store, pool, addressOf("WETH"), amount);
  await store.log(FeeReceipt, { vault, receiver: pool ?? "0x", pool, amount, date: store.at.timestamp });
});

on("FeeDistributor:WethDistributedToAddress", async ({ vaultId, receiver, amount }, store) => {
  const vault = await vaultNumbered(store, vaultId);
  await store.log(FeeReceipt, { vault, receiver, amount, date: store.at.timestamp });
});

on("FeeDistributor:VTokensDistributedToPool", ({ pool, vToken, amount }, store) =>
  rewardPool(store, pool, vToken, amount),
);

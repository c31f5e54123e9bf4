// A vault's creation and settings.
import { zeroAddress } from "viem";
import { EligibilityModule } from "../model/eligibility";
import { Pool } from "../model/pools";
import { Token } from "../model/shared";
import { Asset, Feature, Vault, VaultNumber } from "../model/vaults";
import { describePool } from "../runtime/pools";
import { on } from "../runtime/store";
import { label } from "../runtime/text";
import { labelsOf } from "../runtime/tokens";

// The vault's own first logs come before the factory's.
on("Vault:VaultInit", async ({ vaultId, assetAddress: asset, is1155, allowAllItems }, store) => {
  const { address: id, timestamp: createdAt } = store.at;
  if (!(await store.has(Asset, asset))) await store.insert(Asset, { id: asset, ...(await labelsOf(asset)) });
  await store.insert(Feature, { id });
  await store.insert(VaultNumber, { id: `${vaultId}`, vault: id });
  const settings = { is1155, allowAllItems, features: id, fees: "global" };
  await store.insert(Vault, { id, vaultId, token: id, asset, createdAt, ...settings });
  await store.global(({ vaultCount }) => ({ vaultCount: vaultCount + 1n }));
});

on("VaultFactory:NewVault", async ({ vaultAddress: id, name, symbol }, store) => {
  // A vault's address is known in advance, so its pools can be older than it is.
  const hasPools = await store.has(Token, id);
  await store.put(Token, { id, name: label(name), symbol: label(symbol), decimals: 18 });
  if (!hasPools) return;
  for (const side of ["token0", "token1"] as const) {
    for (const pool of await store.idsWhere(Pool, side, id)) await describePool(store, pool);
  }
});

on("Vault:MetadataUpdated", ({ newName, newSymbol }, store) =>
  store.update(Token, store.at.address, { name: label(newName), symbol: label(newSymbol) }),
);

on("Vault:ManagerSet", async ({ manager }, store) => {
  const isFinalized = manager === zeroAddress;
  await store.update(Vault, store.at.address, {
    isFinalized,
    manager: isFinalized ? null : await store.account(manager),
  });
});

on("Vault:EligibilityDeployed", async ({ moduleIndex, eligibilityAddr: id }, store) => {
  const vault = store.at.address;
  // It is unknown only if governance has put another eligibility manager in place of the address book's.
  await store.upsert(EligibilityModule, { id, moduleIndex }, { vault });
  await store.update(Vault, vault, { eligibilityModule: id, allowAllItems: false });
});

on("Vault:EnableMintUpdated", ({ enabled }, store) => store.update(Feature, store.at.address, { enableMint: enabled }));

on("Vault:EnableRedeemUpdated", ({ enabled }, store) =>
  store.update(Feature, store.at.address, { enableRedeem: enabled }),
);

on("Vault:EnableSwapUpdated", ({ enabled }, store) => store.update(Feature, store.at.address, { enableSwap: enabled }));

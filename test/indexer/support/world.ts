import { loadFixture, setBalance, time } from "@nomicfoundation/hardhat-toolbox/network-helpers";
import positionManager from "@uniswap/v3-periphery/artifacts/contracts/NonfungiblePositionManager.sol/NonfungiblePositionManager.json";
import { ethers } from "hardhat";
import { ANY, HOUR, createVault, eth, nftxFixture, openMarket, range } from "../../helpers/vaults";
import { openDex } from "./dexSteps";
import { gateVaults } from "./eligibilitySteps";

async function createLpVault(world, pool) {
  await world.lpFactory.createVault({
    ...{ pool, manager: world.alice, managerFee: 20_000, rebalanceDelegate: ethers.ZeroAddress, maxTotalSupply: ANY },
    ...{ baseThreshold: 3600, limitThreshold: 1200, fullRangeWeight: 100_000, period: 0, minTickMove: 0 },
    ...{ maxTwapDeviation: 50_000, twapDuration: 1, name: "Managed V", symbol: "mV" },
  });
  return ethers.getContractAt("AlphaProVault", await world.lpFactory.vaults(0), world.alice);
}

/** All four systems, each with something to trade. Alice holds the NFTs and tokens, and has approved everything. */
export async function createWorld() {
  const base = await loadFixture(nftxFixture);
  const { book, alice, bob, nft, multi, weth, callee, router } = base;
  const at = (abi, name) => ethers.getContractAt(abi, book.contracts[name], alice);
  const world = {
    ...base,
    positions: await at(positionManager.abi, "NonfungiblePositionManager"),
    lpFactory: await at("AlphaProVaultFactory", "AlphaProVaultFactory"),
  };
  await setBalance(alice.address, eth(1e6));
  await nft.mint(alice, 61, 100);
  for (const id of [7, 8, ANY]) await multi.mint(alice, id, 1000);
  await nft.setApprovalForAll(router, true);
  await world.positions.setApprovalForAll(router, true);

  const { vault, vaultId } = await createVault(world, { vTokenFirst: true });
  await vault.mint(range(1, 110), [], alice, alice);
  const { vault: multiVault } = await createVault(world, { asset: multi, is1155: true, vTokenFirst: false });
  await multiVault.mint([7, 8], [100, 100], bob, alice);
  const pools = [await openMarket(world, vault, eth(40)), await openMarket(world, multiVault, eth(40))];
  await pools[0].connect(world.governance).setFeeProtocol(4, 5);
  const lpVault = await createLpVault(world, pools[0]);
  for (const token of [weth, vault]) {
    for (const spender of [lpVault, world.positions, callee]) await token.approve(spender, ANY);
  }
  await lpVault.deposit(eth(4), eth(8), 0, 0, alice);
  await time.increase(HOUR);
  return {
    ...world,
    ...{ vault, vaultId, multiVault, pools, lpVault },
    modules: await gateVaults(world),
    ...(await openDex(world, vault)),
  };
}

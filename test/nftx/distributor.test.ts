import { loadFixture } from "@nomicfoundation/hardhat-toolbox/network-helpers";
import { expect } from "chai";
import fc from "fast-check";
import { ethers } from "hardhat";
import { SETTINGS } from "../alpha/world";
import {
  ANY,
  call,
  createVault,
  eth,
  marketFixture,
  marketFixtureFor,
  openMarket,
  range,
  SIDES,
} from "../helpers/vaults";

const [INVENTORY, POOL, ADDRESS] = [0, 1, 2];
const pool = (weight) => [ethers.ZeroAddress, weight, POOL];
const account = (signer, weight) => [signer.address ?? signer.target, weight, ADDRESS];
const ALL = 2n ** 128n - 1n;

async function distribute({ distributor, weth, bob }, vaultId, amount) {
  await weth.transfer(distributor, amount);
  return distributor.connect(bob).distribute(vaultId);
}

/** A contract wallet with WETH and vTokens, which can do several things in one block. */
async function fundedWallet({ vault, weth, callee }) {
  const wallet = await ethers.deployContract("ScriptedWallet");
  await weth.transfer(wallet, eth(100));
  await vault.transfer(wallet, eth(10));
  await wallet.run([call(weth, "approve", [callee, ANY]), call(vault, "approve", [callee, ANY])]);
  return wallet;
}

describe("The fee distributor", () => {
  it("starts with the pool as its only receiver", async () => {
    const { distributor, pool: rewardPool, vault } = await loadFixture(marketFixture);
    expect(await distributor.feeReceivers(0)).to.deep.equal(pool(eth(1)));
    expect(await distributor.allocTotal()).to.equal(eth(1));
    expect(await distributor.rewardPool(vault)).to.equal(rewardPool);
    expect(await distributor.inventoryStaking()).to.equal(ethers.ZeroAddress);
    await expect(distributor.feeReceivers(1)).to.be.revertedWithCustomError(distributor, "InvalidReceiver");
    await expect(distributor.distribute(99)).to.be.reverted;
  });

  it("offers what the pool declines to the next receiver, and after the last to the treasury", async () => {
    const world = await loadFixture(marketFixture);
    const { distributor, weth, bob, carol, treasury } = world;
    const { vaultId } = await createVault(world);
    await distributor.setReceivers([account(bob, 1), pool(2), account(carol, 1)]);
    await expect(await distribute(world, vaultId, 400)).to.changeTokenBalances(weth, [bob, carol], [100, 300]);
    await distributor.setReceivers([account(bob, 1), pool(3)]);
    await expect(await distribute(world, vaultId, 400)).to.changeTokenBalances(weth, [bob, treasury], [100, 300]);
    await distributor.setReceivers([account(bob, 0)]);
    await expect(await distribute(world, vaultId, 400)).to.changeTokenBalances(weth, [bob, treasury], [0, 400]);
  });

  it("rounds each share down, pays no share of nothing, and adds the dust to the vault's next fee", async () => {
    const world = await loadFixture(marketFixture);
    const { distributor, vaultId, weth, bob, carol, treasury, pool: rewardPool } = world;
    const receivers = [bob, rewardPool, carol, treasury];
    await distributor.setReceivers([account(bob, 1), pool(2), account(carol, 4)]);
    const small = await distribute(world, vaultId, 1);
    for (const event of ["WethDistributedToAddress", "WethDistributedToPool"])
      await expect(small).not.to.emit(distributor, event);
    await expect(await distribute(world, vaultId, 19)).to.changeTokenBalances(weth, receivers, [2, 5, 11, 0]);
    await expect(await distribute(world, vaultId, 5)).to.changeTokenBalances(weth, receivers, [1, 2, 4, 0]);
    expect(await distributor.totalKept()).to.equal(0);
    await expect(distributor.distribute(vaultId)).not.to.emit(distributor, "WethKept");
  });

  it("pays the treasury when the pool has no liquidity", async () => {
    const world = await loadFixture(marketFixture);
    const { vault, vaultId } = await createVault(world);
    await openMarket(world, vault, 0n);
    await expect(await distribute(world, vaultId, 400)).to.changeTokenBalance(world.weth, world.treasury, 400);
  });

  it("always pays out or keeps exactly what arrived, and keeps it for the right vault", async () => {
    const weights = fc.array(fc.bigInt(0n, 2n ** 88n - 1n), { minLength: 3, maxLength: 3 });
    const fees = fc.array(fc.record({ second: fc.boolean(), amount: fc.bigInt(0n, eth(1)), paused: fc.boolean() }), {
      minLength: 2,
      maxLength: 5,
    });
    const property = fc.asyncProperty(weights, fees, async ([a, b, c], arrivals) => {
      const world = await loadFixture(marketFixture);
      const { distributor, weth, bob, carol, treasury, governance } = world;
      const vaultIds = [world.vaultId, (await createVault(world)).vaultId];
      await distributor.setReceivers([account(bob, a), pool(b), account(carol, c)]);
      await distributor.setIsGuardian(governance, true);
      const delivered = async () => {
        const balances = await Promise.all([bob, carol, treasury, world.pool].map((who) => weth.balanceOf(who)));
        return balances.reduce((sum, balance) => sum + balance);
      };

      const owed = [0n, 0n];
      for (const { second, amount, paused } of arrivals) {
        await (paused ? distributor.pause(0) : distributor.unpause(0));
        const before = await delivered();
        await distribute(world, vaultIds[Number(second)], amount);
        owed[Number(second)] += amount - ((await delivered()) - before);
        expect(await Promise.all(vaultIds.map((id) => distributor.keptFor(id)))).to.deep.equal(owed);
        expect(await weth.balanceOf(distributor)).to.equal(owed[0] + owed[1]);
        expect(await distributor.totalKept()).to.equal(owed[0] + owed[1]);
        if (!paused) expect(owed[Number(second)]).to.be.below(3);
      }
    });
    await fc.assert(property, { seed: 4, numRuns: 10 });
  });

  describe("against just-in-time liquidity", () => {
    it("pays nothing to a position that is opened and closed in one block", async () => {
      const world = await loadFixture(marketFixture);
      const { distributor, vault, vaultId, factory, weth, callee, pool: rewardPool } = world;
      const wallet = await fundedWallet(world);
      const [fee] = await factory.quoteRedeem(vaultId, [1]);
      const attack = await wallet.run(
        [
          call(callee, "mint", [rewardPool, wallet, 6900, 7020, eth(1000)]),
          call(vault, "redeem", [[1], wallet, 0, ANY, false], fee),
          call(distributor, "distribute", [vaultId]),
          call(rewardPool, "burn", [6900, 7020, eth(1000)]),
          call(rewardPool, "collect", [wallet, 6900, 7020, ALL, ALL]),
        ],
        { value: fee },
      );
      expect(await weth.balanceOf(wallet)).to.be.at.most(eth(100));
      await expect(attack).to.emit(distributor, "WethKept").withArgs(vaultId, fee);

      await expect(distributor.distribute(vaultId))
        .to.emit(distributor, "WethDistributedToPool")
        .withArgs(vaultId, fee);
      expect(await distributor.totalKept()).to.equal(0);
    });

    it("cannot stop a managed vault's depositor of one block from sharing in that vault's part of a fee", async () => {
      const world = await loadFixture(marketFixture);
      const { book, distributor, vault, vaultId, weth, alice, pool: rewardPool } = world;
      const factory = await ethers.getContractAt("AlphaProVaultFactory", book.contracts.AlphaProVaultFactory);
      await factory.createVault({ ...SETTINGS, pool: rewardPool, manager: alice });
      const managed = await ethers.getContractAt("AlphaProVault", await factory.vaults(0), alice);
      for (const token of [vault, weth]) await token.approve(managed, ANY);
      await managed.deposit(eth(4), eth(8), 0, 0, alice);
      await managed.rebalance();

      const wallet = await fundedWallet(world);
      const [shares] = await managed.deposit.staticCall(eth(1), eth(2), 0, 0, wallet);
      await weth.transfer(distributor, eth(1));
      await wallet.run([
        ...[vault, weth].map((token) => call(token, "approve", [managed, ANY])),
        call(managed, "deposit", [eth(1), eth(2), 0, 0, wallet]),
        call(distributor, "distribute", [vaultId]),
        call(managed, "withdraw", [shares, 0, 0, wallet]),
      ]);
      // The visitor held a fifth of the shares.
      expect((await weth.balanceOf(wallet)) - eth(100)).to.be.within(eth(0.01), eth(0.2));
    });

    it("does not hold a fee back for a swap in the same block", async () => {
      const world = await loadFixture(marketFixture);
      const { distributor, vaultId, weth, callee, pool: rewardPool } = world;
      const wallet = await fundedWallet(world);
      await expect(
        wallet.run([
          call(callee, "swap", [rewardPool, true, eth(1), 4295128740n]),
          call(weth, "transfer", [distributor, 400]),
          call(distributor, "distribute", [vaultId]),
        ]),
      )
        .to.emit(distributor, "WethDistributedToPool")
        .withArgs(vaultId, 400);
    });

    it("lets nobody take a second cut of the pool's share, and releases it if the pool leaves the list", async () => {
      const world = await loadFixture(marketFixture);
      const { distributor, vaultId, weth, callee, bob, treasury, pool: rewardPool } = world;
      const wallet = await fundedWallet(world);
      await distributor.setReceivers([account(bob, 1), pool(3)]);
      const feeWithNewLiquidity = () =>
        wallet.run([
          call(callee, "mint", [rewardPool, wallet, 6900, 7020, 1000]),
          call(weth, "transfer", [distributor, 400]),
          call(distributor, "distribute", [vaultId]),
        ]);

      await expect(feeWithNewLiquidity()).to.changeTokenBalances(weth, [bob, distributor], [100, 300]);
      await expect(distributor.distribute(vaultId)).to.changeTokenBalances(weth, [bob, rewardPool], [0, 300]);
      await feeWithNewLiquidity();
      await distributor.setReceivers([account(bob, 1)]);
      await expect(distributor.distribute(vaultId)).to.changeTokenBalances(weth, [bob, treasury], [0, 300]);
    });
  });

  it("cannot pay a reward from inside the pool's callback, where it would also repay a loan", async () => {
    const world = await loadFixture(marketFixture);
    const { distributor, vaultId, weth, pool: rewardPool } = world;
    const wallet = await fundedWallet(world);
    await wallet.onNextCallback([
      call(weth, "transfer", [distributor, eth(2)]),
      call(distributor, "distribute", [vaultId]),
    ]);
    await expect(wallet.run([call(rewardPool, "flash", [wallet, 0, eth(1), "0x"])])).to.be.revertedWith("LOK");
  });

  it("keeps fees while it is paused, so that vaults still run", async () => {
    const world = await loadFixture(marketFixture);
    const { distributor, factory, vault, vaultId, weth, alice, bob, governance, pool: rewardPool } = world;
    await distributor.setIsGuardian(bob, true);
    await distributor.connect(bob).pause(0);
    const [fee] = await factory.quoteRedeem(vaultId, [1]);
    await expect(vault.redeem([1], alice, 0, ANY, false, { value: fee })).to.changeTokenBalance(weth, distributor, fee);

    await weth.transfer(distributor, 7);
    await vault.transfer(distributor, 9);
    await expect(distributor.rescueTokens(vault)).to.changeTokenBalance(vault, governance, 9);
    await expect(distributor.rescueTokens(weth)).to.changeTokenBalance(weth, governance, 7);
    const other = await createVault(world);
    await expect(distributor.distribute(other.vaultId)).to.changeTokenBalance(weth, distributor, 0);
    await expect(distributor.distribute(vaultId)).to.changeTokenBalance(weth, rewardPool, fee);
  });

  for (const [side, vTokenFirst] of SIDES) {
    it(`pays its router's vTokens to a pool whose vToken sorts ${side} WETH, or else to the treasury`, async () => {
      const world = await loadFixture(marketFixtureFor(vTokenFirst));
      const { distributor, vault, weth, bob, carol, treasury, pool: rewardPool } = world;
      const asRouter = distributor.connect(bob);
      await vault.transfer(distributor, eth(2));
      await expect(asRouter.distributeVTokensToPool(rewardPool, vault, 1)).to.be.revertedWithCustomError(
        distributor,
        "SenderNotNFTXRouter",
      );
      await expect(distributor.setNFTXRouter(bob)).to.emit(distributor, "NewNFTXRouter").withArgs(bob);
      await expect(asRouter.distributeVTokensToPool(rewardPool, weth, 1)).to.be.revertedWithCustomError(
        distributor,
        "NotAPoolOfToken",
      );

      await distributor.setIsGuardian(bob, true);
      await asRouter.pause(1);
      await expect(asRouter.distributeVTokensToPool(rewardPool, vault, 1)).to.be.revertedWithCustomError(
        distributor,
        "Paused",
      );
      await distributor.unpause(1);

      await asRouter.distributeVTokensToPool(rewardPool, vault, eth(1));
      await rewardPool.connect(carol).burn(-24000, 24000, 0);
      await rewardPool.connect(carol).collect(carol, -24000, 24000, ALL, ALL);
      expect(await vault.balanceOf(carol)).to.be.closeTo(eth(1), 1);
      await rewardPool.connect(carol).burn(-24000, 24000, eth(30));
      await expect(asRouter.distributeVTokensToPool(rewardPool, vault, 5)).to.changeTokenBalance(vault, treasury, 5);
    });
  }

  describe("settings", () => {
    it("refuse a list that is long, repeats itself or names nobody", async () => {
      const { distributor, bob } = await loadFixture(marketFixture);
      const nine = range(1, 9).map((i) => [ethers.toBeHex(i, 20), 1, ADDRESS]);
      for (const [receivers, error] of [
        [nine, "TooManyReceivers"],
        [[account(bob, 1), pool(1), account(bob, 2)], "DuplicateReceiver"],
        [[pool(1), [bob.address, 1, POOL]], "DuplicateReceiver"],
        [[[ethers.ZeroAddress, 1, ADDRESS]], "InvalidReceiver"],
        [[account(distributor, 1)], "InvalidReceiver"],
        [[[bob.address, 1, INVENTORY]], "UnsupportedReceiverType"],
        [[pool(2n ** 88n)], "SafeCastOverflowedUintDowncast"],
      ]) {
        await expect(distributor.setReceivers(receivers)).to.be.revertedWithCustomError(distributor, error);
      }
      await expect(distributor.setReceivers(nine.slice(1)))
        .to.emit(distributor, "NewReceivers")
        .withArgs(nine.slice(1));
    });

    it("refuse a treasury, a router or a tier that does not exist", async () => {
      const { distributor, factory, amm, weth } = await loadFixture(marketFixture);
      const zero = ethers.ZeroAddress;
      for (const [attempt, error] of [
        [() => ethers.deployContract("NFTXFeeDistributorV3", [factory, amm, weth, zero, 3000]), "ZeroAddress"],
        [() => ethers.deployContract("NFTXFeeDistributorV3", [zero, amm, weth, factory, 3000]), "ZeroAddress"],
        [() => ethers.deployContract("NFTXFeeDistributorV3", [factory, amm, zero, factory, 3000]), "ZeroAddress"],
        [() => distributor.setTreasuryAddress(zero), "ZeroAddress"],
        [() => distributor.setTreasuryAddress(distributor), "TreasuryIsDistributor"],
        [() => distributor.setNFTXRouter(zero), "ZeroAddress"],
        [() => distributor.changeRewardFeeTier(2500), "FeeTierNotEnabled"],
      ]) {
        await expect(attempt()).to.be.revertedWithCustomError(distributor, error);
      }
    });

    it("move every vault's pricing with the reward tier", async () => {
      const { distributor, factory, vaultId } = await loadFixture(marketFixture);
      expect(await factory.quoteMint(vaultId, 1)).to.be.above(0);
      await expect(distributor.changeRewardFeeTier(10000)).to.emit(distributor, "NewRewardFeeTier").withArgs(10000);
      expect(await factory.quoteMint(vaultId, 1)).to.equal(0);
    });

    it("are the owner's alone", async () => {
      const { distributor, weth, bob } = await loadFixture(marketFixture);
      for (const [method, argument] of [
        ["setReceivers", []],
        ["changeRewardFeeTier", 500],
        ["setTreasuryAddress", bob],
        ["setNFTXRouter", bob],
        ["rescueTokens", weth],
      ]) {
        await expect(distributor.connect(bob)[method](argument)).to.be.revertedWithCustomError(
          distributor,
          "OwnableUnauthorizedAccount",
        );
      }
    });
  });
});

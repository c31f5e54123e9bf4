import { loadFixture, takeSnapshot, time } from "@nomicfoundation/hardhat-toolbox/network-helpers";
import { expect } from "chai";
import { ethers } from "hardhat";
import * as croc from "../../src/croc";
import { ANY, createVault, eth, HOUR, marketFixture, nftxFixture, range } from "../helpers/vaults";

/** The gas of a transaction, which is then undone. */
async function gasOf(send) {
  const snapshot = await takeSnapshot();
  const { gasUsed } = await (await send()).wait();
  await snapshot.restore();
  return Number(gasUsed);
}

/** Each unit of work from `few` to `many` costs no more than each of the first `few` did, fixed costs aside. */
async function expectLinear(few, many, send) {
  const [one, some, all] = [await gasOf(() => send(1)), await gasOf(() => send(few)), await gasOf(() => send(many))];
  const [early, late] = [(some - one) / (few - 1), (all - some) / (many - few)];
  expect(early).to.be.greaterThan(5000);
  // Memory, and a fresh slot every eighth id, make the two differ a little either way.
  expect(late / early).to.be.below(1.05);
}

/** A transaction costs the same after `grow`, but for the calldata and the fractions of other numbers. */
async function expectConstant(send, grow) {
  const before = await gasOf(send);
  await grow();
  expect((await gasOf(send)) / before).to.be.below(1.01);
}

async function tokensFixture() {
  const world = await loadFixture(nftxFixture);
  const dex = await ethers.getContractAt("ICrocSwapDex", world.book.contracts.CrocSwapDex, world.alice);
  async function newToken() {
    const token = await ethers.deployContract("Token", world.alice);
    await token.mint(world.alice, eth(1e9));
    for (const spender of [world.callee, dex]) await token.approve(spender, ANY);
    return token;
  }
  return { ...world, dex, newToken };
}

/** Each venue opens a pool at tick 0, adds a range to it, and swaps up to a tick. */
const VENUES = {
  async pool({ amm, callee, alice, newToken }) {
    const pair = [await newToken(), await newToken()];
    await amm.createPool(...pair, 3000);
    const pool = await ethers.getContractAt("IUniswapV3PoolUpgradeable", await amm.getPool(...pair, 3000));
    await pool.initialize(1n << 96n);
    return {
      spacing: 60,
      add: (lower, upper) => callee.mint(pool, alice, lower, upper, eth(1)),
      swapTo: (tick) => callee.swap(pool, false, eth(1000), croc.priceAtTick(tick) << 32n),
    };
  },
  async DEX({ dex, newToken }) {
    const pool = croc.poolOf((await newToken()).target, (await newToken()).target);
    await dex.userCmd(...croc.initPool({ ...pool, price: croc.Q64 }));
    const buy = { ...pool, isBuy: true, inBaseQty: true, qty: eth(1000) };
    return {
      spacing: 16,
      add: (lowerTick, upperTick) => dex.userCmd(...croc.mintRange({ ...pool, lowerTick, upperTick, qty: 1n << 60n })),
      swapTo: (tick) => dex.swap(...croc.swapArgs({ ...buy, limitPrice: croc.priceAtTick(tick) })),
    };
  },
};

describe("Gas grows no faster than the work [no-coverage]", () => {
  const value = eth(100);

  it("per NFT minted, redeemed and swapped, from 10 to 100", async () => {
    const { vault, nft, alice } = await loadFixture(marketFixture);
    await nft.mint(alice, 101, 300);
    await vault.mint(range(101, 300), [], alice, alice, { value });
    await time.increase(10 * HOUR);
    const [held, owned] = [(count) => range(101, 100 + count), (count) => range(301, 300 + count)];
    await expectLinear(10, 100, (count) => vault.mint(owned(count), [], alice, alice, { value }));
    await expectLinear(10, 100, (count) => vault.redeem(held(count), alice, 0, ANY, false, { value }));
    await expectLinear(10, 100, (n) => vault.swap(owned(n), [], held(n), alice, alice, ANY, false, { value }));
  });

  it("and not with a vault's holdings or the number of vaults", async () => {
    const world = await loadFixture(marketFixture);
    const { vault, nft, alice } = world;
    await nft.mint(alice, 101, 200);
    await vault.mint([60], [], alice, alice, { value });
    await expectConstant(
      () => vault.swap([59], [], [3], alice, alice, ANY, false, { value }),
      async () => {
        await vault.mint(range(101, 300), [], alice, alice, { value });
        for (let i = 0; i < 5; i++) await createVault(world);
      },
    );
  });

  for (const [name, open] of Object.entries(VENUES)) {
    it(`per tick crossed on the ${name}, from 5 to 50`, async () => {
      const { spacing, add, swapTo } = await open(await loadFixture(tokensFixture));
      for (const i of range(0, 51)) await add(i * spacing, (i + 1) * spacing);
      await swapTo(2);
      await expectLinear(5, 50, (ticks) => swapTo(ticks * spacing + 2));
    });

    it(`and not with the ${name}'s positions or the number of pools`, async () => {
      const world = await loadFixture(tokensFixture);
      const { spacing, add, swapTo } = await open(world);
      await add(-spacing, spacing);
      await swapTo(2);
      await expectConstant(
        () => swapTo(8),
        async () => {
          for (const i of range(2, 30)) await add(-i * spacing, i * spacing);
          for (let i = 0; i < 5; i++) await open(world);
        },
      );
    });
  }
});

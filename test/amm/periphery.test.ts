import { loadFixture } from "@nomicfoundation/hardhat-toolbox/network-helpers";
import { CurrencyAmount, Token } from "@uniswap/sdk-core";
import quoterArtifact from "@uniswap/v3-periphery/artifacts/contracts/lens/QuoterV2.sol/QuoterV2.json";
import managerArtifact from "@uniswap/v3-periphery/artifacts/contracts/NonfungiblePositionManager.sol/NonfungiblePositionManager.json";
import routerArtifact from "@uniswap/v3-periphery/artifacts/contracts/SwapRouter.sol/SwapRouter.json";
import { computePoolAddress, Pool } from "@uniswap/v3-sdk";
import { expect } from "chai";
import { ethers } from "hardhat";
import { amountsForLiquidity, liquidityForAmounts, poolAddress, sqrtPriceAtTick } from "../../src/amm";
import { impersonate, protocolFixture } from "../helpers/protocol";
import { forAllDice, RUNS } from "./support/random";
import { ALL, deployTokens, ONE, Q96, TIERS } from "./support/twins";

const deadline = ethers.MaxUint256;
const RANGES = [
  { lower: -60_000, upper: 60_000 },
  { lower: -600, upper: 600 },
  { lower: 600, upper: 1800 },
  { lower: -3000, upper: -600 },
];
const FUNDS = { amount0: 100n * ONE, amount1: 100n * ONE };

/** A pool in each tier, with a position in each range, all made through Uniswap's position manager. */
async function peripheryFixture() {
  const { book } = await loadFixture(protocolFixture);
  const [user, recipient] = await ethers.getSigners();
  const manager = await ethers.getContractAt(managerArtifact.abi, book.contracts.NonfungiblePositionManager);
  const router = await ethers.getContractAt(routerArtifact.abi, book.contracts.SwapRouter);
  const quoter = await ethers.getContractAt(quoterArtifact.abi, book.contracts.QuoterV2);
  const tokens = await deployTokens();
  const [token0, token1] = tokens.map((token) => token.target);
  for (const token of tokens) {
    await token.mint(user, 10n ** 30n);
    for (const spender of [manager, router]) await token.approve(spender, ethers.MaxUint256);
  }
  const mint = (fee, { lower, upper }, pair = [token0, token1], overrides = {}) =>
    manager.mint([...pair, fee, lower, upper, FUNDS.amount0, FUNDS.amount1, 0, 0, user, deadline], overrides);
  const pools = {};
  for (const [fee] of TIERS) {
    await manager.createAndInitializePoolIfNecessary(token0, token1, fee, Q96);
    for (const range of RANGES) await mint(fee, range);
    pools[fee] = await ethers.getContractAt("UniswapV3PoolUpgradeable", poolAddress(book, token0, token1, fee));
  }
  return { book, user, recipient, manager, router, quoter, tokens, token0, token1, pools, mint };
}

describe("Uniswap's periphery on our pools", () => {
  it("mints for the amounts that the SDK predicts, and draws the position", async () => {
    const { manager, mint, tokens, pools, user } = await loadFixture(peripheryFixture);
    const liquidity = liquidityForAmounts(Q96, RANGES[1], FUNDS);
    const { amount0, amount1 } = amountsForLiquidity(Q96, RANGES[1], liquidity, "mint");
    const minted = await mint(3000, RANGES[1]);
    await expect(minted).to.emit(manager, "IncreaseLiquidity").withArgs(17, liquidity, amount0, amount1);
    await expect(minted).to.changeTokenBalances(tokens[0], [user, pools[3000]], [-amount0, amount0]);
    const metadata = JSON.parse(Buffer.from((await manager.tokenURI(17)).split(",")[1], "base64").toString());
    expect(metadata.description).to.include(pools[3000].target.toLowerCase());
  });

  it("pays out a position's principal and its share of a reward, then burns it", async () => {
    const { book, manager, tokens, pools, recipient } = await loadFixture(peripheryFixture);
    const [id, pool] = [2, pools[100]];
    const { liquidity } = await manager.positions(id);
    const share = (ONE * liquidity) / (await pool.liquidity());
    await tokens[1].mint(pool, ONE);
    await pool.connect(await impersonate(book.contracts.NFTXFeeDistributor)).distributeRewards(ONE, false);

    await manager.decreaseLiquidity([id, liquidity, 0, 0, deadline]);
    await manager.collect([id, recipient, ALL, ALL]);
    const { amount0, amount1 } = amountsForLiquidity(Q96, RANGES[1], liquidity, "burn");
    expect(await tokens[0].balanceOf(recipient)).to.equal(amount0);
    expect(await tokens[1].balanceOf(recipient)).to.equal(amount1 + share);
    await expect(manager.burn(id)).to.emit(manager, "Transfer");
  });

  it("routes ether through two pools for the quoted amount, and buys an exact amount likewise", async () => {
    const { book, manager, router, quoter, mint, tokens, token0, token1, user, recipient } =
      await loadFixture(peripheryFixture);
    const { WETH } = book.contracts;
    const pair = BigInt(WETH) < BigInt(token0) ? [WETH, token0] : [token0, WETH];
    await manager.createAndInitializePoolIfNecessary(...pair, 500, Q96);
    await mint(500, RANGES[0], pair, { value: FUNDS.amount0 });
    const path = (...hops) => ethers.solidityPacked(["address", "uint24", "address", "uint24", "address"], hops);

    const forward = path(WETH, 500, token0, 3000, token1);
    const { amountOut } = await quoter.quoteExactInput.staticCall(forward, ONE);
    expect(amountOut).to.be.within((ONE * 97n) / 100n, ONE);
    const sale = router.exactInput([forward, recipient, deadline, ONE, amountOut], { value: ONE });
    await expect(sale).to.changeTokenBalance(tokens[1], recipient, amountOut);

    const backward = path(WETH, 500, token0, 100, token1);
    const { amountIn } = await quoter.quoteExactOutput.staticCall(backward, ONE);
    await expect(router.exactOutput([backward, recipient, deadline, ONE, amountIn])).to.changeTokenBalance(
      tokens[1],
      user,
      -amountIn,
    );
  });
});

describe("@uniswap/v3-sdk, given our init code hash", () => {
  for (const [fee] of TIERS) {
    it(`finds the ${fee / 10_000}% pool and predicts its swaps to the wei`, async () => {
      const { book, router, token0, token1, user } = await loadFixture(peripheryFixture);
      const [tokenA, tokenB] = [token0, token1].map((address) => new Token(book.chainId, address, 18));
      const factoryAddress = book.contracts.UniswapV3Factory;
      const address = computePoolAddress({
        factoryAddress,
        tokenA,
        tokenB,
        fee,
        initCodeHashManualOverride: book.poolInitCodeHash,
      });
      const pool = await ethers.getContractAt("UniswapV3PoolUpgradeable", address);
      const ticks = [];
      for (const index of [-60_000, -3000, -600, 600, 1800, 60_000]) {
        const { liquidityGross, liquidityNet } = await pool.ticks(index);
        ticks.push({ index, liquidityGross: String(liquidityGross), liquidityNet: String(liquidityNet) });
      }
      let model = new Pool(tokenA, tokenB, fee, String(Q96), String(await pool.liquidity()), 0, ticks);

      await forAllDice(RUNS, async (dice) => {
        // Trading toward the middle keeps any number of swaps within the liquidity.
        const down = BigInt(model.sqrtRatioX96.toString()) > sqrtPriceAtTick(dice.int(-1000, 1000));
        const [tokenIn, tokenOut] = down ? [tokenA, tokenB] : [tokenB, tokenA];
        const amount = dice.big(1000n, 110n * ONE);
        const params = [tokenIn.address, tokenOut.address, fee, user, deadline, amount];
        const exactInput = dice.oneIn(2);
        const specified = CurrencyAmount.fromRawAmount(exactInput ? tokenIn : tokenOut, String(amount));
        let other;
        [other, model] = await (exactInput ? model.getOutputAmount(specified) : model.getInputAmount(specified));
        const predicted = BigInt(other.quotient.toString());
        const [paid, received] = exactInput ? [amount, -predicted] : [predicted, -amount];

        const swap = exactInput
          ? router.exactInputSingle([...params, 0, 0])
          : router.exactOutputSingle([...params, ALL, 0]);
        const after = [model.sqrtRatioX96.toString(), model.liquidity.toString(), model.tickCurrent];
        await expect(swap)
          .to.emit(pool, "Swap")
          .withArgs(router, user, ...(down ? [paid, received] : [received, paid]), ...after);
      });
    });
  }
});

import { CHAIN_SPECS, CrocEnv, CrocReposition } from "@crocswap-libs/sdk";
import { packKnockoutLinks } from "@crocswap-libs/sdk/dist/encoding/knockout";
import { loadFixture, time } from "@nomicfoundation/hardhat-toolbox/network-helpers";
import { expect } from "chai";
import { FetchRequest, MaxUint256, parseEther as eth, Transaction, ZeroAddress } from "ethers";
import { ethers, network } from "hardhat";
import { providerFor } from "../../../src/chain";
import * as croc from "../../../src/croc";
import { openDex } from "../../../src/croc/chain";
import { impersonate, protocolFixture } from "../../helpers/protocol";

const CHAIN = "0x7a69";
const JIT_SECONDS = 40;
/** Display prices that the pool is expected to lie between. */
const LIMITS: [number, number] = [3.9, 4.1];
const ANY_PRICE: [number, number] = [0.01, 100];
/** 1.0001^13863 is 4. */
const TICK = 13863;

/** Two pools at 4 base for a quote: ETH against `quote`, and `base` against `quote`, each with 1,000 of `quote`. */
async function clientFixture() {
  const { book } = await loadFixture(protocolFixture);
  const [, , alice, bob] = await ethers.getSigners();
  const dex = openDex(ethers.provider, book);
  const tokens = [await ethers.deployContract("Token"), await ethers.deployContract("Token")];
  const [base, quote] = tokens.sort((a, b) => (BigInt(`${a.target}`) < BigInt(`${b.target}`) ? -1 : 1));
  const router = await ethers.deployContract("CrocSwapRouter", [dex.address]);
  const bypass = await ethers.deployContract("CrocSwapRouterBypass", [dex.address]);
  const addrs = {
    dex: dex.address,
    query: book.contracts.CrocQuery,
    impact: book.contracts.CrocImpact,
    router: `${router.target}`,
    routerBypass: `${bypass.target}`,
  };
  const proxyPaths = { cold: 3, liq: 2, long: 4 };
  const spec = { chainId: CHAIN, nodeUrl: "", displayName: "Local", isTestNet: true, poolIndex: 420, gridSize: 16 };
  CHAIN_SPECS[CHAIN] = { ...spec, addrs, proxyPaths };

  const provider = providerFor(network.provider, book.chainId);
  const client = new CrocEnv(provider, await provider.getSigner(alice.address));
  const other = new CrocEnv(provider, await provider.getSigner(bob.address));
  const [A, B] = [`${base.target}`, `${quote.target}`];
  for (const token of tokens) {
    for (const holder of [alice, bob]) await token.mint(holder, eth("1000000"));
    for (const env of [client, other]) await env.token(`${token.target}`).approve();
  }
  for (const pool of [other.pool(B, A), other.poolEth(B)]) {
    await pool.initPool(4);
    await pool.mintAmbientQuote(1000, LIMITS);
  }
  return { book, dex, alice, bob, base, quote, A, B, addrs, client, other };
}

describe("the published client, @crocswap-libs/sdk", () => {
  const builtIn = { ...CHAIN_SPECS };
  const requested: string[] = [];
  let world: Awaited<ReturnType<typeof clientFixture>>;

  // The client's own chains carry public URLs. They are taken away, and ethers' HTTP transport with them.
  before(() => {
    for (const chain of Object.keys(CHAIN_SPECS)) delete CHAIN_SPECS[chain];
    FetchRequest.registerGetUrl(async ({ url }) => {
      requested.push(url);
      throw new Error("the client must use only the provider that it was given");
    });
  });
  beforeEach(async () => {
    world = await loadFixture(clientFixture);
  });
  afterEach(() => expect(requested).to.be.empty);
  after(() => {
    FetchRequest.registerGetUrl(FetchRequest.createGetUrlFunc());
    delete CHAIN_SPECS[CHAIN];
    Object.assign(CHAIN_SPECS, builtIn);
  });

  /** What alice's wallet gains in each token. */
  async function gains(action) {
    const { base, quote, alice } = world;
    const balances = () => Promise.all([base.balanceOf(alice), quote.balanceOf(alice)]);
    const before = await balances();
    await action();
    return (await balances()).map((balance, i) => Number(balance - before[i]) / 1e18);
  }

  it("approves, and reads allowances and balances", async () => {
    const { client, A, alice, addrs } = world;
    const token = client.token(A);
    await token.approve(5);
    await token.approveRouter();
    expect(await token.allowance(alice.address)).to.equal(eth("5"));
    expect(await token.allowance(alice.address, addrs.router)).to.equal(MaxUint256);
    expect(await token.wallet(alice.address)).to.equal(eth("1000000"));
    expect(await client.tokenEth().wallet(alice.address)).to.equal(await ethers.provider.getBalance(alice));
  });

  it("deposits, transfers and withdraws surplus, in a token and in ETH", async () => {
    const { client, A, alice, bob } = world;
    for (const token of [client.token(A), client.tokenEth()]) {
      const before = await token.wallet(bob.address);
      await token.deposit(10, alice.address);
      await token.transfer(3, bob.address);
      await token.withdraw(2, bob.address);
      expect(await token.balanceDisplay(alice.address)).to.equal("5.0");
      expect(await token.balanceDisplay(bob.address)).to.equal("3.0");
      expect(await token.wallet(bob.address)).to.equal(before + eth("2"));
    }
  });

  it("creates a pool and reads its curve", async () => {
    const { client, A, B } = world;
    const fresh = client.poolEth(A);
    expect(await fresh.isInit()).to.equal(false);
    // The pool's first 10,000 of liquidity cost 30,000 wei at a root price of 3. The rest of 10^12 wei comes back.
    const before = await ethers.provider.getBalance(world.dex.address);
    await fresh.initPool(9);
    expect((await ethers.provider.getBalance(world.dex.address)) - before).to.be.closeTo(30_000n, 16n);
    expect(await fresh.isInit()).to.equal(true);

    const pool = client.pool(B, A);
    expect(await pool.spotPrice()).to.equal(4);
    expect(await client.pool(A, B).displayPrice()).to.equal(0.25);
    expect(await pool.spotTick()).to.equal(TICK);
    expect(await pool.xykLiquidity()).to.be.closeTo(eth("2000"), 20_000n);
    expect((await pool.curveState()).priceRoot_).to.equal(2n << 64n);
    expect(await pool.cumAmbientGrowth()).to.equal(0);
    // This stays short of a 256-tick edge, so its one fee, 0.27% of 9.901 quote, grows the 1,000 by half as much.
    await client.sell(A, 40).for(B).swap();
    expect(await pool.cumAmbientGrowth()).to.be.closeTo((0.0027 * 9.901) / 1000 / 2, 1e-9);
  });

  it("mints and burns ambient liquidity", async () => {
    const { client, A, B, alice } = world;
    const [pool, positions] = [client.pool(B, A), client.positions(B, A, alice.address)];
    const minted = await gains(async () => {
      await pool.mintAmbientBase(40, LIMITS);
      await pool.mintAmbientQuote(5, LIMITS);
    });
    expect(minted).to.deep.equal([-60, -15]);
    expect((await positions.queryAmbient()).seeds).to.be.closeTo(eth("30"), 100n);
    expect((await positions.queryAmbientPos()).baseQty).to.be.closeTo(eth("60"), 100n);
    expect(await gains(() => pool.burnAmbientLiq(eth("10"), LIMITS))).to.deep.equal([20, 5]);
    expect(await gains(() => pool.burnAmbientAll(LIMITS))).to.deep.equal([40, 10]);
    expect((await positions.queryAmbient()).seeds).to.equal(0n);
  });

  for (const name of ["token", "ETH"]) {
    it(`mints, harvests and burns a range in the ${name} pool`, async () => {
      const { client, other, A, B, alice } = world;
      const base = name === "ETH" ? ZeroAddress : A;
      const [pool, positions] = [client.pool(B, base), client.positions(B, base, alice.address)];
      const range: [number, number] = [12_864, 14_864];
      await pool.mintRangeBase(40, range, LIMITS);
      await pool.mintRangeQuote(10, range, LIMITS);
      const [lower, upper] = range.map((tick) => 1.0001 ** (tick / 2));
      const { liq } = await positions.queryRangePos(...range);
      expect(Number(liq) / 1e18).to.be.closeTo(40 / (2 - lower) + 10 / (1 / 2 - 1 / upper), 1e-6);

      await other.sell(base, 40).for(B).swap();
      const { quoteRewards } = await positions.queryRewards(...range);
      expect(quoteRewards).to.be.above(0n);
      const [, harvested] = await gains(() => pool.harvestRange(range, ANY_PRICE));
      expect(harvested).to.be.closeTo(Number(quoteRewards) / 1e18, 1e-12);

      await time.increase(JIT_SECONDS);
      await pool.burnRangeLiq(liq, range, ANY_PRICE);
      expect((await positions.queryRangePos(...range)).liq).to.equal(0n);
    });
  }

  // 40 base into reserves of 4,000 and 1,000 bring 9.901 quote, less 0.27%.
  const BOUGHT = 9.874;

  it("quotes, simulates and swaps in all four directions, with tokens and with ETH", async () => {
    const { client, A, B, quote, alice } = world;
    expect(Number((await client.sell(A, 40).for(B).impact).buyQty)).to.be.closeTo(BOUGHT, 0.001);
    const plans = [
      () => client.sell(A, 40).for(B),
      () => client.buy(B, 5).with(A),
      () => client.sell(B, 7).for(A),
      () => client.buy(A, 11).with(B),
      () => client.sellEth(40).for(B),
      () => client.buy(B, 5).withEth(),
      () => client.sell(B, 7).forEth(),
      () => client.buyEth(11).with(B),
    ];
    for (const makePlan of plans) {
      const plan = makePlan();
      const { buyQty, sellQty } = await plan.impact;
      const gain = plan.sellBase ? eth(buyQty) : -eth(sellQty);
      // Its ABI knows only the first of the two results.
      expect(await plan.simulate()).to.equal(plan.sellBase ? eth(sellQty) : -eth(buyQty));
      await expect(plan.swap()).to.changeTokenBalance(quote, alice, gain);
    }
  });

  it("settles a swap in surplus", async () => {
    const { client, A, B, alice } = world;
    await client.token(A).deposit(50, alice.address);
    expect(await gains(() => client.sell(A, 40).for(B).swap({ settlement: true }))).to.deep.equal([0, 0]);
    expect(await client.token(A).balanceDisplay(alice.address)).to.equal("10.0");
    expect(Number(await client.token(B).balanceDisplay(alice.address))).to.be.closeTo(BOUGHT, 0.001);
  });

  const [SWAP, USER_CMD] = ["0x3d719cd9", "0xa15112f9"];
  const routes = {
    "the hot path": { to: "dex", selector: SWAP, choose: (plan) => plan },
    "callpath 1": { to: "dex", selector: USER_CMD, choose: (plan) => plan.forceProxy() },
    "callpath 1 when the hot path is closed": {
      to: "dex",
      selector: USER_CMD,
      async choose(plan) {
        const authority = await impersonate(world.book.contracts.CrocPolicy);
        await world.dex.contract.connect(authority).protocolCmd(...croc.setHotPath({ open: false }));
        return plan;
      },
    },
    "the router": {
      to: "router",
      selector: SWAP,
      async choose(plan) {
        await world.client.token(world.A).approveRouter();
        return plan.useRouter();
      },
    },
    "the bypass router": {
      to: "routerBypass",
      selector: SWAP,
      async choose(plan) {
        const approval = croc.approveRouter({ router: world.addrs.routerBypass, nCalls: 1, callpaths: [1] });
        await world.dex.contract.connect(world.alice).userCmd(...approval);
        return plan.useBypass();
      },
    },
  };
  for (const [name, { to, selector, choose }] of Object.entries(routes)) {
    it(`swaps through ${name}`, async () => {
      const plan = await choose(world.client.sell(world.A, 40).for(world.B));
      const [paid, bought] = await gains(async () => {
        const sent = await plan.swap();
        expect([sent.to, sent.data.slice(0, 10)]).to.deep.equal([world.addrs[to], selector]);
      });
      expect(paid).to.equal(-40);
      expect(bought).to.be.closeTo(BOUGHT, 0.001);
    });
  }

  it("writes a swap as a raw transaction, and finds the sidecars in storage", async () => {
    const { client, A, B, dex } = world;
    const raw = await client.sell(A, 40).for(B).getFauxRawTx();
    expect(Transaction.from(raw.slice(0, -160)).to).to.equal(dex.address);
    expect(await client.slotReader().proxyContract(7)).to.equal((await dex.query.querySidecar(7)).toLowerCase());
  });

  describe("with limit orders", () => {
    const [LOWER, UPPER] = [13_760, 13_776];
    const order = (qty) => world.client.sellEth(qty).atLimit(world.B, LOWER);
    const live = () =>
      world.client.positions(world.B, ZeroAddress, world.alice.address).queryKnockoutLivePos(true, LOWER, UPPER);
    /** What 1 ETH buys between the two ticks. */
    const FILLED = 1.0001 ** -(LOWER + 8);

    async function knockOut() {
      await world.other.sell(world.B, 20).forEth().swap();
      await world.other.buy(world.B, 20).withEth().swap();
    }

    it("mints one, and burns it by quantity and by liquidity", async () => {
      expect(await order(3).willMintFail()).to.equal(false);
      expect(await world.client.sellEth(3).atLimit(world.B, 13_856).willMintFail()).to.equal(true);
      await order(3).mint();
      expect((await live()).baseQty).to.be.closeTo(eth("3"), 100n);
      await time.increase(JIT_SECONDS);
      await order(1).burn();
      expect((await live()).baseQty).to.be.closeTo(eth("2"), 100n);
      await order(2).burnLiq((await live()).liq);
      expect((await live()).liq).to.equal(0n);
    });

    it("recovers one that has filled", async () => {
      await order(1).mint();
      const pivotTime = await time.latest();
      await knockOut();
      const [, recovered] = await gains(() => order(1).recoverPost(pivotTime));
      expect(recovered).to.be.closeTo(FILLED, 1e-9);
    });

    it("packs a proof that claims one three knockouts old, the same as ours", async () => {
      const { dex, alice, other, B } = world;
      const pool = croc.poolOf(ZeroAddress, B);
      await order(1).mint();
      await knockOut();
      const { root } = await dex.query.queryKnockoutMerkle(...croc.poolArgs(pool), true, LOWER);
      for (let later = 0; later < 3; later++) {
        await other.sellEth(1).atLimit(B, LOWER).mint();
        await knockOut();
      }
      const events = await dex.contract.queryFilter(dex.contract.filters.CrocKnockoutCross(croc.poolHash(pool), LOWER));
      const crosses = events.map(({ args }) => args);
      const { steps: proof } = packKnockoutLinks(crosses as never, root);
      expect(proof).to.have.length(3);
      expect(croc.claimProof(crosses, crosses[0].pivotTime)).to.deep.equal({ root, proof });

      const claim = croc.claimKnockout({ ...pool, lowerTick: LOWER, upperTick: UPPER, isBid: true, root, proof });
      const [, claimed] = await gains(() => dex.contract.connect(alice).userCmd(...claim));
      expect(claimed).to.be.within(FILLED + 1e-6, FILLED * 1.003);
    });
  });

  for (const mint of [[13_600, 14_112], "ambient"] as const) {
    it(`repositions a range that the price has left into ${mint === "ambient" ? mint : "another range"}`, async () => {
      const { client, A, B, alice } = world;
      const [pool, positions] = [client.pool(B, A), client.positions(B, A, alice.address)];
      const burn: [number, number] = [12_800, 13_120];
      await pool.mintRangeBase(20, burn, LIMITS);
      const { liq: liquidity } = await positions.queryRangePos(...burn);
      await time.increase(JIT_SECONDS);

      const target = { burn, mint: mint as [number, number] | "ambient", liquidity };
      const [base, quote] = await gains(() => new CrocReposition(pool, target, { impact: 0.05 }).rebal());
      expect((await positions.queryRangePos(...burn)).liq).to.equal(0n);
      const ours = croc.poolArgs(croc.poolOf(A, B));
      const held = await (mint === "ambient"
        ? positions.queryAmbientPos()
        : world.dex.query.queryRangeTokens(alice, ...ours, mint[0], mint[1]));
      // Nothing comes from the wallet, and the 20 base are all still there but for the swap's fee.
      expect(Math.min(base, quote)).to.be.at.least(0);
      expect(held.liq).to.be.above(0n);
      expect(base + 4 * quote + Number(held.baseQty + 4n * held.quoteQty) / 1e18).to.be.closeTo(20, 0.1);
    });
  }
});

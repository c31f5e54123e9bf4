// These run on a fork of FORK_URL, or else of a chain of their own. Hardhat's chain stays a fork from here on.
import { loadFixture, time } from "@nomicfoundation/hardhat-toolbox/network-helpers";
import { expect } from "chai";
import { parseEther, toQuantity, Wallet } from "ethers";
import hre from "hardhat";
import { withdraw } from "../../src/alpha";
import { providerFor } from "../../src/chain";
import { borrowNfts } from "../../src/fork/borrow";
import { deal } from "../../src/fork/deal";
import { readUniswapPool, runOnUniswap } from "../../src/fork/uniswap";
import { ask } from "../../src/fork/upstream";
import { cheapestHoldings, launchMarket, openMarket, quoteBuy, quoteSell, sellableBy, trade } from "../../src/market";
import { openFork } from "../../tasks/devnet/fork";
import * as typed from "../../typechain-types";
import { installKitties, installPunks } from "../helpers/legacyCollections";
import { specFrom } from "../helpers/markets";
import { furnish, startUpstream } from "./upstream";

const { FORK_URL, FORK_BLOCK, FORK_BOOK, FORK_WETH, FORK_COLLECTION, FORK_HOLDER, FORK_POOL } = process.env;

const RETURN_BLOCK_NUMBER = "0x435f5260205ff3";

/** Bored Ape Yacht Club, and USDC/WETH at 0.05%. */
const ON_ETHEREUM = {
  collection: "0xBC4CA0EdA7647A8aB7C2061c2E118A18a936f13D",
  pool: "0x88e6A0c2dDD26FEEb64F039a2c41296FcB3f5640",
};

describe(`A fork of ${FORK_URL ? "FORK_URL" : "a local chain"}`, () => {
  const provider = providerFor(hre.network.provider, 31337);
  let upstream, url, book, there, launcher, buyer;

  before(async () => {
    upstream = FORK_URL ? undefined : await startUpstream();
    url = FORK_URL || upstream.node.url;
    const named = { forkBlock: FORK_BLOCK ? Number(FORK_BLOCK) : undefined, forkBook: FORK_BOOK, forkWeth: FORK_WETH };
    const fork = await openFork(
      { fork: url, ...(upstream ? { forkWeth: upstream.weth } : named) },
      hre,
      undefined,
      () => {},
    );
    book = await fork.guard(fork.start());
    [launcher, , buyer] = await provider.listAccounts();
    // What a chain is not known to have is made on the fork.
    const known = upstream ?? (book.fork.chainId === 1 ? ON_ETHEREUM : await furnish(provider, book.contracts.WETH));
    there = upstream ?? { collection: FORK_COLLECTION || known.collection, pool: FORK_POOL || known.pool };
  });
  after(() => upstream?.node.close());

  const untouched = async () => {};
  beforeEach(() => loadFixture(untouched));

  async function launchBorrowed(settings, holder = undefined) {
    const spec = await specFrom({ symbol: "FORKED", liquidity: "{ nfts: 5 }", ...settings });
    const lots = await borrowNfts(provider, book, spec, { launcher: launcher.address, holder });
    const markets = { FORKED: await launchMarket(launcher, book, spec) };
    return { lots, market: await openMarket(provider, { ...book, markets }, "FORKED") };
  }

  it("has its own chain id, so nothing signed on it is valid on a real network", async () => {
    expect(await provider.send("eth_chainId", [])).to.equal(toQuantity(31337));
    expect(book.fork.chainId).to.equal(Number(await ask({ url }, "eth_chainId")));
  });

  it("begins with an empty block of its own, in which calls work whatever the chain", async () => {
    const blockTag = book.fork.block + 1;
    expect((await provider.getBlock(blockTag)).transactions).to.be.empty;
    expect(Number(await provider.call({ data: RETURN_BLOCK_NUMBER, blockTag }))).to.equal(blockTag);
  });

  it("has default accounts that keep ether and take NFTs", async () => {
    const editions = await new typed.MultiToken__factory(buyer).deploy();
    await editions.mint(launcher, 1, 1);
    expect(await editions.balanceOf(launcher, 1)).to.equal(1);
    await expect(buyer.sendTransaction({ to: launcher, value: 5n })).to.changeEtherBalance(launcher.address, 5n);
  });

  it("launches a market with NFTs of the chain's holders, and trades on it", async () => {
    const { lots, market } = await launchBorrowed({ collection: there.collection }, FORK_URL && FORK_HOLDER);
    const held = await cheapestHoldings(market, 5);
    expect(lots.map(({ id }) => id)).to.include.members(held);
    await trade(market, buyer, await quoteBuy(market, [held[0]]));
    expect(await sellableBy(market, buyer.address, 1)).to.deep.equal([held[0]]);
    // The mint fee follows the pool's average price, which moves by the second while the pool is new.
    await time.increase(3600);
    await trade(market, buyer, await quoteSell(market, [held[0]]));
    expect(await cheapestHoldings(market, 5)).to.have.members(held);
  });

  it("runs a managed vault on Uniswap's pool: it earns fees, and pays its shares out", async () => {
    const pool = await readUniswapPool(provider, there.pool);
    const { vault, deposited, earned } = await runOnUniswap(provider, book, pool);
    // Each trade is of the deposit's size, and the vault is only one of the pool's providers.
    expect(earned[0]).to.be.within(1n, (deposited[0] * pool.fee) / 1_000_000n);
    expect(earned[1]).to.be.above(0n);
    const shares = await typed.AlphaProVault__factory.connect(vault, provider).balanceOf(launcher);
    const { amount0, amount1 } = await withdraw(launcher, vault, shares);
    expect(amount0).to.be.closeTo(deposited[0], deposited[0] / 10n);
    expect(amount1).to.be.closeTo(deposited[1], deposited[1] / 10n);
  });

  it("refuses a pool that is not Uniswap's", async () => {
    const { market } = await launchBorrowed({ collection: "demo" });
    for (const address of [market.book.markets.FORKED.pool, book.contracts.WETH, launcher.address]) {
      await expect(readUniswapPool(provider, address)).to.be.rejectedWith("is not a Uniswap v3 pool");
    }
  });

  it("refuses to hand out a token whose balances are not stored", async () => {
    const token = Wallet.createRandom().address;
    // It answers every call with word 0 of its storage, plus one.
    await provider.send("hardhat_setCode", [token, "0x5f546001015f5260205ff3"]);
    await expect(deal(provider, token, launcher.address, 7n)).to.be.rejectedWith("computes its balances");
    expect(Number(await provider.getStorage(token, 0))).to.equal(0);
  });

  describe("finding holders", () => {
    const [ann, ben] = [Wallet.createRandom().address, Wallet.createRandom().address];
    const borrow = async (collection, settings, holder = undefined) =>
      borrowNfts(provider, book, await specFrom({ collection: collection.target, ...settings }), {
        launcher: launcher.address,
        holder,
      });

    /** Ids 0 to 2 are in a contract, 3 to 5 are Ann's and 6 to 8 are Ben's. Neither has any ether. */
    async function spread() {
      const nft = await new typed.Nft__factory(buyer).deploy();
      for (const [at, owner] of [book.contracts.Governance, ann, ben].entries()) await nft.mint(owner, at * 3, 3);
      return nft;
    }

    it("takes eligible NFTs from wallets, and none from a contract", async () => {
      const nft = await spread();
      const lots = await borrow(nft, { eligibility: "{ range: [0, 7] }", liquidity: "{ nfts: 4 }" });
      expect(lots.map(({ id }) => id)).to.have.members([3n, 4n, 5n, 6n, 7n]);
      expect(await nft.balanceOf(launcher)).to.equal(5);
    });

    it("takes from the named holder alone, even a contract", async () => {
      const lots = await borrow(await spread(), { liquidity: "{ nfts: [2] }" }, book.contracts.Governance);
      expect(lots.map(({ id }) => id)).to.deep.equal([2n, 0n, 1n]);
    });

    it("says how many it found when there are too few, and which listed id it cannot have", async () => {
      const nft = await spread();
      await expect(borrow(nft, { liquidity: "{ nfts: [1] }" })).to.be.rejectedWith(
        /liquidity.nfts: .* too few of NFT 1; .*--fork-holder/,
      );
      await expect(borrow(nft, { liquidity: "{ nfts: 4 }" }, ann)).to.be.rejectedWith(
        /need 4 eligible NFTs.* 3 were found/,
      );
    });

    it("finds the holders of an ERC-1155 by its latest transfers", async () => {
      const editions = await new typed.MultiToken__factory(buyer).deploy();
      await editions.mint(ann, 2n ** 200n, 4);
      await editions.mint(ben, 2n ** 200n, 100);
      await borrow(editions, { liquidity: "{ nfts: 6 }" });
      expect(await editions.balanceOf(launcher, 2n ** 200n)).to.equal(16);
    });

    // A real chain has these two collections where the stand-ins would go.
    if (FORK_URL) return;
    it("moves punks and kitties by their own rules", async () => {
      const [punks, kitties] = [await installPunks(buyer), await installKitties(buyer)];
      await punks.mint(ann, 3);
      await kitties.mint(ben, 3, 0, 0);
      for (const collection of [punks, kitties]) {
        await borrow(collection, { eligibility: "{ range: [1, 5] }", liquidity: "{ nfts: 1 }" });
      }
      expect([await punks.punkIndexToAddress(3), await kitties.ownerOf(3)]).to.deep.equal([
        launcher.address,
        launcher.address,
      ]);
    });
  });

  if (FORK_URL) return;
  describe("and that chain", () => {
    it("sweeps ether from the first default account", async () => {
      const snapshot = await upstream.provider.send("evm_snapshot", []);
      const before = await upstream.provider.getBalance(launcher.address);
      await upstream.holders[0].sendTransaction({ to: launcher.address, value: parseEther("1") });
      expect(await upstream.provider.getBalance(launcher.address)).to.equal(before);
      await upstream.provider.send("evm_revert", [snapshot]);
    });

    it("lends the protocol its WETH", async () => {
      expect(await typed.MarketRouter__factory.connect(book.contracts.MarketRouter, provider).WETH()).to.equal(
        upstream.weth,
      );
    });

    it("has been sent nothing, and its holders still have their NFTs", async () => {
      expect(upstream.node.asked.filter((method) => !/^eth_(get|chainId|blockNumber)|^net_version/.test(method))).to.be
        .empty;
      expect(await upstream.provider.getBlockNumber()).to.equal(book.fork.block);
      const collection = typed.Nft__factory.connect(upstream.collection, upstream.provider);
      for (const holder of upstream.holders) expect(await collection.balanceOf(holder)).to.equal(10);
    });
  });
});

import { loadFixture, setBalance, time } from "@nomicfoundation/hardhat-toolbox/network-helpers";
import { expect } from "chai";
import { ethers } from "hardhat";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { readAddressBook } from "../../src/addressBookFile";
import { startDevnetRelayer } from "../../tasks/relayer/devnet";
import { protocolFixture } from "../helpers/protocol";
import { runTask, servedChain, taskJson } from "../helpers/tasks";
import { eth, HOUR } from "../helpers/vaults";
import { JIT_SECONDS } from "./venue";

const [BIDDER, SELLER] = ["2", "3"];
const symbol = "FLOOR";

describe("the order and DEX tasks", () => {
  const chain = servedChain();
  let world: Awaited<ReturnType<typeof launched>>;

  /** The launcher puts ids 1 to 20 in the vault, half of them on the DEX at 1.5 ETH. The seller owns 21 to 30. */
  async function launched() {
    const [launcher, , bidder, seller] = await ethers.getSigners();
    chain.publish((await loadFixture(protocolFixture)).book);
    const nft = await ethers.deployContract("Nft");
    await nft.mint(launcher, 1, 20);
    await nft.mint(seller, 21, 10);
    const ids = (first) => Array.from({ length: 10 }, (_, i) => first + i);
    const market = {
      name: "Floor",
      symbol,
      collection: nft.target,
      fees: { mint: "1%", redeem: "2%", swap: "1%" },
      pool: { price: "1.5 ETH" },
      liquidity: { nfts: ids(1), eth: "15 ETH" },
      dex: { nfts: ids(11), eth: "15 ETH" },
    };
    const file = join(chain.folder, "market.json");
    writeFileSync(file, JSON.stringify(market));
    await taskJson("market:launch", { file });
    await time.increase(11 * HOUR);
    const book = readAddressBook(chain.bookPath);
    return { book, nft, bidder, seller, vault: await ethers.getContractAt("IERC20Metadata", book.markets.FLOOR.vault) };
  }

  beforeEach(async () => {
    world = await loadFixture(launched);
    chain.publish(world.book);
  });

  const task = (name, from, options = {}) => taskJson(name, { symbol, from, ...options });
  const place = (from, phrase, options = {}) => task("order:place", from, { order: phrase.split(" "), ...options });
  const statuses = async (from) => (await task("order:list", from)).orders.map(({ status }) => status);
  const sellThrough = () => task("nft:sell", SELLER, { ids: ["21", "22", "23", "24"], venue: "dex" });
  async function failure(name, from, options) {
    const { code, stdout, stderr } = await runTask(name, { symbol, from, json: true, ...options });
    expect([code, stdout]).to.deep.equal([1, ""]);
    return stderr;
  }

  it("fills a bid by a sale of NFTs, and after the price has come back gives an NFT at the promised price or better", async () => {
    const { bidder, nft, vault } = world;
    const before = await ethers.provider.getBalance(bidder);
    const placed = await place(BIDDER, "buy 1 at 1.2 ETH");
    expect(BigInt(placed.price)).to.be.within(eth(1.198), eth(1.2));
    expect(await statuses(BIDDER)).to.deep.equal(["open"]);

    await sellThrough();
    await task("nft:buy", SELLER, { ids: ["1", "2", "3"], venue: "dex" });
    const { stdout } = await runTask("order:place", { symbol, from: SELLER, order: ["buy 0.1 at 1.45 ETH"] });
    expect(stdout).to.match(/Buy 0\.1 FLOOR at 1\.44\d* ETH each, the nearest price to your 1\.45 ETH/);
    expect(stdout).to.match(/The DEX's price is 1\.5\d* ETH/);
    expect((await runTask("order:list", { symbol, from: bidder.address })).stdout).to.match(
      /1 +buy 1 +1\.19\d* ETH +filled +1 FLOOR/,
    );

    const claimed = await task("order:claim", BIDDER, { ids: "7" });
    expect(await nft.ownerOf(7)).to.equal(bidder.address);
    expect(await statuses(BIDDER)).to.deep.equal([]);
    const receipts = await Promise.all(
      [placed.hash, ...claimed.hashes].map((hash) => ethers.provider.getTransactionReceipt(hash)),
    );
    const gas = receipts.reduce((sum, receipt) => sum + receipt!.fee, 0n);
    // The vault's fee is 2% of the v3 pool's 1.5 ETH.
    expect(BigInt(claimed.vaultFee)).to.be.closeTo(eth(0.03), eth(0.00001));
    const paid = before - (await ethers.provider.getBalance(bidder)) - gas - BigInt(claimed.vaultFee);
    expect(paid).to.be.within(eth(1.19), BigInt(placed.price));
    expect(await vault.balanceOf(bidder)).to.be.within(1n, eth(0.003));
  });

  it("charges no premium on a claim unless it is allowed, and can claim vTokens to redeem later", async () => {
    const { bidder, nft } = world;
    await place(BIDDER, "buy 1 at 1.2 ETH");
    await sellThrough();
    expect(await failure("order:claim", BIDDER, { ids: "21" })).to.include("the vault adds a premium of");
    expect(await failure("order:claim", BIDDER, { ids: "1,2" })).to.include("would have 1 FLOOR");
    expect(await failure("order:claim", BIDDER, { ids: "30" })).to.include("not in FLOOR's vault: 30");
    expect(await statuses(BIDDER)).to.deep.equal(["filled"]);

    await task("order:claim", BIDDER);
    const { premium } = await task("nft:redeem", BIDDER, { ids: ["21"], maxPremium: "10 ETH" });
    expect(BigInt(premium)).to.be.within(1n, eth(10));
    expect(await nft.ownerOf(21)).to.equal(bidder.address);
  });

  it("sells chosen NFTs at their price or better", async () => {
    const placed = await place(SELLER, "sell ids 21 22 at 1.6 ETH");
    expect(BigInt(placed.price)).to.be.within(eth(1.6), eth(1.603));
    await task("dex:swap", BIDDER, { side: "buy", amount: "3" });
    const claimed = await task("order:claim", SELLER, { orders: ["1"] });
    expect(BigInt(claimed.eth)).to.be.within(2n * BigInt(placed.price), eth(3.22));
  });

  it("gives a seller who cancels the same NFTs back, though the DEX kept a few wei", async () => {
    await place(SELLER, "sell ids 21 22 at 2 ETH");
    await time.increase(11 * HOUR);
    const { vTokens } = await task("order:cancel", SELLER, { orders: ["1"], ids: "21,22" });
    expect(BigInt(vTokens)).to.be.within(eth(2) - 1000n, eth(2) - 1n);
    expect(await world.nft.balanceOf(world.seller)).to.equal(10n);
  });

  it("answers each mistake with one message, and sends nothing", async () => {
    const block = await ethers.provider.getBlockNumber();
    const mistakes: [string, object, string][] = [
      ["order:place", { order: ["sell ids 21 at 2 ETH"] }, "owns no NFT with the id 21"],
      ["order:place", { order: ["sell ids 21 at 2 ETH"], gasless: true }, "depositing NFTs takes gas"],
      ["order:place", { order: ["buy 1 at 1 ETH"], gasless: true }, "names no relayer"],
      ["order:place", { order: ["buy 1 at 1 ETH"], relayer: "nowhere" }, "is not a relayer's URL"],
      ["order:place", { order: ["buy 1 at 1 ETH"], symbol: "FLOR" }, "has no market"],
      ["order:claim", {}, "no filled order"],
      ["order:cancel", { orders: ["4"] }, "no order 4 on this market; it has none"],
      ["order:cancel", { orders: ["first"] }, "is not an order's number"],
      ["dex:swap", { side: "hold", amount: "1" }, "use buy or sell"],
      ["dex:swap", { side: "buy", amount: "1", slippage: "lots" }, "--slippage"],
      ["dex:swap", { side: "sell", amount: "1" }, "has 0 FLOOR"],
      ["dex:deposit", { amount: "0", asset: "ETH" }, "must be above zero"],
      ["dex:deposit", { amount: "1", asset: "ETH", to: "0x12" }, "--to"],
      ["dex:withdraw", { amount: "all", asset: "ETH" }, "has no surplus of ETH"],
      ["relayer", { origins: "app.example" }, "is not an origin"],
      ["relayer", { port: 70_000 }, "is not a port"],
    ];
    for (const [name, options, message] of mistakes) {
      expect(await failure(name, BIDDER, options), name)
        .to.include(message)
        .and.to.match(/^Error: .*\n$/);
    }
    expect(await ethers.provider.getBlockNumber()).to.equal(block);
  });

  it("lets an account with no ETH swap, place, cancel, claim and withdraw through the relayer", async () => {
    const { book, bidder, vault } = world;
    const relayer = await startDevnetRelayer(book, chain.url);
    try {
      chain.publish({ ...book, services: { relayer: relayer.url } });
      await task("dex:deposit", SELLER, { amount: "5", asset: "eth", to: bidder.address });
      await setBalance(bidder.address, 0);
      const gasless = true;

      await task("dex:swap", BIDDER, { side: "buy", amount: "0.5", gasless });
      await place(BIDDER, "sell 0.5 vTokens at 3 ETH", { gasless });
      await place(BIDDER, "buy 1 at 1.2 ETH", { gasless });
      await sellThrough();
      await time.increase(JIT_SECONDS);
      await task("order:cancel", BIDDER, { orders: ["1"], gasless });
      await task("order:claim", BIDDER, { gasless });
      await task("dex:withdraw", BIDDER, { amount: "all", asset: symbol, gasless });
      expect(await ethers.provider.getBalance(bidder)).to.equal(0n);
      expect(await vault.balanceOf(bidder)).to.be.within(eth(1.5), eth(1.503));

      // 5 ETH, less 0.79 for the swap and 1.2 for the bid.
      await task("dex:withdraw", BIDDER, { amount: "all", asset: "ETH", gasless });
      expect(await ethers.provider.getBalance(bidder)).to.be.closeTo(eth(3.01), eth(0.01));
      expect(await ethers.provider.getTransactionCount(bidder)).to.equal(0);
      expect((await task("dex:balance", BIDDER)).surplus.map(({ amount }) => amount)).to.deep.equal(["0", "0"]);
    } finally {
      await relayer.stop();
    }
  });

  it("runs the relayer as its own process, until it is told to stop [no-coverage]", async () => {
    const command = [require.resolve("hardhat/internal/cli/cli"), "relayer", "--port", "0", "--from", "19", "--json"];
    const child = spawn(process.execPath, command, { stdio: ["ignore", "pipe", "ignore"] });
    const exited = once(child, "exit");
    try {
      const [report] = await Promise.race([once(child.stdout, "data"), exited]);
      await task("dex:deposit", BIDDER, { amount: "1", asset: "ETH" });
      const { tip } = await task("dex:swap", BIDDER, { side: "buy", amount: "0.1", relayer: JSON.parse(report).url });
      expect((await task("dex:balance", "19")).surplus[0].amount).to.equal(tip);
    } finally {
      child.kill();
    }
    expect(await exited).to.deep.equal([0, null]);
  });
});

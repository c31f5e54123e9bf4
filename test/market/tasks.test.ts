import { loadFixture, setBalance, time } from "@nomicfoundation/hardhat-toolbox/network-helpers";
import { expect } from "chai";
import { parseEther } from "ethers";
import { MerkleTree } from "merkletreejs";
import { ethers, network } from "hardhat";
import { existsSync, rmSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { readAddressBook, writeAddressBook } from "../../src/addressBookFile";
import { launchFrom, marketText } from "../helpers/markets";
import { protocolFixture } from "../helpers/protocol";
import { runTask, taskJson } from "../helpers/tasks";
import { desk } from "./desk";

const FILE = {
  eligibility: "{ range: [0, 29] }",
  fees: "{ mint: 1%, redeem: 2%, swap: 3% }",
  pool: "{ price: 2 ETH }",
  liquidity: "{ nfts: 20 }",
};

describe("market tasks", () => {
  const { chain, write, launch, run, text, refuses } = desk();
  const near = (wei, eth, within = 1e-9) => expect(Number(wei) / 1e18).to.be.closeTo(eth, within);

  async function launched() {
    const { book, governance } = await protocolFixture();
    const [owner, , buyer] = await ethers.getSigners();
    const floor = await launchFrom(book, FILE);
    await time.increase(11 * 3600);
    return {
      ...floor,
      governance,
      owner,
      buyer,
      nft: await ethers.getContractAt("DemoCollection", floor.entry.collection),
    };
  }

  async function setUp() {
    const floor = await loadFixture(launched);
    chain.publish(floor.book);
    return floor;
  }

  describe("trading", () => {
    // The pool holds 20 vTokens and 40 ETH over the full range, so x * y = 800. Fees use a tick's price, within 0.01%.
    it("buys at the constant-product price plus the fee, and takes no more than it reports", async () => {
      const { nft, buyer } = await setUp();
      const before = await ethers.provider.getBalance(buyer);
      const { total, vaultFee, gasCost, quote } = await run("nft:buy", { ids: [3, 4], from: "2" });
      near(vaultFee, 2 * 0.02 * 2, 1e-5);
      near(BigInt(total) - BigInt(vaultFee), (800 / 18 - 40) / 0.997);
      near(quote.route.venueFee, ((800 / 18 - 40) / 0.997) * 0.003);
      expect(quote.route.total).to.equal(total);
      expect(before - (await ethers.provider.getBalance(buyer))).to.equal(BigInt(total) + BigInt(gasCost));
      expect([await nft.ownerOf(3), await nft.ownerOf(4)]).to.deep.equal([buyer.address, buyer.address]);
    });

    it("sells at the constant-product price less the fee, approving the router only once", async () => {
      const { nft, owner, entry } = await setUp();
      const before = await ethers.provider.getBalance(owner);
      const { total, vaultFee, gasCost } = await run("nft:sell", { ids: [25] });
      near(vaultFee, 0.01 * 2, 1e-5);
      near(BigInt(total) + BigInt(vaultFee), 40 - 800 / 20.997);
      expect((await ethers.provider.getBalance(owner)) - before).to.equal(BigInt(total) - BigInt(gasCost));
      expect(await nft.ownerOf(25)).to.equal(entry.vault);
      expect(await text("nft:sell", { ids: [26] }))
        .to.match(/^Sell 1 NFT \(26\) to FLOOR\n[^]*\nSold for/)
        .and.not.include("approve");
    });

    it("swaps for the swap fee", async () => {
      const { nft, owner } = await setUp();
      const { total, quote } = await run("nft:swap", { symbol: "floor", give: "25,26", take: "0x1, 2" });
      near(total, 2 * 0.03 * 2, 1e-4);
      expect([quote.total, await nft.ownerOf(1)]).to.deep.equal([total, owner.address]);
    });

    it("shows the premium on a new deposit, and passes it over when any NFT will do", async () => {
      await setUp();
      await run("nft:buy", { ids: [0] });
      await run("nft:sell", { ids: [0] });
      const block = await ethers.provider.getBlockNumber();
      expect(await text("nft:buy", { ids: [0], quote: true })).to.match(/A premium of 9\.9\d+ ETH/);
      expect(await ethers.provider.getBlockNumber()).to.equal(block);
      expect((await run("nft:buy", { any: 2 })).quote).to.deep.include({ ids: ["1", "2"], premium: "0" });
    });

    const mistakes = {
      "an unknown market": ["nft:buy", { symbol: "constructor", ids: [1] }, 'no market "constructor"; use FLOOR'],
      "an id that the vault lacks": ["nft:buy", { ids: [1, 25] }, "not in FLOOR's vault: 25;"],
      "an id named twice": ["nft:buy", { ids: [1, 1] }, "named twice: 1;"],
      "a purchase of nothing": ["nft:buy", {}, "say what to buy"],
      "a purchase of the whole pool": ["nft:buy", { any: 20 }, "too little liquidity to buy 20 NFTs"],
      "a venue with no pool": [
        "nft:buy",
        { ids: [1], venue: "dex" },
        "on the dex route to buy 1 NFT; take the pool route",
      ],
      "a price above the limit": ["nft:buy", { ids: [1], limit: "2 ETH" }, /costs 2.15\d+ ETH, above your limit/],
      "a price below the limit": ["nft:sell", { ids: [25], limit: "2 ETH" }, /brings 1.87\d+ ETH, below your limit/],
      "a limit with no unit": ["nft:sell", { ids: [25], limit: "2" }, '--limit: "2" is not an amount'],
      "a slippage with no unit": ["nft:sell", { ids: [25], slippage: "0.5" }, '--slippage: "0.5" is not a percentage'],
      "an ineligible id": ["nft:sell", { ids: [25, 30] }, "not eligible for FLOOR: 30;"],
      "someone else's NFT": ["nft:sell", { ids: [25], from: "2" }, "owns no NFT with the id 25;"],
      "a word as an id": ["nft:sell", { ids: ["ape"] }, '"ape" is not an id'],
      "an unknown account": ["nft:sell", { ids: [25], from: "99" }, '--from: "99" is not an account'],
      "an uneven swap": ["nft:swap", { give: "25", take: "1,2" }, "is uneven"],
      "an edit of a fixed rule": ["eligibility:edit", { allow: "30" }, "Range rule is fixed for good"],
      "a request where none is taken": ["request:make", { ids: [25] }, "takes no mint requests"],
    };
    for (const [name, [task, options, message]] of Object.entries(mistakes)) {
      it(`refuses ${name}`, async () => {
        await setUp();
        await refuses(task, options, message);
      });
    }

    it("refuses a buyer with too little ETH", async () => {
      const { buyer } = await setUp();
      await setBalance(buyer.address, parseEther("2"));
      await refuses("nft:buy", { ids: [1], from: buyer.address }, /has 2 ETH and the buy needs 2.17/);
    });

    it("says who has stopped an operation", async () => {
      const { market, owner, governance } = await setUp();
      await market.vault.connect(owner).setVaultFeatures(false, true, true);
      await market.factory.connect(governance).setIsGuardian(owner, true);
      await market.factory.connect(owner).pause(2);
      await refuses("nft:sell", { ids: [25] }, "manager has switched mint off");
      await refuses("nft:buy", { ids: [1] }, "a guardian has paused every vault's redeem");
      expect((await run("market:status")).stopped).to.deep.equal(["mint", "redeem"]);
    });
  });

  it("reports a market's prices, fees and holdings, and what the first account could sell", async () => {
    const { entry } = await setUp();
    const status = await run("market:status");
    expect(status).to.deep.include({ name: "Floor", vault: entry.vault, nfts: "20", stopped: [] });
    near(status.pool.price, 2);
    near(status.buy, (800 / 19 - 40) / 0.997 + 0.04, 1e-5);
    near(status.sell, 40 - 800 / 20.997 - 0.02, 1e-5);
    expect(status.sellable).to.deep.equal(Array.from({ length: 10 }, (_, index) => `${20 + index}`));
    expect(await text("market:status", { symbol: undefined })).to.include("mint 1%, redeem 2%, swap 3%");
  });

  it("checks a file without sending, launches it into the address book, and then has nothing left to do", async () => {
    await setUp();
    const file = write("second.yaml", marketText({ symbol: "SECOND" }));
    const block = await ethers.provider.getBlockNumber();
    expect((await runTask("market:check", { file })).stdout).to.include("at 1.5 ETH with 20 SECOND and 30 ETH");
    expect(await ethers.provider.getBlockNumber()).to.equal(block);
    const { vault } = await taskJson("market:launch", { file });
    const { markets, services } = readAddressBook(chain.bookPath);
    expect([Object.keys(markets), markets.SECOND.vault, services.rpc]).to.deep.equal([
      ["FLOOR", "SECOND"],
      vault,
      chain.url,
    ]);
    expect(await taskJson("market:launch", { file })).to.deep.include({ vault, steps: [] });
  });

  it("fails a check that finds a problem, and a launch of a malformed file", async () => {
    await setUp();
    const dear = write("dear.yaml", marketText({ symbol: "DEAR", pool: "{ price: 9000 ETH }" }));
    await refuses("market:check", { file: dear }, "the launch needs 180000 ETH");
    await refuses(
      "market:launch",
      { file: write("bad.yaml", marketText({ feez: "{}" })) },
      "bad.yaml:5 feez: unknown key",
    );
  });

  it("keeps a Merkle market's ids beside the address book, and proves an id as it sells it", async () => {
    await setUp();
    const list = write("ids.csv", "token id\n5\n8\n13\n21\n34\n55\n");
    const { vault } = await launch({ symbol: "FIB", eligibility: "{ merkle: ids.csv }", liquidity: "{ nfts: 3 }" });
    const token = await ethers.getContractAt("NFTXVaultUpgradeableV3", vault);
    expect(await token.allValidNFTs([21])).to.equal(false);
    await run("nft:sell", { symbol: "FIB", ids: [21] });
    expect(await token.holdingsContains(21)).to.equal(true);
    await refuses("nft:sell", { symbol: "FIB", ids: [6] }, "not eligible for FIB: 6");

    const kept = join(chain.folder, "localhost.ids", "FIB.json");
    expect(existsSync(kept)).to.equal(true);
    rmSync(kept);
    await refuses("nft:sell", { symbol: "FIB", ids: [34] }, "FIB.json is missing; run market:launch");
    await refuses(
      "nft:sell",
      { symbol: "FIB", ids: [34], list: write("other.csv", "34\n35\n") },
      "is not the one that FIB was",
    );
    await run("nft:sell", { symbol: "FIB", ids: [34], list });
    expect(await token.holdingsContains(34)).to.equal(true);
  });

  it("lists a file's ids with the root that merkletreejs gives", async () => {
    const root = new MerkleTree(["2", "10", "255"].map(ethers.id), ethers.keccak256, { sortPairs: true }).getHexRoot();
    const { stdout } = await runTask("eligibility:list", {
      file: write("list.txt", "My ids\n0xff\n10\n2\n10\n"),
      json: true,
    });
    expect(JSON.parse(stdout)).to.deep.equal({ count: 3, merkleRoot: root, ids: ["2", "10", "255"] });
  });

  describe("and their network", () => {
    /** The tests' chain under Ethereum's chain id. */
    async function disguise() {
      const server = createServer(async (request, response) => {
        const body = JSON.parse(Buffer.concat(await request.toArray()).toString());
        const answer = ({ id, method, params }) =>
          (method === "eth_chainId" ? Promise.resolve("0x1") : network.provider.send(method, params)).then(
            (result) => ({ id, result }),
            ({ message, data }) => ({ id, error: { code: 3, message, data } }),
          );
        response.end(JSON.stringify(await (Array.isArray(body) ? Promise.all(body.map(answer)) : answer(body))));
      });
      await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
      const close = () => new Promise((resolve) => server.close(resolve).closeAllConnections());
      return { rpc: `http://127.0.0.1:${server.address().port}`, close };
    }

    it("send to a real network only with consent, and notice a wrong or stopped node", async () => {
      const { book, nft, owner } = await setUp();
      const { rpc, close } = await disguise();
      const { isTTY } = process.stdin;
      try {
        process.stdin.isTTY = false;
        writeAddressBook(chain.bookPath, { ...book, services: { rpc } });
        await refuses("market:status", {}, "is for chain 31337, but localhost is chain 1");
        writeAddressBook(chain.bookPath, { ...book, chainId: 1, services: { rpc } });
        await refuses("nft:buy", { ids: [1] }, "is a real network and there is no terminal to ask on; pass --yes");
        await run("nft:buy", { ids: [1], yes: true });
        expect(await nft.ownerOf(1)).to.equal(owner.address);
      } finally {
        process.stdin.isTTY = isTTY;
        await close();
      }
      await refuses("market:status", {}, `no chain is running at ${rpc}; start one with \`npm start\``);
    });

    it("notice a book whose contracts are gone", async () => {
      const { book } = await setUp();
      chain.publish({ ...book, contracts: { ...book.contracts, Governance: `0x${"12".repeat(20)}` } });
      await refuses("market:status", {}, "are not on localhost; deploy them again");
    });

    it("need a devnet for all but the check of a demo", async () => {
      const { entry } = await setUp();
      rmSync(chain.bookPath);
      await refuses("nft:buy", { ids: [1] }, "no devnet is running; start one with `npm start`");
      await refuses("market:launch", { file: write("demo.yaml", marketText()) }, "no devnet is running");
      await refuses(
        "market:check",
        { file: write("real.yaml", marketText({ collection: entry.collection })) },
        "no devnet",
      );
      expect(await taskJson("market:check", { file: write("demo.yaml", marketText()) })).to.include({ ok: true });
    });
  });
});

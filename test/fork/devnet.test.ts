import { expect } from "chai";
import { parseEther } from "ethers";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { readAddressBook } from "../../src/addressBookFile";
import { providerFor } from "../../src/chain";
import { asOfFork } from "../../src/fork/deployment";
import { scratchFolder } from "../files/scratch";
import { marketText } from "../helpers/markets";
import { programs } from "../helpers/processes";
import { runTask } from "../helpers/tasks";
import { CHAIN_ID, KEY, startUpstream } from "./upstream";

describe("devnet --fork", () => {
  const scratch = scratchFolder();
  const start = programs();
  const hardhat = (folder, ...words) =>
    start(process.execPath, [require.resolve("hardhat/internal/cli/cli"), ...words], {
      cwd: join(__dirname, "../.."),
      env: { ...process.env, ESTUARY_DEPLOYMENTS: scratch.path(folder) },
    });
  const devnet = (folder, ...options) => hardhat(folder, "devnet", "--port", "0", ...options);

  describe("of a bare devnet", () => {
    let text, theirs, provider, head;
    before(async () => {
      await devnet("shared", "--bare").prints(/Ctrl-C/);
      text = readFileSync(scratch.path("shared/localhost.json"), "utf8");
      theirs = JSON.parse(text);
      provider = providerFor(theirs.services.rpc, 31337);
      head = await provider.getBlock("latest");
    });
    after(() => provider.destroy());

    afterEach("neither that chain nor its address book has changed", async () => {
      expect(readFileSync(scratch.path("shared/localhost.json"), "utf8")).to.equal(text);
      expect((await provider.getBlock("latest")).hash).to.equal(head.hash);
    });

    it("launches and trades on that chain's contracts", async () => {
      const report = JSON.parse(await devnet("shared", "--fork", theirs.services.rpc, "--once", "--json").output());
      expect(report.trades).to.have.length(8);
      expect(report.bookPath).to.equal(scratch.path("shared/localhost-fork.json"));
      const ours = readAddressBook(report.bookPath);
      const { contracts, startBlock } = theirs;
      expect(ours).to.deep.include({ contracts, startBlock, fork: { chainId: 31337, block: head.number } });

      // To the bare chain, that is a book from a later block.
      expect([ours.markets, (await asOfFork(provider, ours)).markets].map(Object.keys)).to.deep.equal([["FLOOR"], []]);
      const later = { ...ours, contracts: { ...contracts, MarketRouter: ours.markets.FLOOR.vault } };
      expect(await asOfFork(provider, later)).to.equal(undefined);
    });

    it("takes commands as localhost-fork, and keeps its own book from a fork of itself", async () => {
      await devnet("shared", "--fork", theirs.services.rpc, "--bare").prints(/--network localhost-fork[^]*Ctrl-C/);
      const { contracts, services } = readAddressBook(scratch.path("shared/localhost-fork.json"));
      await hardhat("shared", "dex:deposit", "2", "ETH", "--network", "localhost-fork").output();
      const fork = providerFor(services.rpc, 31337);
      expect(await fork.getBalance(contracts.CrocSwapDex).finally(() => fork.destroy())).to.equal(parseEther("2"));

      process.env.ESTUARY_DEPLOYMENTS = scratch.path("shared");
      const { stderr } = await runTask("devnet", { fork: services.rpc, port: 0, once: true }).finally(
        () => delete process.env.ESTUARY_DEPLOYMENTS,
      );
      expect(stderr).to.include("localhost-fork.json is the book of the chain to fork");
    });
  });

  describe("of a chain without Estuary", () => {
    let upstream;
    before(async () => (upstream = await startUpstream()));
    after(() => upstream.node.close());

    it("launches a collection of that chain and runs a vault on its Uniswap, on a node that searches no logs", async () => {
      const { node, weth, pool, collection, provider } = upstream;
      node.interfere = ({ method }) => method === "eth_getLogs" && [400, { error: { message: "range too wide" } }];
      const file = scratch.write("market.yaml", marketText({ collection, liquidity: "{ nfts: 15 }" }));
      const options = ["--market", file, "--fork-weth", weth, "--fork-pool", pool, "--once", "--json"];
      const fork = devnet("own", "--fork", node.url, ...options);
      const { trades, events } = JSON.parse(await fork.output());
      expect([trades.length, events]).to.deep.equal([8, []]);
      expect(fork.stderr).to.include("Moved 25 NFTs to the first account, by impersonating 3 holders");

      const book = readAddressBook(scratch.path("own/localhost.json"));
      expect([book.contracts.WETH, book.markets.FLOOR.collection]).to.deep.equal([weth, collection]);
      expect(book.fork).to.include({ chainId: CHAIN_ID, block: await provider.getBlockNumber() });
      expect(book.fork.uniswap.pool).to.equal(pool);
      expect(fork.stdout + fork.stderr + JSON.stringify(book)).not.to.include(KEY);
    });

    it("ends with one message when the node starts to limit it part-way", async () => {
      const { node } = upstream;
      node.asked = [];
      node.interfere = () => node.asked.length > 120 && [429, { error: { message: `${node.url} is over its quota` } }];
      const fork = devnet("limited", "--fork", node.url, "--once");
      expect(await fork.ended).to.equal(1);
      expect(fork.stdout).to.include("Deploying the protocol");
      expect(fork.stderr).to.match(
        /^Error: the forked node keeps limiting the rate of requests \(<url> is over its quota\); .*\n$/,
      );
    });
  });
});

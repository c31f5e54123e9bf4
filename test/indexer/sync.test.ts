import { mine, setCode, takeSnapshot } from "@nomicfoundation/hardhat-toolbox/network-helpers";
import { expect } from "chai";
import hre, { ethers } from "hardhat";
import { mkdtempSync, readFileSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { readAddressBook } from "../../src/addressBookFile";
import { serveChain } from "../../tasks/devnet/chain";
import { isRunning } from "../../tasks/indexer/folders";
import { startIndexer } from "../../tasks/indexer/launcher";
import { HOUR, encode } from "../helpers/vaults";
import { ask, caughtUp, expectIndexToEqualChain, post, until } from "./support/client";
import { SERVER, createDatabase, execute } from "./support/database";
import { lineTo } from "./support/line";
import { seeded } from "./support/random";
import { startTask } from "./support/task";
import { work } from "./support/workload";
import { createWorld } from "./support/world";

const SEED = process.env.ESTUARY_TEST_SEED ?? "estuary";

// A start costs seconds, so these tests share one indexer and one chain, and each goes on from the one before.
describe(`The index on ${SERVER ? "PostgreSQL" : "PGlite"}, with seed "${SEED}" [no-coverage]`, function () {
  this.timeout(900_000);
  const random = seeded(SEED);
  const log = [];
  let world, chain, line, database, options, indexer, task, url;

  const health = async () => {
    const response = await fetch(url.replace("graphql", "healthy"));
    return { code: response.status, ...(await response.json()) };
  };

  before(async () => {
    world = await createWorld();
    await work(world, random);
    await work(world, random);
    [chain, database] = [await serveChain(hre, 0), await createDatabase()];
    line = await lineTo(chain.url);
    const dataFolder = mkdtempSync(join(tmpdir(), "estuary-indexer-"));
    options = {
      book: world.book,
      rpcUrl: line.url,
      database: database.url,
      dataFolder,
      log: (text) => log.push(text),
    };
    indexer = startIndexer(options);
    url = await indexer.ready;
  });

  afterEach(function () {
    if (this.currentTest.state === "failed") console.error(log.join("\n"));
  });

  after(async () => {
    await indexer?.stop();
    await task?.kill("SIGINT");
    line?.cut();
    await chain?.close();
    await database?.drop();
    if (options) rmSync(options.dataFolder, { recursive: true });
  });

  it("equals the chain after a backfill of all four systems", async () => {
    const counts = await expectIndexToEqualChain(url, world);
    expect(Object.keys(counts).filter((name) => counts[name] === 0)).to.deep.equal([]);
    expect(await health()).to.include({ code: 200, status: "ok" });
  });

  it("equals the chain as new blocks arrive", async () => {
    await work(world, random);
    await expectIndexToEqualChain(url, world);
  });

  it("keeps candles that agree with the swaps", async () => {
    const pool = world.pools[0];
    const candle = "start: periodStartUnix open high low close volumeToken1";
    const found = await ask(
      url,
      `{ pool(id: "${pool.target}") { token0Price poolHourData { ${candle} } poolDayData { txCount } txCount } }`,
    );
    const price = (log) => 2 ** 192 / Number(log.args.sqrtPriceX96) ** 2;
    const moves = [...(await pool.queryFilter("Initialize")), ...(await pool.queryFilter("Swap"))];
    const times = await Promise.all(moves.map(async (log) => (await log.getBlock()).timestamp));
    const candles = found.pool.poolHourData;
    expect(candles.length).to.be.above(2);
    for (const { start, open, high, low, close, volumeToken1 } of candles) {
      const within = moves.filter((_, index) => times[index] >= start && times[index] < Number(start) + HOUR);
      const prices = [moves.findLast((_, index) => times[index] < start) ?? moves[0], ...within].map(price);
      const expected = [prices[0], Math.max(...prices), Math.min(...prices), prices.at(-1)];
      [open, high, low, close].forEach((text, index) => expect(Number(text)).to.be.closeTo(expected[index], 1e-12));
      const volume = within.reduce((sum, { args: { amount1 = 0n } }) => sum + (amount1 < 0n ? -amount1 : amount1), 0n);
      expect(volumeToken1).to.equal(`${volume}`);
    }
    expect(candles.at(-1).close).to.equal(found.pool.token0Price);
    expect(found.pool.poolDayData.reduce((sum, day) => sum + Number(day.txCount), 0)).to.equal(
      Number(found.pool.txCount),
    );
  });

  it("accounts for every wei of vault fees and premiums", async () => {
    const { activityEvents, feeReceipts } = await ask(
      url,
      "{ activityEvents { fee premium } feeReceipts(first: 1000) { amount } }",
    );
    const total = (rows, field) => rows.reduce((sum, row) => sum + BigInt(row[field]), 0n);
    const { weth, distributor, vault, multiVault } = world;
    const paid = (await weth.queryFilter(weth.filters.Transfer([vault.target, multiVault.target]))).map(({ args }) => ({
      to: args[1],
      amount: args[2],
    }));
    const [fees, premiums] = [true, false].map((isFee) =>
      total(
        paid.filter(({ to }) => (to === distributor.target) === isFee),
        "amount",
      ),
    );
    expect(premiums).to.be.above(0n);
    expect([total(activityEvents, "fee"), total(activityEvents, "premium")]).to.deep.equal([fees, premiums]);
    expect(total(feeReceipts, "amount")).to.equal(fees - (await weth.balanceOf(distributor)));
  });

  it("answers every example of the manual with rows", async () => {
    const manual = readFileSync(join(__dirname, "../../docs/indexer.md"), "utf8");
    const examples = [...manual.matchAll(/```graphql\n(.*?)```/gs)].map(([, query]) => query);
    expect(examples.length).to.be.at.least(5);
    const variables = { vault: world.vault.target, pool: world.pools[0].target, user: world.alice.address, after: "" };
    for (const query of examples) {
      for (const [root, value] of Object.entries(await ask(url, query, variables))) {
        expect(Object.keys(value ?? {}), root).not.to.be.empty;
      }
    }
  });

  it("lets a page of another origin query it", async () => {
    const headers = {
      Origin: "http://127.0.0.1:1",
      "Access-Control-Request-Method": "POST",
      "Access-Control-Request-Headers": "content-type",
    };
    const allowed = (await fetch(url, { method: "OPTIONS", headers })).headers;
    expect([allowed.get("access-control-allow-origin"), allowed.get("access-control-allow-headers")]).to.deep.equal([
      "*",
      "content-type",
    ]);
  });

  it("undoes a reorg, its own block number included, and follows the new branch", async () => {
    const [snapshot, pid] = [await takeSnapshot(), indexer.pid()];
    const fork = await ethers.provider.getBlockNumber();
    await world.amm.createPool(world.vault, world.weth, 500);
    while ((await ethers.provider.getBlockNumber()) < fork + 18) await work(world, random, 1);
    await caughtUp(url);
    expect((await ask(url, "{ pools { id } }")).pools).to.have.length(3);

    await snapshot.restore();
    await expectIndexToEqualChain(url, world);
    expect(
      (await post(url, `{ _meta(block: { number_gte: ${fork + 1} }) { deployment } }`)).errors[0].message,
    ).to.include(`only indexed up to block number ${fork} `);
    await work(world, random, 8);
    await expectIndexToEqualChain(url, world);
    expect(indexer.pid()).to.equal(pid);
  });

  it("serves its last state while the node is down, says so, and then catches up", async () => {
    line.cut();
    await work(world, random, 8);
    await until(() => log.some((text) => text.includes("the node does not answer")));
    expect(await health()).to.include({ code: 503, status: "node unreachable" });
    expect((await ask(url, "{ pools { id } }")).pools).to.have.length(2);

    await line.mend();
    await expectIndexToEqualChain(url, world);
  });

  it("follows hardhat_mine, whose filler blocks have no parent hash", async () => {
    const pid = indexer.pid();
    await mine(12);
    await work(world, random, 1);
    await caughtUp(url);
    expect(indexer.pid()).to.equal(pid);
  });

  it("equals the chain after it is killed in mid-work", async () => {
    const pid = indexer.pid();
    await work(world, random, 8);
    process.kill(pid, "SIGKILL");
    await work(world, random, 8);
    await until(() => indexer.pid() !== pid);
    await expectIndexToEqualChain(url, world);
    expect(log.join("\n")).to.include("Restarting the indexer: it ended with SIGKILL").and.not.include("25 seconds");
  });

  it("rebuilds after a reorg deeper than finality", async () => {
    const snapshot = await takeSnapshot();
    await work(world, random, 3);
    await mine(31);
    await caughtUp(url);
    await snapshot.restore();
    await work(world, random, 3);
    await expectIndexToEqualChain(url, world);
    expect(log).to.include("Discarding the stored index, to build it anew");
  });

  it("leaves no process when stopped, and goes on from its stored index when started as a task", async () => {
    const { deployment } = (await ask(url, "{ _meta { deployment } }"))._meta;
    await indexer.stop();
    expect(isRunning(indexer.pid())).to.equal(false);
    await work(world, random, 5);
    log.length = 0;
    task = await startTask(options);
    url = task.report.graphql;
    expect(readAddressBook(task.bookPath).services.graphql).to.equal(url);
    await expectIndexToEqualChain(url, world);
    expect((await ask(url, "{ _meta { deployment } }"))._meta).to.deep.equal({ deployment });
    expect(log.filter((text) => !text.startsWith("Indexed"))).to.deep.equal([]);
  });

  if (SERVER) {
    it("serves the same index from a further, read-only process", async () => {
      const reader = startIndexer({ ...options, readOnly: true });
      try {
        const second = await reader.ready;
        expect(second).not.to.equal(url);
        await work(world, random, 3);
        await expectIndexToEqualChain(second, world);
      } finally {
        await reader.stop();
      }
    });
  } else {
    it("keeps a second indexer out of its database", async () => {
      await expect(startIndexer(options).ready).to.be.rejectedWith(
        `process ${task.pid} is already indexing this chain`,
      );
      expect(await health()).to.include({ code: 200 });
    });
  }

  it("is not stopped by a token or collection whose symbol() reverts or returns rubbish", async () => {
    // Copies what follows these 14 bytes into memory, and returns it.
    const returning = (data) =>
      `0x61${ethers.toBeHex(ethers.dataLength(data), 2).slice(2)}80600e6000396000f30000${data.slice(2)}`;
    const text = (value) => returning(encode(["bytes"], [value]));
    const utf8 = (value) => text(ethers.toUtf8Bytes(value));
    const cases = [
      ["0x60006000fd", null], // reverts
      ["0xfe", null], // an invalid opcode
      ["0x5b600056", null], // never ends
      ["0x00", null], // returns nothing
      ["0x", null], // has no code
      [returning(`0x${"ff".repeat(96)}`), null],
      [returning(encode(["uint256", "uint256"], [32, 2n ** 40n])), null],
      [text("0xc328"), null],
      [utf8("a\0b"), null],
      [returning(ethers.encodeBytes32String("MKR")), "MKR"],
      [utf8("'); drop table token; --<b>\\N"), "'); drop table token; --<b>\\N"],
      [utf8("🦀".repeat(3000)), "🦀".repeat(256)],
    ];
    const tokens = cases.map((_, index) => ethers.toBeHex(0xbad000 + index, 20));
    for (const [index, [code]] of cases.entries()) {
      await setCode(tokens[index], code);
      await world.amm.createPool(tokens[index], world.weth, 3000);
    }
    await world.factory.createVault("N\0UL", "\0", tokens[0], false, true);
    await caughtUp(url);

    const found = await ask(
      url,
      `query($tokens: [ID!]) { tokens(where: { id_in: $tokens }) { name symbol decimals } asset(id: "${tokens[0]}") { symbol vaults { token { name } } } }`,
      { tokens },
    );
    expect(found.tokens.map(({ symbol }) => symbol)).to.deep.equal(cases.map(([, symbol]) => symbol));
    expect(found.tokens.slice(0, 6).map(({ name, decimals }) => [name, decimals])).to.deep.equal(
      Array(6).fill([null, null]),
    );
    expect(found.asset).to.deep.equal({ symbol: null, vaults: [{ token: { name: "NUL" } }] });
    expect(log.join()).not.to.include("Restarting");
  });

  it("links a pool to a vault that is created after it", async () => {
    const { factory, amm, nft, weth } = world;
    const vault = await factory.computeVaultAddress(nft, "Late", "LATE");
    await amm.createPool(vault, weth, 3000);
    const pool = await ethers.getContractAt("UniswapV3PoolUpgradeable", await amm.getPool(vault, weth, 3000));
    await pool.initialize(2n ** 97n);
    await caughtUp(url);
    await factory.createVault("Late", "LATE", nft, false, true);
    await caughtUp(url);
    expect(
      await ask(url, `{ pool(id: "${pool.target}") { token0Price token1Price vault { token { symbol } } } }`),
    ).to.deep.equal({
      pool: { token0Price: "0.25", token1Price: "4", vault: { token: { symbol: "LATE" } } },
    });
  });

  if (SERVER) {
    it("releases its lock and withdraws its URL on SIGTERM", async () => {
      const { deployment } = (await ask(url, "{ _meta { deployment } }"))._meta;
      expect(await task.kill("SIGTERM")).to.deep.equal([0, null]);
      const { rows } = await execute(database.url, `select value from ${deployment}._ponder_meta`);
      expect(rows[0].value.is_locked).to.equal(0);
      expect(readAddressBook(task.bookPath).services).to.have.keys("rpc");
    });
  } else {
    it("leaves no process when the task is killed", async () => {
      const folder = readdirSync(options.dataFolder).find((name) => name.startsWith("31337-"));
      const [, ponder] = readFileSync(join(options.dataFolder, folder, "lock"), "utf8")
        .split(" ")
        .map(Number);
      expect(isRunning(ponder)).to.equal(true);
      await task.kill("SIGKILL");
      await until(() => !isRunning(ponder));
    });
  }
});

// Packs the tree as `npm run build` left it, and uses the tarball as a stranger would, in an empty folder.
import { expect } from "chai";
import { build } from "esbuild";
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire, isBuiltin } from "node:module";
import { basename, delimiter, dirname, join } from "node:path";
import { scratchFolder } from "../files/scratch";
import { programs } from "../helpers/processes";

const ROOT = join(__dirname, "../..");

/** Without what would lead npm, Hardhat or Estuary back to this checkout. */
const env = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) => !/^(npm_config_local_prefix|ESTUARY_|HARDHAT_|TS_NODE|NODE_PATH)/.test(name),
    ),
  ),
  PATH: process.env.PATH.split(delimiter)
    .filter((folder) => !folder.includes("node_modules"))
    .join(delimiter),
};

/** Two days of hourly bars, in which the price climbs a tick an hour. */
const HISTORY = [
  "timestamp,openTick,closeTick,lowestTick,highestTick,inAmount0,inAmount1,netAmount0,netAmount1,currentLiquidity",
  ...Array.from({ length: 48 }, (_, hour) =>
    [1_700_000_000 + hour * 3600, hour, hour + 1, hour, hour + 1, 0, 501, -499, 501, 10 ** 7].join(),
  ),
].join("\n");

describe("The package, installed from its tarball", () => {
  const scratch = scratchFolder();
  const start = programs();
  let app, packed;

  const launch = (command, ...words) => start(command, words, { cwd: app, env });
  const run = (command, ...words) => launch(command, ...words).output();
  const install = (...names) => run("npm", "install", "--prefer-offline", "--no-audit", "--no-fund", ...names);
  const estuary = (...words) => run(join(app, "node_modules/.bin/estuary"), ...words);
  const report = async (...words) => JSON.parse(await estuary(...words, "--json"));
  const installed = (path) => join(app, "node_modules/estuary", path);
  const book = () => JSON.parse(readFileSync(join(app, "deployments/localhost.json"), "utf8"));

  function write(name, text) {
    mkdirSync(dirname(join(app, name)), { recursive: true });
    writeFileSync(join(app, name), text);
  }

  /** Writes out the manual's examples that begin by naming these files. */
  function copyFromManual(...names) {
    const blocks = readFileSync(join(ROOT, "docs/package.md"), "utf8").split(/^```\w*\n/m);
    for (const name of names)
      write(
        name,
        blocks.find((block) => block.startsWith(`// ${name}\n`)),
      );
  }

  before(async () => {
    expect(existsSync(join(ROOT, "dist/console")), "a build; run `npm run build` first").to.equal(true);
    const words = ["pack", "--ignore-scripts", "--json", "--pack-destination", scratch.path()];
    [packed] = JSON.parse(await start("npm", words, { cwd: ROOT, env }).output());
    app = scratch.path("an app");
    write("package.json", "{}");
    await install(scratch.path(packed.filename));
  });

  it("holds no tests, mocks or compiler's records", () => {
    const paths = packed.files.map(({ path }) => path);
    expect(paths.filter((path) => /^(test|contracts\/test|dist\/(bench|scripts))\/|build-info|\.dbg\./.test(path))).to
      .be.empty;
    expect(paths).to.include.members(["LICENSE", "schema/market.schema.json", "dist/typechain-types/index.d.ts"]);
  });

  it("declares every package that its code loads", () => {
    const { dependencies } = JSON.parse(readFileSync(installed("package.json"), "utf8"));
    const code = packed.files.filter(({ path }) => /^(bin|dist\/(?!console)).*\.js$/.test(path));
    const texts = code.map(({ path }) => readFileSync(installed(path), "utf8"));
    const names = texts.flatMap((text) =>
      [...text.matchAll(/\brequire\("((?:@[\w-]+\/)?\w[^/"]*)/g)].map(([, name]) => name),
    );
    expect(names).to.include("ethers");
    expect([...new Set(names)].filter((name) => !isBuiltin(name) && !dependencies[name])).to.be.empty;
  });

  it("has an SDK that loads without Hardhat, and one that bundles for a browser", async () => {
    const script = `require("estuary").openMarket.name + require("estuary/query").gql.name + Object.keys(require.cache).some((path) => path.includes("/hardhat/"))`;
    expect(await run("node", "-p", script)).to.equal("openMarketgqlfalse\n");
    const entry = createRequire(join(app, "package.json")).resolve("estuary/browser");
    const { outputFiles } = await build({ entryPoints: [entry], bundle: true, write: false, platform: "browser" });
    expect(outputFiles[0].text).to.include("quoteBuy");
  });

  it("names itself in its help and its advice", async () => {
    const help = await estuary("--help");
    expect(help).to.include("Usage: estuary").and.include("protocol:deploy").and.not.include("flatten");
    expect(await estuary("devnet", "--help"))
      .to.include("Usage: estuary")
      .and.include("--fork");
    expect(await estuary("--version")).to.equal(`${packed.version}\n`);
    const status = launch("npx", "estuary", "market:status", "FLOOR");
    expect(await status.ended).to.equal(1);
    expect(status.stderr).to.include("start one with `npx estuary devnet`");
  });

  it("runs the main job with no compile, and keeps its files in the folder", async () => {
    const devnet = launch("npx", "estuary", "devnet", "--once", "--port", "0");
    expect(await devnet.output())
      .to.include("Rebalanced")
      .and.not.include("Skipped");
    expect(devnet.stderr).to.equal("");
    expect(book().markets).to.have.keys("FLOOR");
    expect(readdirSync(app)).to.have.members(["deployments", "node_modules", "package-lock.json", "package.json"]);
    expect(readdirSync(installed(""))).not.to.include.oneOf(["cache", "deployments", ".estuary"]);
  });

  it("reads an id list, and backtests a history to a report", async () => {
    write("ids.txt", "3\n1\n");
    expect(await report("eligibility:list", "ids.txt")).to.deep.include({ count: 2, ids: ["1", "3"] });
    write("history.csv", HISTORY);
    const { bars } = await report("vault:backtest", "history.csv", "--fee", "0.3%", "--report", "report.html");
    expect(bars).to.equal(48);
    expect(readFileSync(join(app, "report.html"), "utf8")).to.include("<svg");
  });

  describe("with a devnet running", () => {
    let devnet;
    before(async () => {
      devnet = launch("npx", "estuary", "devnet", "--port", "0");
      const failed = () => expect(devnet.stderr).not.to.include("service has stopped");
      for (const service of ["relayer", "console", "graphql"])
        await devnet.prints(new RegExp(`^${service} +http`, "m"), failed);
    });

    it("serves the indexer, the relayer and the console", async () => {
      const { services, markets, contracts } = book();
      const get = async (url) => (await fetch(url)).text();
      const script = `require("estuary/query").queryGraph({ url: "${services.graphql}", query: "{ vaults { id } }", requiredBlock: 
        ${Number(await blockNumber(services.rpc))}, pollInterval: 200, maxAttempts: 600 }).then(({ vaults }) => console.log(vaults[0].id))`;
      expect(await run("node", "-e", script)).to.equal(`${markets.FLOOR.vault.toLowerCase()}\n`);
      expect(await get(`${services.relayer}/terms`)).to.include(contracts.CrocSwapDex);
      expect(await get(services.console)).to.include("console.js");
      expect(await get(`${services.console}/console.js`)).to.include("eip6963");
      expect(await get(`${services.console}/address-book.json`)).to.include(services.graphql);
      expect(devnet.stdout).to.include("npx estuary market:status FLOOR");
    });

    it("launches a market, trades, and runs the manual's script", async () => {
      expect(await report("market:launch", installed("examples/merkle.yaml"))).to.include({ symbol: "PROVEN" });
      const { holdings } = await report("market:status", "PROVEN");
      await estuary("nft:buy", "PROVEN", holdings[0].id);
      await estuary("nft:sell", "PROVEN", holdings[0].id, "--slippage", "20%");
      expect(await estuary("order:list", "FLOOR", "--from", "2")).to.include("open");
      expect(await estuary("vault:keep", "--once")).to.include("FLOOR");
      copyFromManual("buy.mjs");
      expect(await run("node", "buy.mjs")).to.match(/^Bought \d+ for \d+ wei/);
    });

    it("audits, rehearses an upgrade, and writes the sources and the console out", async () => {
      expect(await report("protocol:audit")).to.include({ passed: true });
      const upgrade = await report("protocol:upgrade", "vault", "--redeploy", "--dry-run", "--from", "1");
      expect(upgrade).to.include({ state: "rehearsed" });
      const { folder, failures } = await report("protocol:verify");
      expect([failures, existsSync(join(folder, "index.json"))]).to.deep.equal([0, true]);
      await estuary("console:export", "site");
      expect(readdirSync(join(app, "site"))).to.include.members(["index.html", "console.js", "address-book.json"]);
    });

    it("plans a deployment on a network that the environment names", async () => {
      const words = ["protocol:deploy", "--network", "localhost", "--dry-run", "--json"];
      const elsewhere = { ...env, LOCALHOST_RPC_URL: book().services.rpc, ESTUARY_DEPLOYMENTS: scratch.path("other") };
      const planned = start(join(app, "node_modules/.bin/estuary"), words, { cwd: app, env: elsewhere });
      expect(JSON.parse(await planned.output()).plan).to.have.length.above(30);
    });

    it("leaves no process after Ctrl-C", async () => {
      const table = () =>
        execFileSync("ps", ["-A", "-o", "pid=,ppid=,stat=,args="], { encoding: "utf8" })
          .trim()
          .split("\n")
          .map((line) => line.trim().split(/\s+/));
      const rows = table();
      const below = (pid) => rows.filter(([, parent]) => parent === pid).flatMap((row) => [row, ...below(row[0])]);
      const family = below(String(devnet.pid));
      expect(family.join(), "the indexer's process").to.include("ponder");
      devnet.signal("SIGINT");
      await devnet.ended;
      expect(table().filter(([pid, , state]) => !state.startsWith("Z") && family.some((row) => row[0] === pid))).to.be
        .empty;
    });
  });

  // Last, since the packages that it adds could make up for one that ours fails to declare.
  describe("in a fresh Hardhat project", () => {
    it("provides its interfaces, fixture, types and tasks", async () => {
      await install("--save-dev", "hardhat@2.29", "@nomicfoundation/hardhat-toolbox@6", "typescript@5.9");
      copyFromManual("hardhat.config.ts", "contracts/Gift.sol", "test/gift.ts");
      const compilerOptions = {
        target: "es2020",
        module: "commonjs",
        strict: true,
        esModuleInterop: true,
        skipLibCheck: true,
      };
      write("tsconfig.json", JSON.stringify({ compilerOptions }));
      const interfaces = packed.files.filter(({ path }) => /^contracts\/\w+\/interfaces\//.test(path));
      const imports = interfaces.map(({ path }, at) => `import "estuary/${path}" as Interface${at};`);
      write(
        "contracts/All.sol",
        ["// SPDX-License-Identifier: MIT", "pragma solidity ^0.8.28;", ...imports].join("\n"),
      );

      expect(await run("npx", "hardhat", "test", "--typecheck")).to.include("1 passing");
      const compiled = readdirSync(join(app, "artifacts/estuary"), { recursive: true }).map((path) => basename(path));
      expect(compiled).to.include("IMarketRouter.json").and.not.include("MarketRouter.json");
      expect(await run("npx", "hardhat", "eligibility:list", "ids.txt", "--json")).to.include("merkleRoot");
    });
  });
});

async function blockNumber(url) {
  const body = JSON.stringify({ jsonrpc: "2.0", id: 1, method: "eth_blockNumber", params: [] });
  return (await (await fetch(url, { method: "POST", body })).json()).result;
}

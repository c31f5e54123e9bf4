import { expect } from "chai";
import { JsonRpcProvider } from "ethers";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";
import { readAddressBook } from "../../src/addressBookFile";
import { scratchFolder } from "../files/scratch";
import { marketText } from "../helpers/markets";
import { runTask } from "../helpers/tasks";

describe("devnet", () => {
  const scratch = scratchFolder();
  const children = [];
  afterEach(() => children.splice(0).forEach((child) => child.kill("SIGKILL")));

  function start(...options) {
    const env = { ...process.env, ESTUARY_DEPLOYMENTS: scratch.path() };
    const command = [require.resolve("hardhat/internal/cli/cli"), "devnet", "--port", "0", ...options];
    const child = spawn(process.execPath, command, { cwd: join(__dirname, "../.."), env });
    const printed = { stdout: "", stderr: "" };
    for (const stream of ["stdout", "stderr"]) child[stream].on("data", (text) => (printed[stream] += text));
    children.push(child);
    return { child, printed, ended: once(child, "close").then(([code]) => code) };
  }

  async function report(...options) {
    const { printed, ended } = start("--once", "--json", ...options);
    expect(await ended, printed.stderr).to.equal(0);
    return JSON.parse(printed.stdout);
  }

  it("launches the example, trades both ways, fills a limit order and rebalances [no-coverage]", async () => {
    const { trades, events, status } = await report();
    expect(trades.map(({ quote }) => quote.side)).to.include.members(["buy", "sell", "swap"]);
    expect(events.join("\n")).to.include("leaves it filled").and.include("Rebalanced").and.not.include("Skipped");
    const { markets } = readAddressBook(scratch.path("localhost.json"));
    expect(markets.FLOOR).to.include({ vault: status.vault, managedVault: status.managedVault.address });
  });

  it("stays up with a market too small for most trades, at the real time, until Ctrl-C [no-coverage]", async () => {
    const file = scratch.write("one.yaml", marketText({ symbol: "ONE", eligibility: "{ merkle: [7] }" }));
    const { child, printed, ended } = start("--market", file);
    while (!printed.stdout.includes("Ctrl-C")) {
      await Promise.race([once(child.stdout, "data"), ended.then(() => expect.fail(printed.stderr))]);
    }
    expect(printed.stdout).to.include("Skipped a buy: ONE has too little liquidity");
    expect(existsSync(scratch.path("localhost.ids/ONE.json"))).to.equal(true);
    const provider = new JsonRpcProvider(readAddressBook(scratch.path("localhost.json")).services.rpc, 31337);
    expect((await provider.getBlock("latest")).timestamp).to.be.closeTo(Date.now() / 1000, 600);
    provider.destroy();
    child.kill("SIGINT");
    expect(await ended).to.equal(0);
  });

  it("refuses a busy port, a bad file and options that clash, before it starts anything", async () => {
    const server = createServer().listen(0, "127.0.0.1");
    await once(server, "listening");
    const { port } = server.address();
    const refusals = [
      [{}, `port ${port} is in use; stop what runs there`],
      [{ market: scratch.path("none.yaml") }, "none.yaml does not exist"],
      [{ market: "any.yaml", bare: true }, "--bare launches no market"],
    ];
    try {
      for (const [options, message] of refusals) {
        const { code, stdout, stderr } = await runTask("devnet", { port, once: true, ...options });
        expect([code, stdout]).to.deep.equal([1, ""]);
        expect(stderr).to.include(message);
      }
    } finally {
      server.close();
    }
  });
});

import { expect } from "chai";
import { JsonRpcProvider } from "ethers";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { PACKAGE_ROOT } from "../../deploy/build";
import { scratchFolder } from "../files/scratch";
import { CHAIN_ID, deployer, proposer, serve, testNetworks, until } from "./network";

describe("The protocol commands, as processes [no-coverage]", () => {
  const folder = scratchFolder();
  const open = testNetworks();
  const cleanUps = [];
  afterEach(async () => {
    for (const cleanUp of cleanUps.splice(0).reverse()) await cleanUp();
  });

  /** Runs Hardhat with none of the developer's own keys, URLs or `vars`. */
  function start(command, variables = {}) {
    const home = { HOME: folder.path("home"), XDG_CONFIG_HOME: folder.path("home"), APPDATA: folder.path("home") };
    const { PATH, SOLC_PATH } = process.env;
    const env = { PATH, SOLC_PATH, HARDHAT_DISABLE_TELEMETRY_PROMPT: "true", ...home, ...variables };
    const cli = require.resolve("hardhat/internal/cli/cli.js");
    const child = spawn(process.execPath, [cli, ...command.split(" ")], { cwd: PACKAGE_ROOT, env });
    const run = { child, stdout: "", stderr: "", code: undefined, ended: undefined };
    child.stdout.on("data", (chunk) => (run.stdout += chunk));
    child.stderr.on("data", (chunk) => (run.stderr += chunk));
    run.ended = once(child, "close").then(([code, signal]) => Object.assign(run, { code: code ?? signal }));
    cleanUps.push(() => child.kill("SIGKILL") && run.ended);
    return run;
  }
  const finish = (command, variables) => start(command, variables).ended;

  it("resume on a plain Hardhat node after a kill, pass the audit, and then send nothing", async () => {
    const node = start("node --hostname 127.0.0.1 --port 0");
    const address = /http:\/\/127\.0\.0\.1:\d+/;
    await until(() => address.test(node.stdout) || node.code !== undefined);
    const [url] = address.exec(node.stdout);
    const chain = new JsonRpcProvider(url, 31_337, { staticNetwork: true, cacheTimeout: -1, batchStallTime: 0 });
    cleanUps.push(() => chain.destroy());

    // The worst moment: the node has the transaction, and the deployment has not heard its hash.
    let sends = 0;
    const gate = await serve({
      async request({ method, params }) {
        const answer = await chain.send(method, params ?? []);
        if (method === "eth_sendTransaction" && ++sends === 30) await (killed.child.kill("SIGKILL") && killed.ended);
        return answer;
      },
    });
    cleanUps.push(gate.close);
    const env = { ESTUARY_DEPLOYMENTS: folder.path("local"), LOCALHOST_RPC_URL: url };
    const deploy = "protocol:deploy --network localhost --yes";
    const killed = start(deploy, { ...env, LOCALHOST_RPC_URL: gate.url });
    expect([(await killed.ended).code, await chain.getBlockNumber()]).to.deep.equal(["SIGKILL", 30]);
    const planned = Number(/(\d+) transactions: /.exec(killed.stdout)[1]);

    const resumed = await finish(deploy, env);
    expect(resumed.code, resumed.stderr).to.equal(0);
    expect((await finish("protocol:audit --network localhost", env)).stdout).to.match(/Passed: \d+ checks, 0 findings/);
    const third = await finish(`${deploy} --json`, env);
    expect(JSON.parse(third.stdout)).to.deep.include({ plan: [] }).and.have.nested.property("contracts.MarketRouter");
    expect(await chain.getBlockNumber()).to.equal(planned);
  });

  it("sign with a key from the environment, which reaches no file and no log, nor does the node's URL", async () => {
    const network = await open({ timed: false });
    const secrets = { ESTUARY_PRIVATE_KEY: deployer.privateKey, ESTUARY_PROPOSER_KEY: proposer.privateKey.slice(2) };
    const env = {
      ...secrets,
      ESTUARY_DEPLOYMENTS: network.folder,
      TESTNET_RPC_URL: `${await network.url()}/v2/APIKEY789`,
    };
    const parameters = { version: 1, chainId: CHAIN_ID, weth: "deploy", timelockDelay: 0, oracleLength: 102 };
    writeFileSync(network.files.parameters, JSON.stringify({ ...parameters, proposers: [proposer.address] }));
    const methods = new Set();
    network.fault = (method, _params, forward) => methods.add(method) && forward();

    const unconfirmed = await finish("protocol:deploy --network testnet", env);
    expect([unconfirmed.code, await network.sent()]).to.deep.equal([1, 0]);
    expect(unconfirmed.stderr).to.include("pass --yes to send");

    // Vaults that come after the AMM are linked to it through the timelock.
    await network.deploy({ systems: ["amm"], ...parameters, weth: undefined, guardians: [] });
    methods.clear();
    const deployed = await finish("protocol:deploy --network testnet --systems nftx --yes", env);
    expect(deployed.stdout, deployed.stderr).to.include("Done: make the fee distributor known to the AMM");
    expect([...methods])
      .to.include("eth_sendRawTransaction")
      .and.not.include("eth_sendTransaction");
    const audited = await finish("protocol:audit --network testnet", env);
    expect(audited.code, audited.stdout).to.equal(0);

    const files = readdirSync(network.folder).map((name) => readFileSync(join(network.folder, name), "utf8"));
    const written = [...files, ...[unconfirmed, deployed, audited].map(({ stdout, stderr }) => stdout + stderr)].join();
    for (const secret of [deployer.privateKey.slice(2), secrets.ESTUARY_PROPOSER_KEY, "APIKEY789"]) {
      expect(written).not.to.include(secret);
    }
  });

  it("name the variable to set for a network with no URL, and do not repeat a malformed key", async () => {
    const env = { ESTUARY_DEPLOYMENTS: folder.path("none") };
    const noUrl = await finish("protocol:deploy --network sepolia", env);
    expect([noUrl.code, noUrl.stderr.includes("hardhat vars set SEPOLIA_RPC_URL")]).to.deep.equal([1, true]);
    const badKey = await finish("protocol:deploy", { ...env, ESTUARY_PRIVATE_KEY: "correct horse battery" });
    expect(badKey.stderr).to.include("ESTUARY_PRIVATE_KEY is not a private key").and.not.include("horse");
  });
});

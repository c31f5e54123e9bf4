import { id, toQuantity, Wallet } from "ethers";
import hre from "hardhat";
import { TASK_NODE_CREATE_SERVER } from "hardhat/builtin-tasks/task-names";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { build } from "../../deploy/build";
import { BEFORE_HANDOVER } from "../../deploy/handover";
import { protocolBlueprint, systemsIn } from "../../deploy/protocol";
import { readAddressBook } from "../../src/addressBookFile";
import { providerFor } from "../../src/chain";
import { developmentParameters } from "../../src/ops/defaults";
import { deploy } from "../../src/ops/deploy";
import { networkFiles } from "../../src/ops/files";
import { scratchChain, scratchFork } from "../../tasks/protocol/scratch";

export const CHAIN_ID = 4242;
export const DELAY = 2 * 86_400;
export const [deployer, proposer, guardian, treasury] = ["deployer", "proposer", "guardian", "treasury"].map(
  (role) => new Wallet(id(`estuary test ${role}`)),
);

const BLOCK_MS = 10;
const HASTE = { poll: 10, resend: 40, raise: 60_000, giveUp: 120_000 };

/** Serves any EIP-1193 provider over HTTP. */
export async function serve(provider) {
  const server = await hre.run(TASK_NODE_CREATE_SERVER, { hostname: "127.0.0.1", port: 0, provider });
  return { url: `http://127.0.0.1:${(await server.listen()).port}`, close: () => server.close() };
}

/** A deployment as the commands see it. */
export function deploymentOf(provider, book, parameters) {
  return { provider, book, parameters, build, blueprint: protocolBlueprint(parameters, systemsIn(book)) };
}

/**
 * A chain that is not a development chain: another id, its own keys, timed blocks. Each request to it first passes
 * `network.fault(method, params, forward)`, if that is set. Call `close` afterwards.
 */
export async function testNetwork({ chainId = CHAIN_ID, timed = true, ...settings } = {}) {
  const accounts = [deployer, proposer, guardian].map(({ privateKey }) => ({ privateKey, balance: `${10n ** 22n}` }));
  const node = await scratchChain(hre.config, { chainId, accounts, ...settings });
  const folder = mkdtempSync(join(tmpdir(), "estuary-"));
  async function request({ method, params }) {
    const forward = () => node.request({ method, params });
    return network.fault ? network.fault(method, params, forward) : forward();
  }
  let server;

  const network = {
    node,
    folder,
    fault: undefined,
    said: [],
    provider: providerFor({ request }, chainId),
    files: networkFiles(join(folder, "testnet.json")),
    parameters: {
      ...developmentParameters(chainId, [proposer.address]),
      ...{ timelockDelay: DELAY, guardians: [guardian.address] },
      ...{ treasury: treasury.address, oracleLength: 602, confirmations: 3 },
    },
    operator: (changes = {}) => ({
      ...{ network: "testnet", provider: network.provider, files: network.files, account: deployer.address },
      ...{ say: (line) => network.said.push(line), confirm: async () => {}, patience: HASTE },
      ...changes,
    }),
    deploy({ systems = undefined, operator = {}, dryRun = false, ...changes } = {}) {
      const parameters = { ...network.parameters, ...changes };
      const blueprint = protocolBlueprint(parameters, systems);
      const blankChain = () => scratchChain(hre.config);
      const request = { parameters, blueprint, build, beforeHandover: BEFORE_HANDOVER, blankChain, dryRun };
      return deploy(network.operator(operator), request);
    },
    deployment: () => deploymentOf(network.provider, readAddressBook(network.files.book), network.parameters),
    url: async () => (server ??= await serve({ request, on() {}, addListener() {}, removeListener() {} })).url,
    async fork() {
      const head = await network.provider.getBlockNumber();
      return providerFor(await scratchFork(hre.config, { url: await network.url() }, chainId, head), chainId);
    },
    /** "timed", "instant" or "stopped". */
    async mining(mode) {
      await node.send("evm_setAutomine", [mode === "instant"]);
      await node.send("evm_setIntervalMining", [mode === "timed" ? BLOCK_MS : 0]);
    },
    /** How many of an account's transactions are mined. */
    sent: async (account = deployer.address) => Number(await node.send("eth_getTransactionCount", [account, "latest"])),
    /** The deployer pays somebody, at its next nonce. */
    sendSomethingElse: () =>
      node.send("eth_sendTransaction", [
        { from: deployer.address, to: treasury.address, value: "0x1", gas: toQuantity(21_000) },
      ]),
    async close() {
      await network.mining("stopped");
      await server?.close();
      rmSync(folder, { recursive: true, force: true });
    },
  };
  if (timed) await network.mining("timed");
  return network;
}

/** For a `describe`: makes networks, and closes them after each test. */
export function testNetworks() {
  const open = [];
  afterEach(() => Promise.all(open.splice(0).map((network) => network.close())));
  return async (settings = {}) => {
    open.push(await testNetwork(settings));
    return open.at(-1);
  };
}

/**
 * A fault that cuts a run off for good at the `count`th request that `matches`, before the node gets it or just after.
 * Nothing is written once the node is lost, so the run leaves what a kill at that moment would.
 */
export function cutOff(count, when, matches = (method) => method === "eth_sendTransaction") {
  let seen = 0;
  return async (method, _params, forward) => {
    if (seen < count && matches(method) && ++seen === count && when === "after") await forward();
    if (seen === count) throw Object.assign(new Error("socket hang up"), { code: "ECONNRESET" });
    return forward();
  };
}

/** A fault by which the node counts each account's transactions too low. */
export function laggingNonce(by) {
  return async (method, _params, forward) =>
    method === "eth_getTransactionCount" ? toQuantity(Math.max(0, Number(await forward()) - by)) : forward();
}

/** A fault by which the node acknowledges the `count`th transaction and loses it. */
export function dropping(count) {
  let seen = 0;
  return async (method, _params, forward) =>
    method === "eth_sendTransaction" && ++seen === count ? id("lost") : forward();
}

export const both = (outer, inner) => (method, params, forward) =>
  outer(method, params, () => inner(method, params, forward));

export async function until(condition) {
  while (!(await condition())) await new Promise((resolve) => setTimeout(resolve, 5));
}

import { expect } from "chai";
import { toQuantity, ZeroAddress, ZeroHash } from "ethers";
import hre from "hardhat";
import { appendFileSync, readdirSync } from "node:fs";
import { openGateway } from "../../src/fork/gateway";
import { stateCache } from "../../src/fork/stateCache";
import { ask, findForkPoint, withoutKeys } from "../../src/fork/upstream";
import { scratchChain } from "../../tasks/protocol/scratch";
import { scratchFolder } from "../files/scratch";
import { runTask } from "../helpers/tasks";
import { CHAIN_ID, KEY, keyedNode } from "./upstream";

describe("The forked node", () => {
  const scratch = scratchFolder();
  let node;
  before(async () => {
    const chain = await scratchChain(hre.config, { chainId: CHAIN_ID });
    await chain.send("hardhat_mine", ["0x3"]);
    node = await keyedNode(chain);
  });
  beforeEach(() => Object.assign(node, { asked: [], interfere: undefined }));
  after(() => node.close());

  const refusing = (status, message, code = -32_000) => [status, { error: { code, message } }];

  async function refusal(options) {
    const { code, stdout, stderr } = await runTask("devnet", { port: 0, once: true, fork: node.url, ...options });
    expect([code, stdout]).to.deep.equal([1, ""]);
    expect(stderr)
      .to.match(/^Error: .*\n$/)
      .and.not.include(KEY);
    return stderr;
  }

  async function through(options, work) {
    const gateway = await openGateway(node, options);
    const post = async (body) => (await fetch(gateway.url, { method: "POST", body: JSON.stringify(body) })).json();
    return work(post).finally(() => gateway.close());
  }

  it("is asked again after it has limited the rate", async () => {
    node.interfere = () => node.asked.length <= 3 && [429, "slow down"];
    expect(await ask(node, "eth_blockNumber")).to.equal("0x3");
    expect(node.asked).to.have.length(4);
  });

  it("is given up on, in words that hold no key, if it goes on limiting or failing", async () => {
    for (const [answer, words] of [
      [[429, "<html>"], "keeps limiting the rate of requests (HTTP status 429)"],
      [refusing(200, `daily request count exceeded for ${KEY}`, -32_005), "(daily request count exceeded for <key>)"],
      [refusing(503, `no backend at ${node.url}`), "keeps failing (no backend at <url>)"],
      [[200, "<html>"], "does not answer as an Ethereum node does"],
    ]) {
      node.interfere = () => answer;
      expect(await refusal()).to.include(words);
    }
  });

  it("is told apart when it has no state that old, no such block, or another key", async () => {
    node.interfere = ({ method }) => method === "eth_getBalance" && refusing(200, "missing trie node 1f2e (path )");
    expect(await refusal({ forkBlock: 1 })).to.match(/no state as old as the fork's block .* use an archive node/);
    expect(await refusal({ forkBlock: 4 })).to.include("ends at block 3; it has no block 4");
    expect(await refusal({ fork: `${node.url}x` })).to.include("refuses access (bad path /v2/<key>)");
  });

  it("is not asked anything when the options are wrong", async () => {
    for (const [options, words] of [
      [{ fork: `wss://127.0.0.1/${KEY}` }, "give a node's http:// or https:// URL"],
      [{ fork: undefined, forkBlock: 1 }, "--fork-block is for a fork"],
      [{ forkBlock: -1 }, "give a block's number"],
      [{ forkPool: "0x12" }, '--fork-pool: "0x12" is not an address'],
      [{ forkHolder: ZeroAddress }, "--fork-holder needs a collection of the forked chain"],
    ]) {
      expect(await refusal(options)).to.include(words);
    }
    expect(node.asked).to.be.empty;
  });

  it("has keys struck out wherever its URL or headers keep them", () => {
    const upstream = {
      url: "https://me:p%40ss@node.test/v3/in-the-path?k=in-the-query",
      httpHeaders: { a: "Bearer in-a-header" },
    };
    expect(withoutKeys("v3: p@ss, in-the-path, in-the-query, in-a-header", upstream)).to.equal(
      "v3: <key>, <key>, <key>, <key>",
    );
  });

  it("gets only reads through the gateway", async () => {
    const methods = ["eth_sendRawTransaction", "eth_sendTransaction", "evm_mine", "hardhat_setBalance", "eth_chainId"];
    const answers = await through({}, (post) => post(methods.map((method, id) => ({ id, method }))));
    expect(answers.map(({ result }) => result)).to.deep.equal([...Array(4), toQuantity(CHAIN_ID)]);
    expect(node.asked).to.deep.equal(["eth_chainId"]);
  });

  it("has its head put far beyond the fork's block, so that Hardhat remembers what it reads", async () => {
    const { result } = await through({ block: 2 }, (post) => post({ method: "eth_blockNumber" }));
    expect(Number(result)).to.be.above(1000);
    expect(node.asked).to.be.empty;
  });

  it("fails a fork by refusing state, but not by refusing a search of the logs", async () => {
    const failures = [];
    await through({ onFailure: ({ message }) => failures.push(message) }, async (post) => {
      for (const answer of [[504, "<html>"], refusing(200, "archive requests are not on this plan")]) {
        node.interfere = () => answer;
        expect(await post({ method: "eth_getLogs" })).to.have.property("error");
      }
      expect(failures).to.be.empty;
      await post({ method: "eth_getCode" });
      expect(failures).to.have.length(1);
    });
  });

  it("is not asked for the storage of an account that has never been used", async () => {
    const cache = stateCache(await findForkPoint(node, 2));
    const slotOf = async (address, code, nonce) => {
      await cache.through("eth_getCode", [address, "0x2"], async () => code);
      await cache.through("eth_getTransactionCount", [address, "0x2"], async () => nonce);
      return cache.through("eth_getStorageAt", [address, "0x0", "0x2"], async () => "asked");
    };
    expect(await slotOf("0xa", "0x", "0x0")).to.equal(ZeroHash);
    expect(await slotOf("0xb", "0x00", "0x0"), "a contract").to.equal("asked");
    expect(await slotOf("0xc", "0x", "0x2"), "a wallet that was once delegated").to.equal("asked");
  });

  it("is asked once for the state of a block, however often that block is forked", async () => {
    const point = await findForkPoint(node, 2);
    const call = { method: "eth_getBalance", params: [ZeroAddress, "0x2"] };
    const asksFor = async (at, body = call) => {
      node.asked = [];
      const { result } = await through({ cache: stateCache(at, scratch.path()) }, (post) => post(body));
      expect(result).to.equal("0x0");
      return node.asked.length;
    };
    expect([await asksFor(point), await asksFor(point)]).to.deep.equal([1, 0]);
    appendFileSync(scratch.path(readdirSync(scratch.path())[0]), `\neth_getBalance,${ZeroAddress} 0x12`);
    expect(await asksFor(point), "after a crash in mid-line").to.equal(0);
    expect(await asksFor({ ...point, hash: "0xbeef" }), "after a reorg").to.equal(1);
    expect(await asksFor(point, { ...call, params: [ZeroAddress, "0x3"] }), "at another block").to.equal(1);
  });
});

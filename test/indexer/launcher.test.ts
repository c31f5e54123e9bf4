import { loadFixture, mine, takeSnapshot } from "@nomicfoundation/hardhat-toolbox/network-helpers";
import { expect } from "chai";
import { existsSync, mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { isRunning } from "../../tasks/indexer/folders";
import { startIndexer } from "../../tasks/indexer/launcher";
import { ChainNode } from "../../tasks/indexer/node";
import { freePort } from "../../tasks/indexer/port";
import { isReplaced } from "../../tasks/indexer/watch";
import { protocolFixture } from "../helpers/protocol";
import { servedChain } from "../helpers/tasks";
import { until } from "./support/client";

describe("Starting and stopping the indexer [no-coverage]", () => {
  const chain = servedChain();
  let book, dataFolder;
  let folders = 0;

  beforeEach(async () => {
    ({ book } = await loadFixture(protocolFixture));
    chain.publish(book);
    dataFolder = join(chain.folder, `data${folders++}`);
  });

  const start = (options = {}) => startIndexer({ book, rpcUrl: chain.url, dataFolder, ...options });

  async function refusal(options) {
    const error = await start(options).ready.catch((thrown) => thrown);
    expect(error.name).to.equal("UserError");
    return error.message;
  }

  it("refuses a port that is in use, where Ponder would take the next", async () => {
    const port = Number(new URL(chain.url).port);
    expect(await refusal({ port })).to.include(`port ${port} of 127.0.0.1 is in use`);
    expect(await refusal({ port: 70_000 })).to.include("70000 is not a port");
  });

  it("refuses to start without a node of the book's chain, where Ponder would use a public one", async () => {
    expect(await refusal({ rpcUrl: "" })).to.include("needs the http:// or https:// URL of a node");
    const closed = `http://127.0.0.1:${await freePort("127.0.0.1", 0)}/secret`;
    expect(await refusal({ rpcUrl: closed }))
      .to.include("does not answer")
      .and.not.include("secret");
    expect(await refusal({ book: { ...book, chainId: 1 } })).to.include("the node is on chain 31337");
    expect(await refusal({ book: { ...book, startBlock: 1e6 } })).to.include("has no block 1000000");
  });

  it("refuses a database or folder that it cannot use, and shows no password", async () => {
    const database = `postgres://user:secret@127.0.0.1:${await freePort("127.0.0.1", 0)}/none`;
    expect(await refusal({ database }))
      .to.include("ECONNREFUSED")
      .and.not.include("secret");
    expect(await refusal({ database: "estuary.db" })).to.include("is not a PostgreSQL URL");
    expect(await refusal({ readOnly: true })).to.include("--read-only needs --database");
    expect(await refusal({ readOnly: true, database, reset: true })).to.include("cannot --reset");
    expect(await refusal({ dataFolder: join(chain.bookPath, "data") })).to.include("name another folder with --data");
  });

  it("can be stopped at any point of its start, and leaves nothing", async () => {
    const early = start({ temporary: true });
    await early.stop();
    expect([await early.ready, early.pid()]).to.deep.equal([undefined, undefined]);

    const late = start({ temporary: true });
    const pid = await until(late.pid);
    await late.stop();
    expect([await late.ready, isRunning(pid), readdirSync(dataFolder)]).to.deep.equal([undefined, false, []]);
  });

  it("clears away the databases of earlier local chains, and nothing else", async () => {
    const [earlier, ...kept] = ["31337-0123456789abcdef", "1-0123456789abcdef", "31337-notes"].map((name) =>
      join(dataFolder, name),
    );
    for (const folder of [earlier, ...kept]) {
      mkdirSync(folder, { recursive: true });
      writeFileSync(join(folder, "state.json"), "{}");
    }
    const indexer = start();
    await until(indexer.pid);
    await indexer.stop();
    expect([earlier, ...kept].map((folder) => existsSync(folder))).to.deep.equal([false, true, true]);
  });

  it("tells a replaced chain from a real network's node that is only behind", async () => {
    const [node, snapshot] = [new ChainNode(chain.url), await takeSnapshot()];
    await mine();
    const anchor = await node.block(await node.head());
    const verdicts = () => Promise.all([31337, 1].map((chainId) => isReplaced(anchor, node, chainId)));
    expect(await verdicts()).to.deep.equal([false, false]);
    await snapshot.restore();
    expect(await verdicts()).to.deep.equal([true, false]);
    await protocolFixture();
    expect(await verdicts()).to.deep.equal([true, true]);
  });
});

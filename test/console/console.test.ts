import { expect } from "chai";
import { ZeroAddress, ZeroHash } from "ethers";
import { existsSync, mkdirSync, readFileSync } from "node:fs";
import { writeAddressBook } from "../../src/addressBookFile";
import { startConsole } from "../../tasks/console/serve";
import { scratchFolder } from "../files/scratch";
import { runTask } from "../helpers/tasks";

const VAULT = "0x5FbDB2315678afecb367f032d93F642f64180aa3";
const IDS = `ids/${VAULT.toLowerCase()}.json`;
const BOOK = {
  version: 1 as const,
  chainId: 31_337,
  startBlock: 1,
  poolInitCodeHash: ZeroHash,
  contracts: {},
  markets: { FLOOR: { vaultId: "0", collection: ZeroAddress, vault: VAULT } },
  services: {},
};

describe("the console's files [no-coverage]", () => {
  const scratch = scratchFolder();
  const earlier = process.env.ESTUARY_DEPLOYMENTS;
  before(() => {
    process.env.ESTUARY_DEPLOYMENTS = scratch.path();
    mkdirSync(scratch.path("localhost.ids"));
    scratch.write("localhost.ids/FLOOR.json", '["7"]');
  });
  beforeEach(() => writeAddressBook(scratch.path("localhost.json"), BOOK));
  after(() => {
    if (earlier === undefined) delete process.env.ESTUARY_DEPLOYMENTS;
    else process.env.ESTUARY_DEPLOYMENTS = earlier;
  });

  describe("served", () => {
    let server;
    const get = (path) => fetch(`${server.url}/${path}`);
    before(async () => (server = await startConsole(scratch.path("localhost.json"), 0)));
    after(() => server.stop());

    it("include all that the page links to, each with its type", async () => {
      const page = await (await get("")).text();
      const links = [...page.matchAll(/(?:src|href)="([^"]+)"/g)].map(([, link]) => link);
      const types = await Promise.all(links.map(async (link) => (await get(link)).headers.get("content-type")));
      expect(types.map((type) => type?.split(";")[0])).to.have.members([
        "image/svg+xml",
        "text/css",
        "text/javascript",
      ]);
    });

    it("follow the address book as it changes", async () => {
      const changed = { ...BOOK, services: { graphql: "http://127.0.0.1:1/graphql" } };
      writeAddressBook(scratch.path("localhost.json"), changed);
      expect(await (await get("address-book.json")).json()).to.deep.equal(changed);
    });

    it("include a Merkle market's ids, and no other file of its folder", async () => {
      expect(await (await get(IDS)).json()).to.deep.equal(["7"]);
      for (const path of ["localhost.json", "ids/..%2Flocalhost.json", "main.tsx"]) {
        expect((await get(path)).status, path).to.equal(404);
      }
    });

    it("move to a free port when the one asked for is busy", async () => {
      const second = await startConsole(scratch.path("localhost.json"), Number(new URL(server.url).port));
      await second.stop();
      expect(second.url)
        .to.match(/^http:\/\/127\.0\.0\.1:\d+$/)
        .and.not.equal(server.url);
    });
  });

  describe("exported", () => {
    const rpc = "https://node.example/rpc";

    it("hold the page, the ids, the licences and a book with the visitors' node", async () => {
      const { code, stdout } = await runTask("console:export", { folder: scratch.path("site"), rpc });
      const read = (name) => readFileSync(scratch.path(`site/${name}`), "utf8");
      expect([code, stdout.includes(rpc)]).to.deep.equal([0, true]);
      expect(JSON.parse(read("address-book.json"))).to.deep.equal({ ...BOOK, services: { rpc } });
      expect(read("index.html")).to.include("console.js");
      expect(read(IDS)).to.equal('["7"]');
      expect(read("licences.txt")).to.include("# react\n").and.include("SIL OPEN FONT LICENSE");
    });

    for (const [problem, options, message] of [
      ["no node", {}, "give its URL with --rpc"],
      ["a bad URL", { rpc, graphql: "indexer:42069" }, '--graphql: "indexer:42069" is not a URL'],
    ] as const) {
      it(`are refused with ${problem}`, async () => {
        const { code, stderr } = await runTask("console:export", { folder: scratch.path("refused"), ...options });
        expect(stderr).to.include(message);
        expect([code, existsSync(scratch.path("refused"))]).to.deep.equal([1, false]);
      });
    }

    it("never overwrite a folder of other files", async () => {
      const own = scratch.write("index.html", "mine");
      expect((await runTask("console:export", { folder: scratch.path(), rpc })).stderr).to.include("is in use");
      expect(readFileSync(own, "utf8")).to.equal("mine");
    });
  });
});

import { expect } from "chai";
import { mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { contractAddress } from "../src/addressBook";
import { readAddressBook, writeAddressBook } from "../src/addressBookFile";
import { UserError } from "../src/errors";

const ADDRESS = `0x${"11".repeat(20)}`;
const BOOK = {
  version: 1,
  chainId: 31337,
  startBlock: 1,
  poolInitCodeHash: `0x${"22".repeat(32)}`,
  contracts: { WETH: ADDRESS },
  markets: { FLOOR: { vaultId: "0", collection: ADDRESS, vault: ADDRESS, note: "mine" } },
  services: {},
  team: "ours",
};

describe("An address book", () => {
  let folder, path;
  beforeEach(() => (path = join((folder = mkdtempSync(join(tmpdir(), "book-"))), "local.json")));
  afterEach(() => rmSync(folder, { recursive: true }));

  it("reads back whole, with fields that it does not know, and leaves no draft behind", () => {
    writeAddressBook(path, BOOK);
    expect(readAddressBook(path)).to.deep.equal(BOOK);
    expect(readdirSync(folder)).to.deep.equal(["local.json"]);
  });

  it("says what is wrong with a file that is missing, broken or of another version", () => {
    expect(() => readAddressBook(path)).to.throw(UserError, /does not exist; deploy first/);
    for (const [text, message] of [
      ["{", /cannot be read as an address book/],
      [JSON.stringify({ ...BOOK, version: 2 }), /version is not 1/],
      [JSON.stringify({ ...BOOK, contracts: { WETH: "0x12" } }), /contracts\.WETH is not an address/],
    ]) {
      writeFileSync(path, text);
      expect(() => readAddressBook(path)).to.throw(UserError, message);
    }
  });

  it("names a contract that it lacks", () => {
    expect(contractAddress(BOOK, "WETH")).to.equal(ADDRESS);
    expect(() => contractAddress(BOOK, "MarketRouter")).to.throw(UserError, /has no MarketRouter/);
  });
});

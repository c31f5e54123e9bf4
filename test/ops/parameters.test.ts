import { expect } from "chai";
import { readFileSync } from "node:fs";
import { collectionsFor, ETHEREUM } from "../../deploy/collections";
import { UserError } from "../../src/errors";
import { readParameters } from "../../src/ops/parameters";
import { scratchFolder } from "../files/scratch";
import { deployer, guardian, proposer, treasury } from "./network";

describe("A network's parameter file", () => {
  const folder = scratchFolder();
  const example = (network) => `${__dirname}/../../examples/parameters/${network}.yaml`;
  const filledIn = (network) =>
    readFileSync(example(network), "utf8")
      .replace("YOUR_SAFE", proposer.address)
      .replaceAll("YOUR_GUARDIAN", guardian.address.toLowerCase())
      .replace("YOUR_TREASURY", treasury.address);
  const read = (text, name = "net.yaml") => readParameters(folder.write(name, text));

  for (const [network, chainId, timelockDelay, oracleLength] of [
    ["ethereum", 1, 172_800, 102],
    ["sepolia", 11_155_111, 600, 102],
    ["base", 8453, 172_800, 602],
  ]) {
    it(`is given for ${network}, and is refused until it is filled in`, () => {
      expect(() => readParameters(example(network))).to.throw(
        UserError,
        /:7 proposers\[0\]: "YOUR_SAFE" is not an address/,
      );
      expect(read(filledIn(network))).to.deep.include({
        ...{ chainId, timelockDelay, oracleLength, treasury: treasury.address },
        ...{ proposers: [proposer.address], guardians: [guardian.address] },
      });
    });
  }

  it("may be JSON, leave the optional keys out, and ask for a new WETH", () => {
    const file = {
      version: 1,
      chainId: 7,
      weth: "deploy",
      timelockDelay: 60,
      proposers: [proposer.address],
      oracleLength: 2,
    };
    const parameters = read(JSON.stringify(file), "net.json");
    expect(parameters).to.deep.include({ guardians: [], confirmations: 3, timelockDelay: 60 });
    expect(parameters.weth).to.equal(undefined);
  });

  it("knows Ethereum's old collections only on Ethereum", () => {
    expect(collectionsFor(read(filledIn("ethereum")))).to.deep.equal(ETHEREUM);
    const onBase = collectionsFor(read(`${filledIn("base")}cryptoPunks: ${treasury.address}\n`));
    expect(Object.values(onBase).map(BigInt)).to.deep.equal([BigInt(treasury.address), 0n, 0n]);
  });

  for (const [mistake, from, to, message] of [
    ["another version", "version: 1", "version: 2\nnewKey: 1", /:2 version: this release reads only version 1/],
    ["a misspelt key", "guardians:", "guardian:", /:8 guardian: unknown key; did you mean guardians\?/],
    ["no WETH", /weth: .*/, "", /weth: is missing/],
    ["an empty WETH", /weth: .*/, "weth:", /:4 weth: is empty/],
    ["a bad checksum", "0xC02aaA", "0xC02aAA", /:4 weth: .* fails its checksum/],
    ["no proposers", /proposers: .*/, "proposers: []", /:7 proposers: is empty, so nothing could ever be changed/],
    ["one proposer outside a list", /proposers: .*/, `proposers: ${proposer.address}`, /:7 proposers: .* write a list/],
    ["a repeated proposer", /proposers: \[(\w+)/, "proposers: [$1, $1", /:7 proposers: lists an address twice/],
    ["the zero address", /treasury: .*/, `treasury: 0x${"0".repeat(40)}`, /:9 treasury: is the zero address/],
    ["a delay of years", "2d", "2000d", /:6 timelockDelay: is over 90 days/],
    ["an oracle of one observation", "102", "1", /:11 oracleLength: "1" is not a whole number from 2/],
    ["an unknown part", /$/, "implementations: { pools: Mine }", /implementations\.pools: is not a part/],
    ["a list in place of a file", /[^]*/, "- 1", /:1 is not a parameter file/],
  ]) {
    it(`names the line of ${mistake}`, () => {
      expect(() => read(filledIn("ethereum").replace(from, `${to}`))).to.throw(UserError, message);
    });
  }

  it("never repeats a private key that was written in it", () => {
    for (const line of [`privateKey: ${deployer.privateKey}`, `cryptoPunks: ${deployer.privateKey}`]) {
      expect(() => read(`${filledIn("base")}${line}\n`))
        .to.throw(UserError, /secrets belong in|looks like a private key/)
        .with.property("message")
        .that.does.not.include(deployer.privateKey.slice(2, 20));
    }
  });
});

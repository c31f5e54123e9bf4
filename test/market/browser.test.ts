import { expect } from "chai";
import { build } from "esbuild";
import { join } from "node:path";

describe("markets in a browser", () => {
  it("quotes, trades and launches with nothing of Node's or Hardhat's", async () => {
    const { metafile } = await build({
      entryPoints: ["browser.ts", "launch/index.ts"].map((file) => join(__dirname, "../../src/market", file)),
      platform: "browser",
      bundle: true,
      external: ["ethers"],
      metafile: true,
      write: false,
      outdir: "unwritten",
      logLevel: "silent",
    });
    const imported = Object.values(metafile.outputs).flatMap(({ imports }) => imports.map(({ path }) => path));
    expect([...new Set(imported)]).to.deep.equal(["ethers"]);
  });
});

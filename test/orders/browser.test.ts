import { expect } from "chai";
import { build } from "esbuild";
import { join } from "node:path";

describe("the DEX, order and relayer clients [no-coverage]", () => {
  it("bundle for a browser, needing nothing from Node and none of the relayer's service", async () => {
    const entryPoints = ["croc", "orders", "relayer"].map((name) => join(__dirname, "../../src", name, "index.ts"));
    const options = { bundle: true, platform: "browser", write: false, metafile: true, outdir: "unwritten" } as const;
    const { metafile } = await build({ entryPoints, ...options, logLevel: "silent" });
    expect(Object.keys(metafile.inputs).filter((file) => /hono|relayer\/service/.test(file))).to.be.empty;
  });
});

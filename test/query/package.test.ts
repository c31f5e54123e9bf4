import { expect } from "chai";
import { build } from "esbuild";
import { execFile } from "node:child_process";
import { copyFileSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { runInNewContext } from "node:vm";
import ts from "typescript";
import { SCHEMA_FILE } from "../../scripts/query-types";
import { compile, ROOT } from "./support/compiler";
import { expectDocument } from "./support/doubles";
import { sampleGraph } from "./support/graph";
import { json, useServer } from "./support/server";

const EXPORTS = "QueryError createGraphQuery createQuery gql query queryAll queryGraph queryPages".split(" ");

describe("the builder's types [no-coverage]", () => {
  const check = (file: string): string =>
    compile([join(__dirname, "types", file)], { noEmit: true, declaration: false });

  it("give a result the type of its selection", () => {
    expect(check("accepted.ts")).to.equal("");
  });

  it("refuse unknown fields, values of the wrong type and results that were not selected", () => {
    expect(check("refused.ts")).to.equal("");
  });
});

describe("estuary/query, built and installed with no other package [no-coverage]", () => {
  const graph = sampleGraph(readFileSync(SCHEMA_FILE, "utf8"));
  const server = useServer((request) => (request.path.startsWith("/graphql") ? graph(request) : json(request.path)));
  let app: string;
  let installed: string;

  before(() => {
    app = mkdtempSync(join(tmpdir(), "estuary-query-"));
    installed = join(app, "node_modules", "estuary");
    mkdirSync(installed, { recursive: true });
    copyFileSync(join(ROOT, "package.json"), join(installed, "package.json"));
    expect(compile([join(ROOT, "src", "query", "index.ts")], { outDir: join(installed, "dist") })).to.equal("");
  });
  after(() => rmSync(app, { recursive: true, force: true }));

  function write(name: string, text: string): string {
    writeFileSync(join(app, name), text);
    return join(app, name);
  }

  async function node(args: string[], cwd = app): Promise<string> {
    return (await promisify(execFile)(process.execPath, args, { cwd, env: {} })).stdout.trim();
  }

  /** The text of an expression that asks the server for a pool, given `createQuery` and `queryGraph`. */
  const ask = (url: string): string =>
    `queryGraph({ url: "${url}", query: createQuery().pool.id("1").select((s) => [s.feeTier]) }).then(JSON.stringify)`;
  const ANSWER = '{"pool":{"feeTier":7}}';

  it("works with require, from an application and from the package's own root", async () => {
    const script = `const { createQuery, queryGraph } = require("estuary/query");
      ${ask(`${server.url}/graphql`)}.then(console.log)`;
    expect(await Promise.all([node(["-e", script]), node(["-e", script], installed)])).to.deep.equal([ANSWER, ANSWER]);
  });

  it("works with import, which finds every export by name", async () => {
    const script = `import { ${EXPORTS.join()} } from "estuary/query";
      console.log(await ${ask(`${server.url}/graphql`)})`;
    expect(await node([write("named.mjs", script)])).to.equal(ANSWER);
  });

  it("bundles for a browser, touches no global on load, and runs with nothing of Node's", async () => {
    const { outputFiles } = await build({
      stdin: { contents: 'module.exports = require("estuary/query")', resolveDir: app },
      bundle: true,
      minify: true,
      write: false,
      platform: "browser",
      globalName: "estuary",
    });
    const page: { estuary?: object } = {};
    runInNewContext(outputFiles[0].text, page);
    expect(page).to.have.all.keys("estuary");
    expect(page.estuary).to.have.all.keys(EXPORTS);

    Object.assign(page, { fetch, URL, URLSearchParams, window: { location: { origin: server.url } } });
    expect(await runInNewContext(`const { createQuery, queryGraph } = estuary; ${ask("/graphql")}`, page)).to.equal(
      ANSWER,
    );
  });

  it("has types that a CommonJS project finds, though it does not read package exports", () => {
    const file = write("legacy.ts", 'import { gql } from "estuary/query"; export const text: string = gql`{ a }`;');
    expect(compile([file], { rootDir: app, noEmit: true, moduleResolution: ts.ModuleResolutionKind.Node10 })).to.equal(
      "",
    );
  });

  it("compiles and runs the manual's examples, whose queries the indexer's schema accepts", async () => {
    const manual = readFileSync(join(ROOT, "docs", "query.md"), "utf8");
    const examples = [...manual.matchAll(/^```ts\n([^]*?)^```/gm)].map(([, code]) => code);
    // The examples read as one program. Each of its addresses becomes the test's server.
    const program = examples.join("\n").replace(/https?:\/\/[^/"]+/g, server.url);
    const options = { module: ts.ModuleKind.Node16, moduleResolution: ts.ModuleResolutionKind.Node16 };
    expect(compile([write("manual.mts", program)], { ...options, rootDir: app, outDir: app })).to.equal("");

    const printed = await node(["manual.mjs"]);
    const promised = [...program.matchAll(/console\.log\(/g)];
    expect(printed.split("\n")).to.have.length(promised.length);
    expect(printed).not.to.contain("undefined");

    const [, shown] = /^```graphql\n([^]*?)^```/m.exec(manual) ?? [];
    expectDocument(JSON.parse(server.requests[0].body).query, shown);
  });
});

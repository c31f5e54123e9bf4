import hre from "hardhat";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { format } from "node:util";
import { writeAddressBook } from "../../src/addressBookFile";
import { serveChain } from "../../tasks/devnet/chain";

/** Runs a task in this process and returns what it printed, and its exit code. */
export async function runTask(name, options = {}) {
  const { log, error } = console;
  const printed = { stdout: "", stderr: "" };
  console.log = (...words) => (printed.stdout += `${format(...words)}\n`);
  console.error = (...words) => (printed.stderr += `${format(...words)}\n`);
  try {
    await hre.run(name, options);
    return { ...printed, code: process.exitCode ?? 0 };
  } finally {
    Object.assign(console, { log, error });
    process.exitCode = undefined;
  }
}

/** The `--json` report of a task that must succeed. */
export async function taskJson(name, options = {}) {
  const { stdout, stderr, code } = await runTask(name, { ...options, json: true });
  if (code !== 0) throw new Error(`${name} failed: ${stderr}`);
  return JSON.parse(stdout);
}

/** For a `describe`: serves the tests' chain as a devnet does. Tasks find it once `publish(book)` has been called. */
export function servedChain() {
  const earlier = process.env.ESTUARY_DEPLOYMENTS;
  let server;
  const chain = {
    url: "",
    folder: "",
    bookPath: "",
    publish: (book) => writeAddressBook(chain.bookPath, { ...book, services: { ...book.services, rpc: chain.url } }),
  };
  before(async () => {
    server = await serveChain(hre, 0);
    chain.url = server.url;
    chain.folder = process.env.ESTUARY_DEPLOYMENTS = mkdtempSync(join(tmpdir(), "estuary-"));
    chain.bookPath = join(chain.folder, "localhost.json");
  });
  after(async () => {
    if (earlier === undefined) delete process.env.ESTUARY_DEPLOYMENTS;
    else process.env.ESTUARY_DEPLOYMENTS = earlier;
    rmSync(chain.folder, { recursive: true, force: true });
    await server.close();
  });
  return chain;
}

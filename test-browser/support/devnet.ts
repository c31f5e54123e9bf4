import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { readAddressBook } from "../../src/addressBookFile";

const ROOT = join(__dirname, "..", "..");
const SERVICES = ["rpc", "console", "graphql", "relayer"];

/** Runs `devnet` as a user does, on free ports and with an address book of its own. */
export function startDevnet() {
  const folder = mkdtempSync(join(tmpdir(), "estuary-"));
  const bookPath = join(folder, "localhost.json");
  const hardhat = require.resolve("hardhat/internal/cli/bootstrap.js");
  const child = spawn(
    process.execPath,
    [hardhat, "devnet", "--port", "0", "--market", join(__dirname, "market.yaml")],
    {
      cwd: ROOT,
      env: { ...process.env, ESTUARY_DEPLOYMENTS: folder },
    },
  );
  const exited = once(child, "exit");
  let output = "";
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (text) => (output += text));

  return {
    bookPath,
    /** Resolves with the address book once every service is in it. */
    async ready() {
      for (;;) {
        const book = existsSync(bookPath) ? readAddressBook(bookPath) : undefined;
        if (book && SERVICES.every((name) => name in book.services)) return book;
        if (child.exitCode !== null || output.includes("service has stopped"))
          throw new Error(`devnet failed:\n${output}`);
        await pause(100);
      }
    },
    async stop() {
      child.kill("SIGINT");
      await exited;
      rmSync(folder, { recursive: true, force: true });
    },
  };
}

import { spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { writeAddressBook } from "../../../src/addressBookFile";

/** Runs `hardhat indexer --json` as a user would, amid variables that Ponder would obey if they reached it. */
export async function startTask({ book, rpcUrl, dataFolder, database = "", log }) {
  const bookPath = join(dataFolder, "localhost.json");
  writeAddressBook(bookPath, { ...book, services: { rpc: rpcUrl } });
  const stray = { PORT: "1", DATABASE_URL: "not a database", DATABASE_SCHEMA: "stray" };
  const env = { ...process.env, ...stray, ESTUARY_DEPLOYMENTS: dataFolder, ESTUARY_DATABASE_URL: database };
  const command = [
    require.resolve("hardhat/internal/cli/cli"),
    "indexer",
    "--json",
    "--port",
    "0",
    "--data",
    dataFolder,
  ];
  const child = spawn(process.execPath, command, { env });
  child.stderr.on("data", (text) => log(`${text}`.trim()));
  const exited = once(child, "exit");
  const [printed] = await Promise.race([once(child.stdout, "data"), exited]);
  return { pid: child.pid, bookPath, report: JSON.parse(`${printed}`), kill: (signal) => (child.kill(signal), exited) };
}

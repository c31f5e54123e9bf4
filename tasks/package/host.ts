import type { HardhatConfig } from "hardhat/types";
import { realpathSync } from "node:fs";
import { dirname, join } from "node:path";

/** What is running the tasks: Estuary's own workspace, its binary, or another project with `estuary/hardhat`. */
export type Host = "workspace" | "binary" | "project";

export function hostOf({ paths }: HardhatConfig): Host {
  if (paths.configFile === join(__dirname, "standalone.js")) return "binary";
  const root = realpathSync(dirname(require.resolve("estuary/package.json")));
  return dirname(paths.configFile) === root ? "workspace" : "project";
}

/** Messages name commands as the workspace has them. This names them as the host does. */
export function withHostCommands(config: HardhatConfig, message: string): string {
  const host = hostOf(config);
  if (host === "workspace") return message;
  const program = host === "binary" ? "npx estuary" : "npx hardhat";
  return message.replace(/\bnpm start( --(?= ))?/g, "npx hardhat devnet").replace(/\bnpx hardhat\b/g, program);
}

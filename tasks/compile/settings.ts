import type { MultiSolcUserConfig, SolcUserConfig } from "hardhat/types";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

export const SOLC_VERSION = "0.8.39";
const DEFAULT_RUNS = 200;

function compiler(runs: number): SolcUserConfig {
  return {
    version: SOLC_VERSION,
    settings: {
      evmVersion: "cancun",
      viaIR: true,
      optimizer: { enabled: true, runs },
      // Without a metadata hash, a comment or a path cannot change a contract's code or a CREATE2 address.
      metadata: { bytecodeHash: "none" },
    },
  };
}

/**
 * The compiler settings of every source. A system tunes its contracts in `contracts/<system>/optimizer.json`, which
 * maps a file's path within the system to its optimizer runs.
 */
export function soliditySettings(contractsFolder: string): MultiSolcUserConfig {
  const overrides: Record<string, SolcUserConfig> = {};
  for (const system of readdirSync(contractsFolder)) {
    const tuning = join(contractsFolder, system, "optimizer.json");
    if (!existsSync(tuning)) continue;
    const runsByFile = JSON.parse(readFileSync(tuning, "utf8")) as Record<string, number>;
    for (const [file, runs] of Object.entries(runsByFile)) {
      if (!existsSync(join(contractsFolder, system, file))) throw new Error(`${tuning}: ${file} does not exist`);
      overrides[`contracts/${system}/${file}`] = compiler(runs);
    }
  }
  return { compilers: [compiler(DEFAULT_RUNS)], overrides };
}

import { TASK_COMPILE_SOLIDITY_GET_SOLC_BUILD } from "hardhat/builtin-tasks/task-names";
import { subtask } from "hardhat/config";
import { HardhatPluginError } from "hardhat/plugins";
import type { SolcBuild } from "hardhat/types";
import { execFileSync } from "node:child_process";
import { SOLC_VERSION } from "./settings";

const LONG_VERSION = "0.8.39+commit.ce47f2c8";

function versionOf(binary: string): string {
  try {
    return execFileSync(binary, ["--version"], { encoding: "utf8" }).match(/Version: (\S+)/)?.[1] ?? "no solc";
  } catch {
    return "not a program that runs";
  }
}

// Hardhat would download a compiler. The `solc` package holds the same one, so npm is all that a build needs.
subtask(TASK_COMPILE_SOLIDITY_GET_SOLC_BUILD, async (args: { solcVersion: string }, _hre, runSuper) => {
  if (args.solcVersion !== SOLC_VERSION) return runSuper(args);
  const native = process.env.SOLC_PATH;
  if (native && !versionOf(native).startsWith(LONG_VERSION)) {
    const problem = `SOLC_PATH: ${native} is ${versionOf(native)}; name a solc ${SOLC_VERSION} binary, or unset it`;
    throw new HardhatPluginError("estuary", problem);
  }
  return {
    version: SOLC_VERSION,
    longVersion: LONG_VERSION,
    compilerPath: native || require.resolve("solc/soljson.js"),
    isSolcJs: !native,
  } satisfies SolcBuild;
});

import { TASK_COMPILE } from "hardhat/builtin-tasks/task-names";
import { task } from "hardhat/config";
import type { ConfigurableTaskDefinition, HardhatRuntimeEnvironment } from "hardhat/types";
import { UserError } from "../src/errors";
import { hostOf, withHostCommands } from "./package/host";

/** The names of Estuary's tasks, as opposed to Hardhat's. */
export const DEFINED_TASKS: string[] = [];

/** Defines a task in which a user's mistake ends as one message and a non-zero exit, with no stack trace. */
export function defineTask<Options>(
  name: string,
  description: string,
  action: (options: Options, hre: HardhatRuntimeEnvironment) => Promise<unknown>,
): ConfigurableTaskDefinition {
  DEFINED_TASKS.push(name);
  return task(name, description).setAction(async (options: Options, hre) => {
    try {
      return await action(options, hre);
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      console.error(`Error: ${withHostCommands(hre.config, error.message)}`);
      process.exitCode = 1;
    }
  });
}

/** Brings artifacts and typed contracts up to date. Call it before importing code that needs them. */
export async function compile(hre: HardhatRuntimeEnvironment): Promise<void> {
  if (hostOf(hre.config) === "binary") return;
  // TypeChain and solc's warnings write to standard output, which belongs to the task's own report.
  const { log } = console;
  console.log = console.error;
  try {
    await hre.run(TASK_COMPILE, { quiet: true });
  } finally {
    console.log = log;
  }
}

/** Prints a `--json` report. Integers of any size become decimal strings. */
export function printJson(report: unknown): void {
  console.log(JSON.stringify(report, (_key, value: unknown) => (typeof value === "bigint" ? `${value}` : value), 2));
}

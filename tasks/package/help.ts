// The binary's help: under its own name, and without the tasks that are for a Solidity project.
import { TASK_HELP, TASK_NODE } from "hardhat/builtin-tasks/task-names";
import { task } from "hardhat/config";
import { HelpPrinter } from "hardhat/internal/cli/HelpPrinter";
import { HARDHAT_PARAM_DEFINITIONS } from "hardhat/internal/core/params/hardhat-params";
import type { HardhatParamDefinitions } from "hardhat/types";
import { readFileSync } from "node:fs";
import { DEFINED_TASKS } from "../define";

task(TASK_HELP).setAction(async (options: { scopeOrTask?: string }, { tasks, scopes }, runSuper) => {
  const { version } = JSON.parse(readFileSync(require.resolve("estuary/package.json"), "utf8")) as { version: string };
  const { network, help, showStackTraces } = HARDHAT_PARAM_DEFINITIONS;
  const globals = { network, help, showStackTraces } as HardhatParamDefinitions;
  const ours = Object.fromEntries([...DEFINED_TASKS, TASK_NODE, TASK_HELP].map((name) => [name, tasks[name]]));
  const printer = new HelpPrinter("Estuary", "estuary", version, globals, ours, { vars: scopes.vars });
  const { scopeOrTask: name } = options;
  if (name === undefined) return printer.printGlobalHelp();
  return Object.hasOwn(ours, name) ? printer.printTaskHelp(ours[name]) : runSuper(options);
});

import { TASK_COMPILE_SOLIDITY_COMPILE_JOB } from "hardhat/builtin-tasks/task-names";
import { subtask } from "hardhat/config";
import type { CompilationJob } from "hardhat/types";
import { systemOf } from "./jobs";

interface JobArguments {
  compilationJob: CompilationJob;
  compilationJobs: CompilationJob[];
  compilationJobIndex: number;
}

const REMINDER_MS = 20_000;

// A cold compile takes minutes. Progress goes to standard error, which leaves standard output to `--json`.
subtask(TASK_COMPILE_SOLIDITY_COMPILE_JOB, async (args: JobArguments, _hre, runSuper) => {
  const label = `[${args.compilationJobIndex + 1}/${args.compilationJobs.length}] ${systemOf(args.compilationJob)}`;
  const started = Date.now();
  const seconds = (): number => Math.round((Date.now() - started) / 1000);
  console.error(`Compiling ${label}`);
  const reminder = setInterval(() => console.error(`Compiling ${label}, ${seconds()} s so far`), REMINDER_MS);
  try {
    const result: unknown = await runSuper(args);
    console.error(`Compiled  ${label} in ${seconds()} s`);
    return result;
  } finally {
    clearInterval(reminder);
  }
});

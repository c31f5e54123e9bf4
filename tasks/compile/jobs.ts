import {
  TASK_COMPILE_SOLIDITY_COMPILE_JOBS,
  TASK_COMPILE_SOLIDITY_COMPILE_SOLC,
  TASK_COMPILE_SOLIDITY_GET_COMPILER_INPUT,
  TASK_COMPILE_SOLIDITY_MERGE_COMPILATION_JOBS,
} from "hardhat/builtin-tasks/task-names";
import { subtask } from "hardhat/config";
import type { CompilationJob, CompilerInput, CompilerOutput } from "hardhat/types";
import { availableParallelism } from "node:os";

/** The files that a job writes artifacts for; its other files are only imported. */
function emittedBy(job: CompilationJob): string[] {
  return job
    .getResolvedFiles()
    .filter((file) => job.emitsArtifacts(file))
    .map((file) => file.sourceName);
}

/** The folder of `contracts/` that a job compiles, or "libraries" for files from npm. */
export function systemOf(job: CompilationJob): string {
  return emittedBy(job)[0].match(/^contracts\/([^/]+)\//)?.[1] ?? "libraries";
}

function sourceLength(job: CompilationJob): number {
  return job.getResolvedFiles().reduce((sum, file) => sum + file.content.rawContent.length, 0);
}

// solc uses one core. A job for each system and setting lets them compile side by side, the largest first.
subtask(TASK_COMPILE_SOLIDITY_MERGE_COMPILATION_JOBS, async (args: { compilationJobs: CompilationJob[] }) => {
  const merged = new Map<string, CompilationJob>();
  for (const job of args.compilationJobs) {
    const key = JSON.stringify([systemOf(job), job.getSolcConfig()]);
    merged.set(key, merged.get(key)?.merge(job) ?? job);
  }
  return [...merged.values()].sort((a, b) => sourceLength(b) - sourceLength(a));
});

// Hardhat's default leaves a core idle, which on two cores doubles the wait.
subtask(TASK_COMPILE_SOLIDITY_COMPILE_JOBS, async (args: { concurrency: number }, _hre, runSuper) =>
  runSuper({ ...args, concurrency: Math.max(args.concurrency, Math.min(availableParallelism(), 2)) }),
);

// Hardhat asks for the bytecode of every imported file too, then throws it away. Ask only for what is kept.
subtask(TASK_COMPILE_SOLIDITY_GET_COMPILER_INPUT, async (args: { compilationJob: CompilationJob }, _hre, runSuper) => {
  const input: CompilerInput = await runSuper(args);
  const { "*": perContract, "": perFile } = input.settings.outputSelection["*"];
  const outputSelection = {
    "*": { "": perFile, "*": perContract.filter((output) => !output.startsWith("evm.")) },
    ...Object.fromEntries(emittedBy(args.compilationJob).map((file) => [file, { "*": perContract }])),
  };
  return { ...input, settings: { ...input.settings, outputSelection } };
});

// Readers of the output, upgrade validation among them, expect an `evm` field on every contract. An imported one gets
// what an abstract one has.
subtask(TASK_COMPILE_SOLIDITY_COMPILE_SOLC, async (args: unknown, _hre, runSuper) => {
  const result: { output: Partial<CompilerOutput> } = await runSuper(args);
  const noCode = { object: "", opcodes: "", sourceMap: "", linkReferences: {}, immutableReferences: {} };
  for (const contract of Object.values(result.output.contracts ?? {}).flatMap((file) => Object.values(file))) {
    contract.evm ??= { bytecode: noCode, deployedBytecode: noCode, methodIdentifiers: {} };
  }
  return result;
});

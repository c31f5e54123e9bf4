// Hardhat starts a process for each job, in which V8 optimizes the compiler's WebAssembly anew. Threads share that work.
import { TASK_COMPILE_SOLIDITY_COMPILE_JOBS, TASK_COMPILE_SOLIDITY_RUN_SOLCJS } from "hardhat/builtin-tasks/task-names";
import { subtask } from "hardhat/config";
import type { CompilerInput } from "hardhat/types";
import { once } from "node:events";
import { Worker } from "node:worker_threads";

const WORKER = `
  const { parentPort, workerData } = require("node:worker_threads");
  const solc = require(workerData.wrapper)(require(workerData.compiler));
  parentPort.on("message", (input) => parentPort.postMessage(solc.compile(input)));
`;

const idle: Worker[] = [];

subtask(
  TASK_COMPILE_SOLIDITY_RUN_SOLCJS,
  async (args: { input: CompilerInput; solcJsPath: string }, _hre, runSuper) => {
    const workerData = { wrapper: require.resolve("solc/wrapper"), compiler: require.resolve("solc/soljson.js") };
    if (args.solcJsPath !== workerData.compiler) return runSuper(args);
    const worker = idle.pop() ?? new Worker(WORKER, { eval: true, execArgv: [], workerData });
    worker.ref();
    worker.postMessage(JSON.stringify(args.input));
    const [output] = (await once(worker, "message")) as [string];
    worker.unref();
    idle.push(worker);
    return JSON.parse(output) as unknown;
  },
);

// Each thread holds hundreds of megabytes, which a devnet would keep for as long as it runs.
subtask(TASK_COMPILE_SOLIDITY_COMPILE_JOBS, async (args: unknown, _hre, runSuper) => {
  try {
    return await runSuper(args);
  } finally {
    await Promise.all(idle.splice(0).map((worker) => worker.terminate()));
  }
});

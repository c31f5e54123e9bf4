import { TASK_COMPILE_SOLIDITY_LOG_COMPILATION_ERRORS } from "hardhat/builtin-tasks/task-names";
import { subtask } from "hardhat/config";

interface Diagnostic {
  severity: string;
  errorCode?: string;
  sourceLocation?: { file: string };
}

/** solc's reminder, on any use of transient storage, that it lasts the whole transaction. */
const TRANSIENT_STORAGE_NOTICE = "2394";

function isOursToMend({ severity, errorCode, sourceLocation }: Diagnostic): boolean {
  if (severity === "error") return true;
  return errorCode !== TRANSIENT_STORAGE_NOTICE && sourceLocation?.file.startsWith("contracts/") === true;
}

// Libraries from npm raise hundreds of style warnings, which would bury one about our own code.
subtask(TASK_COMPILE_SOLIDITY_LOG_COMPILATION_ERRORS, (args: { output?: { errors?: Diagnostic[] } }, _hre, runSuper) =>
  runSuper({ ...args, output: { ...args.output, errors: args.output?.errors?.filter(isOursToMend) } }),
);

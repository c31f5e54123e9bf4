import { TASK_TEST_GET_TEST_FILES, TASK_TEST_SETUP_TEST_ENVIRONMENT } from "hardhat/builtin-tasks/task-names";
import { subtask } from "hardhat/config";
import { join, sep } from "node:path";

/** Suites that need a process to themselves, and have a script each. */
const APART = ["fork", "package"];

subtask(TASK_TEST_GET_TEST_FILES, async (args: { testFiles: string[] }, { config }, runSuper) => {
  const files: string[] = await runSuper(args);
  if (args.testFiles.length > 0) return files;
  return files.filter((file) => !APART.some((suite) => file.startsWith(join(config.paths.tests, suite) + sep)));
});

// Hardhat's lazy `ethers` formats a stack trace at every use of a property, which a tight loop feels. A copy does not.
subtask(TASK_TEST_SETUP_TEST_ENVIRONMENT, async (args: unknown, hre, runSuper) => {
  hre.ethers = { ...hre.ethers };
  await runSuper(args);
});

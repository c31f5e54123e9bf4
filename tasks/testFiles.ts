import { TASK_TEST_GET_TEST_FILES } from "hardhat/builtin-tasks/task-names";
import { subtask } from "hardhat/config";
import { join, sep } from "node:path";

/** Suites that need a process to themselves, and have a script each. */
const APART = ["fork", "package"];

subtask(TASK_TEST_GET_TEST_FILES, async (args: { testFiles: string[] }, { config }, runSuper) => {
  const files: string[] = await runSuper(args);
  if (args.testFiles.length > 0) return files;
  return files.filter((file) => !APART.some((suite) => file.startsWith(join(config.paths.tests, suite) + sep)));
});

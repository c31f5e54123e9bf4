#!/usr/bin/env node
// Runs Estuary's tasks in any folder: Hardhat's command line, on a configuration that ships with the package.
const { existsSync } = require("node:fs");
const { join } = require("node:path");

const config = join(__dirname, "..", "dist", "tasks", "package", "standalone.js");
const words = process.argv.slice(2);

if (words.includes("--version")) {
  console.log(require("../package.json").version);
} else if (!existsSync(config)) {
  console.error(`Error: Estuary is not built; run \`npm run build\` in ${join(__dirname, "..")}`);
  process.exitCode = 1;
} else {
  // Hardhat would start a project of its own. Asked for help on that task, it says that there is none.
  if (words[0] === "init") process.argv.splice(2, 0, "help");
  Object.assign(process.env, {
    HARDHAT_CONFIG: config,
    HARDHAT_DISABLE_TELEMETRY_PROMPT: "true",
    // This Hardhat is Estuary's own, wherever the command is run.
    HARDHAT_EXPERIMENTAL_ALLOW_NON_LOCAL_INSTALLATION: "true",
  });
  require("hardhat/internal/cli/bootstrap");
}

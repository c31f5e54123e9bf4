// npm runs `prepare` before it packs, and when this repository is installed from git: both need a build. It also runs
// it after installing a clone's dependencies, where `npm start` and `npm test` compile what they need by themselves.
const { spawnSync } = require("node:child_process");
const { realpathSync, rmSync } = require("node:fs");
const { join } = require("node:path");

const { npm_command: command = "", npm_config_local_prefix: project } = process.env;
const root = realpathSync(join(__dirname, ".."));
const isInstallingHere = /^(ci|install|update)/.test(command) && project && realpathSync(project) === root;

if (!isInstallingHere) {
  // The compiler leaves behind the output of sources that are gone.
  rmSync(join(root, "dist"), { recursive: true, force: true });
  // Standard output is `npm pack`'s, which prints the tarball's name there.
  const { status } = spawnSync("npm run build", { cwd: root, shell: true, stdio: ["ignore", 2, 2] });
  process.exitCode = status ?? 1;
}

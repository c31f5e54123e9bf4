import { expect } from "chai";
import { spawn } from "node:child_process";
import { once } from "node:events";

/** For a `describe`: starts programs, each in a process group of its own as a terminal would, and ends what is left. */
export function programs() {
  const started = [];
  after(() => started.forEach((program) => program.signal("SIGKILL")));

  return function start(command, words, options = {}) {
    const child = spawn(command, words, { ...options, detached: true, stdio: ["ignore", "pipe", "pipe"] });
    const program = {
      pid: child.pid,
      stdout: "",
      stderr: "",
      ended: once(child, "close").then(([code]) => code),
      /** Reaches the whole group, as Ctrl-C does. */
      signal(name) {
        if (child.exitCode === null && child.signalCode === null) process.kill(-child.pid, name);
      },
      /** Waits for some output. `check` runs whenever more comes, and may throw. */
      prints: (pattern, check = () => {}) =>
        new Promise((resolve, reject) => {
          const look = async () => (pattern.test(program.stdout) ? resolve() : check());
          for (const stream of [child.stdout, child.stderr]) stream.on("data", () => look().catch(reject));
          look().catch(reject);
          program.ended.then(() => reject(new Error(`ended before ${pattern}: ${program.stdout}${program.stderr}`)));
        }),
      /** Its standard output, once it has ended well. */
      async output() {
        expect(await program.ended, program.stdout + program.stderr).to.equal(0);
        return program.stdout;
      },
    };
    for (const stream of ["stdout", "stderr"]) child[stream].on("data", (text) => (program[stream] += text));
    started.push(program);
    return program;
  };
}

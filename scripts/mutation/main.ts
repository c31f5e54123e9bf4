// Usage: npm run test:mutants -- [--seed N] [--count N] [--only 3,17] [--dir FOLDER]
import { execFile, execFileSync } from "node:child_process";
import { cpSync, existsSync, mkdtempSync, readdirSync, symlinkSync } from "node:fs";
import { availableParallelism, tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { drawMutants, type Mutant, plantMutants } from "./mutants";

const ROOT = join(__dirname, "../..");
const HARDHAT = [require.resolve("hardhat/internal/cli/cli"), "--config", "scripts/mutation/hardhat.config.ts"];

/** The test folders that can catch a system's mutants, the likeliest first. A run ends at its first failure. */
const VAULT_TESTS = ["nftx", "periphery"];
const OWN_TESTS: Record<string, string[]> = {
  amm: ["amm", "periphery"],
  nftx: VAULT_TESTS,
  common: [...VAULT_TESTS, "amm"],
  periphery: ["periphery"],
  alpha: ["alpha"],
  croc: ["croc"],
};
const SHARED_TESTS = ["access", "hostile", "conformance", "invariants"];

/** What a marker is overwritten with. */
const [ON, STILL_OFF] = ["0".repeat(64), "f".repeat(64)];

function testFiles(copy: string, folders: string[]): string[] {
  return [...new Set(folders)].flatMap((folder) =>
    readdirSync(join(copy, "test", folder), { recursive: true, encoding: "utf8" })
      .filter((file) => file.endsWith(".test.ts"))
      .map((file) => `test/${folder}/${file}`),
  );
}

/** The first failing test, or nothing if all pass. A run that ends without saying either is an error. */
function firstFailure(copy: string, folders: string[], mutants: Mutant[], value: string): Promise<string | undefined> {
  const markers = mutants.map(({ marker }) => marker).join(",");
  const env = { ...process.env, MARKERS: markers, MARKER_VALUE: value, SHRINK: "0", NO_COLOR: "1" };
  const args = [...HARDHAT, "test", "--no-compile", ...testFiles(copy, folders)];
  return new Promise((resolve, reject) => {
    execFile(process.execPath, args, { cwd: copy, env, maxBuffer: 1 << 28 }, (error, stdout, stderr) => {
      if (!/^ +\d+ passing/m.test(stdout)) return reject(new Error(`the tests did not finish:\n${stderr}`));
      resolve(error ? (stdout.match(/^ +1\) (.*)/m)?.[1] ?? "a test") : undefined);
    });
  });
}

/** Copies the project and compiles it with the mutants. A folder that is used again keeps its build. */
function prepareCopy(copy: string, mutants: Mutant[]): void {
  const files = execFileSync("git", ["ls-files", "-co", "--exclude-standard"], { cwd: ROOT, encoding: "utf8" });
  for (const file of files.trim().split("\n")) cpSync(join(ROOT, file), join(copy, file));
  if (!existsSync(join(copy, "node_modules"))) symlinkSync(join(ROOT, "node_modules"), join(copy, "node_modules"));
  plantMutants(copy, mutants);
  execFileSync(process.execPath, [...HARDHAT, "compile"], { cwd: copy, stdio: "inherit" });
}

function describe({ file, line, kind, original, replacement }: Mutant): string {
  return `${file}:${line} ${kind}: ${original} → ${replacement}`.replace(/\s+/g, " ");
}

async function main(): Promise<void> {
  const text = { type: "string" } as const;
  const { values } = parseArgs({ options: { seed: text, count: text, only: text, dir: text } });
  const seed = Number(values.seed ?? 1);
  const { mutants, sites } = drawMutants(ROOT, seed, Number(values.count ?? 100));
  const copy = values.dir ?? mkdtempSync(join(tmpdir(), "estuary-mutants-"));
  console.log(`${mutants.length} mutants from ${sites} sites, seed ${seed}, in ${copy}`);
  prepareCopy(copy, mutants);

  const wanted = values.only?.split(",").map(Number);
  const queue = [...mutants.entries()].filter(([index]) => wanted?.includes(index) ?? true);
  const foldersFor = ({ file }: Mutant): string[] => [...OWN_TESTS[file.split("/")[1]], ...SHARED_TESTS];
  const [total, survivors]: [number, number[]] = [queue.length, []];

  // A test that fails anyway, or on any change to the bytecode, would seem to catch them all.
  const folders = queue.flatMap(([, mutant]) => foldersFor(mutant));
  const failure = await firstFailure(copy, folders, mutants, STILL_OFF);
  if (failure) throw new Error(`with no mutant on, this fails: ${failure}`);

  async function work(): Promise<void> {
    for (let next = queue.shift(); next; next = queue.shift()) {
      const [index, mutant] = next;
      const catcher = await firstFailure(copy, foldersFor(mutant), [mutant], ON);
      if (!catcher) survivors.push(index);
      console.log(`${index} ${catcher ? "caught" : "SURVIVED"} ${describe(mutant)}${catcher ? ` [${catcher}]` : ""}`);
    }
  }
  await Promise.all(Array.from({ length: availableParallelism() }, work));
  console.log(`${total - survivors.length} of ${total} caught. Survivors: ${survivors.join(",") || "none"}`);
}

main().catch((error: Error) => {
  console.error(`Error: ${error.message}`);
  process.exitCode = 1;
});

import { mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { build, PACKAGE_ROOT, PACKED_BUILD, type PackedBuild } from "../deploy/build";
import { STATEFUL_CONTRACTS } from "../src/ops/layouts";

/** Gathers what `protocol:upgrade` and `protocol:verify` need of the compiler's output, for the package to ship. */
async function main(path: string): Promise<void> {
  const packed: PackedBuild = { storage: {}, compilations: {}, inputs: [] };
  for (const contract of STATEFUL_CONTRACTS) packed.storage[contract] = await build.storage(contract);

  const files = readdirSync(join(PACKAGE_ROOT, "artifacts"), { recursive: true }) as string[];
  const names = files.filter((file) => file.endsWith(".dbg.json")).map((file) => basename(file, ".dbg.json"));
  for (const name of names.filter((each) => names.indexOf(each) === names.lastIndexOf(each))) {
    const { bytecode, abi, sourceName } = build.artifact(name);
    const isMock = sourceName.startsWith("contracts/test/") && name !== "DevWETH";
    if (bytecode === "0x" || abi.length === 0 || isMock) continue;
    const { input, ...rest } = build.compilation(name);
    if (!packed.inputs.includes(input)) packed.inputs.push(input);
    packed.compilations[name] = { ...rest, input: packed.inputs.indexOf(input) };
  }
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, JSON.stringify(packed));
}

void main(join(PACKAGE_ROOT, PACKED_BUILD));

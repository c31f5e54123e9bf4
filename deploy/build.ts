import type { ValidationDataCurrent } from "@openzeppelin/upgrades-core";
import type { BuildInfo } from "hardhat/types";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { UserError } from "../src/errors";
import { quoted } from "../src/files/errors";
import type { Artifact } from "../src/ops/blueprint";
import type { Build, Compilation, StorageReport } from "../src/ops/build";

/** The checkout, or the installed package, in which this file lies under `dist`. */
export const PACKAGE_ROOT = join(__dirname, __filename.endsWith(".ts") ? ".." : "../..");

/** What a package ships in place of Hardhat's cache and build info, which are a hundred times larger. */
export const PACKED_BUILD = "dist/build.json";

export interface PackedBuild {
  storage: Partial<Record<string, StorageReport>>;
  /** `input` is an index into `inputs`, since many contracts share one. */
  compilations: Partial<Record<string, Omit<Compilation, "input"> & { input: number }>>;
  inputs: Compilation["input"][];
}

const readJson = <Content>(path: string): Content => JSON.parse(readFileSync(path, "utf8")) as Content;

function missing(name: string): UserError {
  return new UserError(`this build has no contract named ${quoted(name)}; check the name, and compile`);
}

/** The output of a Hardhat project with OpenZeppelin's upgrades plugin. Nothing is read until it is asked for. */
export function hardhatBuild(paths: { artifacts: string; cache: string }): Build {
  let files: string[] | undefined;

  function pathOf(name: string): string {
    files ??= existsSync(paths.artifacts) ? (readdirSync(paths.artifacts, { recursive: true }) as string[]) : [];
    const found = files.filter((file) => basename(file) === `${name}.json`);
    if (found.length === 0) throw missing(name);
    if (found.length > 1) throw new UserError(`${found.map(dirname).join(" and ")} both declare ${name}; rename one`);
    return join(paths.artifacts, found[0]);
  }

  const artifacts = new Map<string, Artifact>();
  function artifact(name: string): Artifact {
    if (!artifacts.has(name)) artifacts.set(name, readJson(pathOf(name)));
    return artifacts.get(name) as Artifact;
  }

  async function storage(name: string): Promise<StorageReport> {
    const upgrades = await import("@openzeppelin/upgrades-core");
    const { sourceName, bytecode } = artifact(name);
    const version = upgrades.getVersion(bytecode);
    const path = join(paths.cache, "validations.json");
    const all = existsSync(path) ? readJson<ValidationDataCurrent>(path) : undefined;
    const run = all?.log.find((each) => each[`${sourceName}:${name}`]?.version?.withMetadata === version.withMetadata);
    if (!all || !run) {
      const remedy = "import @openzeppelin/hardhat-upgrades in the Hardhat config, and compile with --force";
      throw new UserError(`${path} has no storage layout of ${name}; ${remedy}`);
    }
    const data = { ...all, log: [run] };
    // A successor inherits its initialiser, and needs none of its own.
    const errors = upgrades
      .getErrors(data, version, { kind: "beacon" })
      .filter(({ kind }) => kind !== "missing-initializer");
    const report = new upgrades.UpgradeableContractErrorReport(errors);
    return { layout: upgrades.getStorageLayout(data, version), hazards: report.ok ? "" : report.explain(false) };
  }

  const buildInfos = new Map<string, BuildInfo>();
  function compilation(name: string): Compilation {
    const debugFile = pathOf(name).replace(/json$/, "dbg.json");
    const path = join(dirname(debugFile), readJson<{ buildInfo: string }>(debugFile).buildInfo);
    if (!buildInfos.has(path)) buildInfos.set(path, readJson(path));
    const { solcLongVersion, input, output } = buildInfos.get(path) as BuildInfo;
    const { metadata } = output.contracts[artifact(name).sourceName][name] as unknown as { metadata: string };
    return { compiler: solcLongVersion, input, metadata };
  }

  return { artifact, storage, compilation };
}

/** Estuary as it lies under `root`, compiled there or unpacked there. */
export function estuaryBuild(root: string): Build {
  const compiled = hardhatBuild({ artifacts: join(root, "artifacts"), cache: join(root, "cache") });
  if (existsSync(join(root, "cache/validations.json")) || !existsSync(join(root, PACKED_BUILD))) return compiled;

  let content: PackedBuild | undefined;
  const packed = (): PackedBuild => (content ??= readJson<PackedBuild>(join(root, PACKED_BUILD)));
  return {
    artifact: compiled.artifact,
    async storage(name) {
      const report = packed().storage[name];
      if (!report) throw missing(name);
      return report;
    },
    compilation(name) {
      const entry = packed().compilations[name];
      if (!entry) throw missing(name);
      return { ...entry, input: packed().inputs[entry.input] };
    },
  };
}

/** Estuary's own contracts, whatever project is running. */
export const build = estuaryBuild(PACKAGE_ROOT);

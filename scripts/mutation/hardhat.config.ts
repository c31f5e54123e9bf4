// The configuration of the copy in which mutants are planted. `MUTANT` is the marker of the one to turn on.
import { extendEnvironment, type HardhatUserConfig } from "hardhat/config";
import type { Artifact } from "hardhat/types";
import { join } from "node:path";
import base from "../../hardhat.config";

function switchedOn(artifact: Artifact): Artifact {
  const patch = (code: string): string => code.replaceAll(process.env.MUTANT ?? "none", "0".repeat(64));
  return { ...artifact, bytecode: patch(artifact.bytecode), deployedBytecode: patch(artifact.deployedBytecode) };
}

extendEnvironment(({ artifacts }) => {
  const [read, readSync] = [artifacts.readArtifact.bind(artifacts), artifacts.readArtifactSync.bind(artifacts)];
  artifacts.readArtifact = async (name: string) => switchedOn(await read(name));
  artifacts.readArtifactSync = (name: string) => switchedOn(readSync(name));
});

const config: HardhatUserConfig = {
  ...base,
  paths: { root: join(__dirname, "../..") },
  // As under coverage, the switches make code larger and dearer, so tests that pin size or gas are left out.
  networks: { hardhat: { ...base.networks?.hardhat, allowUnlimitedContractSize: true } },
  mocha: { ...base.mocha, grep: "\\[no-coverage\\]", invert: true, bail: true },
};

export default config;

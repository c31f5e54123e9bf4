import { setCode } from "@nomicfoundation/hardhat-toolbox/network-helpers";
import { artifacts, ethers } from "hardhat";
import { ETHEREUM } from "../../deploy/collections";

/** Puts a mock where a deployment expects the real contract. */
async function install(artifact, address, signer) {
  await setCode(address, (await artifacts.readArtifact(artifact)).deployedBytecode);
  return ethers.getContractAt(artifact, address, signer);
}

export const installPunks = (signer) => install("MockPunks", ETHEREUM.cryptoPunks, signer);
export const installKitties = (signer) => install("MockKitties", ETHEREUM.cryptoKitties, signer);
export const installRegistrar = (signer) => install("RuleSource", ETHEREUM.ensRegistrar, signer);

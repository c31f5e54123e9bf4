// The hostile parties of the vaults' and the router's tests.
import { setCode } from "@nomicfoundation/hardhat-toolbox/network-helpers";
import { ethers } from "hardhat";
import { encode } from "../helpers/vaults";

export const REENTERED = "ReentrancyGuardReentrantCall";

/** Solady raises this from assembly, so it is in no contract's ABI. */
export const SOLADY = { interface: new ethers.Interface(["error ETHTransferFailed()"]) };

/** An address that burns all the gas of any call, or payment, that it gets. */
export async function gasBurner() {
  const address = ethers.getAddress(`0x${"fe".repeat(20)}`);
  await setCode(address, "0xfe");
  return address;
}

/** Scripts that make a ScriptedWallet's callback fail: one reverts, and one burns the gas. */
export async function failingScripts(nft) {
  const reverts = { to: nft.target, value: 0, data: nft.interface.encodeFunctionData("ownerOf", [999]) };
  return [[reverts], [{ to: await gasBurner(), value: 0, data: "0x" }]];
}

/** Makes a ScriptedWallet answer a view with one word. */
export const answer = (wallet, signature, type, value) =>
  wallet.setAnswer(ethers.id(signature).slice(0, 10), encode([type], [value]));

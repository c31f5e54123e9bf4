import { setBalance } from "@nomicfoundation/hardhat-toolbox/network-helpers";
import hre, { ethers } from "hardhat";
import { deployProtocol } from "../../deploy/run";

/** A signer for any address, with ether for gas. */
export async function impersonate(address) {
  await setBalance(address, ethers.parseEther("1000000"));
  return ethers.getImpersonatedSigner(address);
}

/** The protocol as production deploys it. Use it through `loadFixture`; `governance` signs as the timelock. */
export async function protocolFixture() {
  const book = await deployProtocol(hre);
  return { book, governance: await impersonate(book.contracts.Governance) };
}

import { loadFixture } from "@nomicfoundation/hardhat-toolbox/network-helpers";
import { expect } from "chai";
import { ethers, upgrades } from "hardhat";
import { CONTRACT_NAMES, parseAddressBook } from "../../src/addressBook";
import { protocolFixture } from "../helpers/protocol";

const PROXIES = ["UniswapV3Factory", "NFTXVaultFactory", "NFTXEligibilityManager"];
const ownerOf = (address) =>
  new ethers.Contract(address, ["function owner() view returns (address)"], ethers.provider).owner();

describe("The deployed protocol", () => {
  it("has a valid address book, with code at every name and no address named twice", async () => {
    const { book } = await loadFixture(protocolFixture);
    expect(parseAddressBook(book, "the book")).to.deep.equal(book);
    expect(Object.keys(book.contracts)).to.have.members(CONTRACT_NAMES);
    const addresses = Object.values(book.contracts);
    expect(new Set(addresses).size).to.equal(addresses.length);
    for (const address of addresses) expect(await ethers.provider.getCode(address)).not.to.equal("0x");
  });

  it("belongs to the timelock, in which the deploying key has no role", async () => {
    const { contracts } = (await loadFixture(protocolFixture)).book;
    for (const name of [...PROXIES, "NFTXFeeDistributor"]) {
      expect(await ownerOf(contracts[name]), name).to.equal(contracts.Governance);
    }
    for (const name of PROXIES) {
      expect(await ownerOf(await upgrades.erc1967.getAdminAddress(contracts[name])), name).to.equal(
        contracts.Governance,
      );
    }
    const [deployer] = await ethers.getSigners();
    const timelock = await ethers.getContractAt("TimelockController", contracts.Governance);
    for (const role of ["DEFAULT_ADMIN_ROLE", "PROPOSER_ROLE", "CANCELLER_ROLE", "EXECUTOR_ROLE"]) {
      expect(await timelock.hasRole(await timelock[role](), deployer), role).to.equal(false);
    }
  });

  it("can be governed by a proposal", async () => {
    const { contracts } = (await loadFixture(protocolFixture)).book;
    const [, proposer, anyone] = await ethers.getSigners();
    const timelock = await ethers.getContractAt("TimelockController", contracts.Governance);
    const factory = await ethers.getContractAt("NFTXVaultFactoryUpgradeableV3", contracts.NFTXVaultFactory);
    const data = factory.interface.encodeFunctionData("setTwapInterval", [600]);
    const proposal = [factory, 0, data, ethers.ZeroHash, ethers.ZeroHash];
    await timelock.connect(proposer).schedule(...proposal, 0);
    await timelock.connect(anyone).execute(...proposal);
    expect(await factory.twapInterval()).to.equal(600);
  });
});

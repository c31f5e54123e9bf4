import "./tasks/allocator";
import "@nomicfoundation/hardhat-toolbox";
import "@openzeppelin/hardhat-upgrades";
import type { HardhatUserConfig } from "hardhat/config";
import { join } from "node:path";
import "./tasks";
import "./tasks/compile";
import "./tasks/test";
import { soliditySettings } from "./tasks/compile/settings";
import { configuredNetworks, secret } from "./tasks/protocol/networks";

const config: HardhatUserConfig = {
  solidity: soliditySettings(join(__dirname, "contracts")),
  // Osaka caps a transaction at 16,777,216 gas (EIP-7825), so tests meet the limits that Ethereum sets.
  networks: { hardhat: { hardfork: "osaka" }, ...configuredNetworks() },
  etherscan: { apiKey: secret("ETHERSCAN_API_KEY") ?? "" },
  mocha: { timeout: 300_000 },
  gasReporter: { enabled: false },
};

export default config;

// The Hardhat configuration of the `estuary` binary. Its project is the folder in which the command is run.
import "../allocator";
import "@nomicfoundation/hardhat-verify";
import type { HardhatUserConfig } from "hardhat/config";
import "..";
import { configuredNetworks, secret } from "../protocol/networks";
import "./help";

const config: HardhatUserConfig = {
  // The folder may belong to some other project, whose sources and build are none of ours to touch.
  paths: {
    root: process.cwd(),
    sources: ".estuary/contracts",
    tests: ".estuary/test",
    cache: ".estuary/cache",
    artifacts: ".estuary/artifacts",
  },
  networks: { hardhat: { hardfork: "osaka" }, ...configuredNetworks() },
  etherscan: { apiKey: secret("ETHERSCAN_API_KEY") ?? "" },
};

export default config;

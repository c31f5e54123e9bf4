import { buildModule } from "@nomicfoundation/hardhat-ignition/modules";
import { parseEther } from "ethers";
import amm from "./amm";
import { ETHEREUM } from "./collections";
import eligibility from "./eligibility";
import governance from "./governance";
import { behindProxy } from "./proxy";
import weth from "./weth";

/** The vault factory and the fee distributor, wired to each other. The deployer owns them until `nftxHandover`. */
export default buildModule("Nftx", (m) => {
  const { Governance } = m.useModule(governance);
  const { WETH } = m.useModule(weth);
  const { UniswapV3Factory } = m.useModule(amm);
  const { NFTXEligibilityManager } = m.useModule(eligibility);

  const vault = m.contract("NFTXVaultUpgradeableV3", [
    WETH,
    m.getParameter("cryptoPunks", ETHEREUM.cryptoPunks),
    m.getParameter("cryptoKitties", ETHEREUM.cryptoKitties),
  ]);
  const factory = behindProxy(m, m.contract("NFTXVaultFactoryUpgradeableV3"), Governance, "__NFTXVaultFactory_init", [
    vault,
    m.getParameter("twapInterval", 20 * 60),
    m.getParameter("premiumDuration", 10 * 3600),
    m.getParameter("premiumMax", parseEther("5")),
    m.getParameter("depositorPremiumShare", parseEther("0.9")),
  ]);
  const distributor = m.contract("NFTXFeeDistributorV3", [
    factory,
    UniswapV3Factory,
    WETH,
    Governance,
    m.getParameter("rewardFeeTier", 3000),
  ]);

  m.call(factory, "setFeeDistributor", [distributor]);
  m.call(factory, "setEligibilityManager", [NFTXEligibilityManager]);

  return { NFTXVaultFactory: factory, NFTXEligibilityManager, NFTXFeeDistributor: distributor };
});

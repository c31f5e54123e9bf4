import { buildModule } from "@nomicfoundation/hardhat-ignition/modules";

export default buildModule("WETH", (m) => ({ WETH: m.contract("DevWETH") }));

import { buildModule } from "@nomicfoundation/hardhat-ignition/modules";

export default buildModule("Nftx", () => ({}));

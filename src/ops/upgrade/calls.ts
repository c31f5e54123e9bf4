import { AbiCoder } from "ethers";
import { contractAddress } from "../../addressBook";
import type { Payload } from "../blueprint";
import type { Deployment } from "../inventory";
import { addressInSlot, callTo, erc1967Slot } from "../node";
import type { Part } from "../parts";

const BOOT_PATH = 0;
const INSTALL_SIDECAR = 21;

/** The call by which Governance has the DEX run a command that needs sudo. */
export function dexResolution(
  { book }: Pick<Deployment, "book">,
  callpath: number,
  command: string,
): Required<Payload> {
  const [policy, dex] = [contractAddress(book, "CrocPolicy"), contractAddress(book, "CrocSwapDex")];
  return callTo(policy, "treasuryResolution(address, uint16, bytes, bool)", dex, callpath, command, true);
}

/** The call by which Governance points a part at new code. `setUp` is calldata for a proxy to run as it switches. */
export async function upgradeCall(
  deployment: Pick<Deployment, "provider" | "book">,
  part: Part,
  implementation: string,
  setUp: string = "0x",
): Promise<Required<Payload>> {
  const host = contractAddress(deployment.book, part.host);
  switch (part.kind) {
    case "beacon":
      return callTo(host, "upgradeBeaconTo(address)", implementation);
    case "proxy": {
      const admin = await addressInSlot(deployment.provider, host, erc1967Slot("admin"));
      return callTo(admin, "upgradeAndCall(address, address, bytes)", host, implementation, setUp);
    }
    case "module":
      return callTo(host, "updateModule(uint256, address)", part.index, implementation);
    case "sidecar": {
      const values = [INSTALL_SIDECAR, implementation, part.index];
      return dexResolution(
        deployment,
        BOOT_PATH,
        AbiCoder.defaultAbiCoder().encode(["uint8", "address", "uint16"], values),
      );
    }
  }
}

import { contractAddress } from "../../addressBook";
import { installSidecar, type ProtocolCall } from "../../croc";
import type { Payload } from "../blueprint";
import { adminOf, type Deployment } from "../inventory";
import { callTo } from "../node";
import type { Part } from "../parts";

/** The call by which Governance commands the DEX. */
export function dexResolution({ book }: Pick<Deployment, "book">, command: ProtocolCall): Required<Payload> {
  const [policy, dex] = [contractAddress(book, "CrocPolicy"), contractAddress(book, "CrocSwapDex")];
  return callTo(policy, "treasuryResolution(address, uint16, bytes, bool)", dex, ...command);
}

/** The call by which Governance points a part at new code. `setUp` is calldata for a proxy to run as it switches. */
export async function upgradeCall(
  deployment: Pick<Deployment, "provider" | "book">,
  { kind, host: name, index = 0 }: Part,
  implementation: string,
  setUp: string = "0x",
): Promise<Required<Payload>> {
  const host = contractAddress(deployment.book, name);
  switch (kind) {
    case "beacon":
      return callTo(host, "upgradeBeaconTo(address)", implementation);
    case "proxy":
      return callTo(
        await adminOf(deployment.provider, host),
        "upgradeAndCall(address, address, bytes)",
        host,
        implementation,
        setUp,
      );
    case "module":
      return callTo(host, "updateModule(uint256, address)", index, implementation);
    case "sidecar":
      return dexResolution(deployment, installSidecar({ sidecar: implementation, callpath: index }));
  }
}

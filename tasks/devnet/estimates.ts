import { extendProvider } from "hardhat/config";
import { ProviderWrapper } from "hardhat/plugins";
import type { RequestArguments } from "hardhat/types";

const PAST_THE_CAP = /gas limit \(\d+\) is greater than the cap \((\d+)\)/;
const PRECISION = 300_000;

/**
 * Hardhat's search for an estimate tries up to three times a transaction's gas, and fails when such a try passes the
 * cap of EIP-7825. So it cannot estimate anything above 5.6 million gas. This searches again, below the cap.
 */
class EstimatesBelowTheCap extends ProviderWrapper {
  async request(args: RequestArguments): Promise<unknown> {
    if (args.method !== "eth_estimateGas") return this._wrappedProvider.request(args);
    try {
      return await this._wrappedProvider.request(args);
    } catch (error) {
      const cap = PAST_THE_CAP.exec((error as Error).message)?.[1];
      if (cap === undefined) throw error;
      const [transaction, block = "pending"] = args.params as [object, unknown?];
      const call = (gas: number): Promise<unknown> =>
        this._wrappedProvider.request({
          method: "eth_call",
          params: [{ ...transaction, gas: `0x${gas.toString(16)}` }, block],
        });
      let [fails, succeeds] = [Math.floor(Number(cap) / 3), Number(cap)];
      await call(succeeds);
      while (succeeds - fails > PRECISION) {
        const gas = Math.floor((fails + succeeds) / 2);
        await call(gas).then(
          () => (succeeds = gas),
          () => (fails = gas),
        );
      }
      return `0x${succeeds.toString(16)}`;
    }
  }
}

extendProvider(async (provider, _config, network) =>
  network === "hardhat" ? new EstimatesBelowTheCap(provider) : provider,
);

// The configuration of the copy in which mutants are planted. `MARKERS` lists those to overwrite with `MARKER_VALUE`.
import { extendProvider, type HardhatUserConfig } from "hardhat/config";
import { ProviderWrapper } from "hardhat/plugins";
import type { RequestArguments } from "hardhat/types";
import { join } from "node:path";
import base from "../../hardhat.config";

const { MARKERS, MARKER_VALUE } = process.env;

/** Changes code on its way to the chain. A changed artifact would fail the tests that look a build up by its hash. */
class Switchboard extends ProviderWrapper {
  private readonly markers = new RegExp((MARKERS ?? "").replaceAll(",", "|"), "g");

  request(args: RequestArguments): Promise<unknown> {
    if (args.method !== "eth_sendTransaction") return this._wrappedProvider.request(args);
    const [transaction] = args.params as [{ to?: string | null; data?: string }];
    const data = transaction.to ? transaction.data : transaction.data?.replace(this.markers, MARKER_VALUE ?? "");
    return this._wrappedProvider.request({ ...args, params: [{ ...transaction, data }] });
  }
}

if (MARKERS) extendProvider((provider) => new Switchboard(provider));

const config: HardhatUserConfig = {
  ...base,
  paths: { root: join(__dirname, "../..") },
  // As under coverage, the switches make code larger and dearer, so tests that pin size or gas are left out.
  networks: { hardhat: { ...base.networks?.hardhat, allowUnlimitedContractSize: true } },
  mocha: { ...base.mocha, grep: "\\[no-coverage\\]", invert: true, bail: true },
};

export default config;

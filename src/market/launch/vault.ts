import { ZeroAddress } from "ethers";
import { logsFrom } from "../../chain/read";
import { UserError } from "../../errors";
import { submit } from "../send";
import { formatPercent } from "../units";
import { firstLog, type Launch, vaultFactoryOf, type VaultState } from "./state";
import { made, requireManager, type Step } from "./step";

const CREATE_LOCK = 0;

export const createVault: Step = async (launch, { collection, vault }) => {
  if (vault) return undefined;
  const { name, symbol, rule } = launch.spec;
  const factory = vaultFactoryOf(launch);
  if (await factory.isLocked(CREATE_LOCK)) {
    throw new UserError("a guardian has paused the creation of vaults; wait until it is resumed");
  }
  const title = `create the vault ${symbol}`;
  return {
    title,
    gas: 430_000n,
    async run(signer) {
      const { address, kind } = made(collection);
      const creation = factory.createVault.populateTransaction(
        name,
        symbol,
        address,
        kind === "ERC-1155",
        rule.kind === "any",
      );
      await submit(title, signer, await creation);
    },
  };
};

/** Fees that equal the factory's still have to be set, or they would follow when the factory's change. */
async function hasOwnFees(launch: Launch, { id, since }: VaultState): Promise<boolean> {
  const { interface: events, target } = vaultFactoryOf(launch);
  const filter = { address: String(target), topics: events.encodeFilterTopics("UpdateVaultFees", []) };
  const set = await firstLog(
    logsFrom(launch.provider, filter, since),
    (log) => events.parseLog(log)?.args.vaultId === id,
  );
  return set !== undefined;
}

export const setFees: Step = async (launch, state) => {
  const { fees } = launch.spec;
  const { vault } = state;
  if (!fees) return undefined;
  const factory = vaultFactoryOf(launch);
  const present = vault
    ? await vault.contract.vaultFees()
    : await Promise.all([factory.factoryMintFee(), factory.factoryRedeemFee(), factory.factorySwapFee()]);
  const [mint, redeem, swap] = [fees.mint, fees.redeem, fees.swap].map((fee, index) => fee ?? present[index]);
  const same = [mint, redeem, swap].every((fee, index) => fee === present[index]);
  if (vault && same && (vault.manager !== launch.launcher || (await hasOwnFees(launch, vault)))) return undefined;
  requireManager(launch, state, "fees");

  const [onMint, onRedeem, onSwap] = [mint, redeem, swap].map((fee) => formatPercent(fee, 18));
  const title = `set the fees: mint ${onMint}, redeem ${onRedeem}, swap ${onSwap}`;
  return {
    title,
    gas: 75_000n,
    run: async (signer) =>
      submit(title, signer, await made(vault).contract.setFees.populateTransaction(mint, redeem, swap)),
  };
};

export const finalize: Step = async (launch, state) => {
  const { vault } = state;
  if (!launch.spec.finalize || vault?.manager === ZeroAddress) return undefined;
  requireManager(launch, state, "finalize");
  return {
    title: "finalize the vault: the launcher gives up its fees and switches",
    gas: 35_000n,
    run: async (signer) =>
      submit("finalize the vault", signer, await made(vault).contract.finalizeVault.populateTransaction()),
  };
};

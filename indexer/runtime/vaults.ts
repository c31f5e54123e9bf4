import { VaultNumber } from "../model/vaults";
import type { Store } from "./store";

/** The address of the vault that other contracts log by number. */
export async function vaultNumbered(store: Store, vaultId: bigint): Promise<string> {
  return (await store.get(VaultNumber, `${vaultId}`)).vault;
}

import type { AddressBook } from "../../src/addressBook";
import { providerFor } from "../../src/chain";
import { type RunningRelayer, startRelayer } from "../../src/relayer/service";

/** Starts a relayer in this process, on any free port. It uses the devnet's last account, which nothing else does. */
export async function startDevnetRelayer(book: AddressBook, rpcUrl: string): Promise<RunningRelayer> {
  const provider = providerFor(rpcUrl, book.chainId);
  const signer = await provider.getSigner((await provider.listAccounts()).length - 1);
  const relayer = await startRelayer({ signer, book });
  return { ...relayer, stop: () => relayer.stop().finally(() => provider.destroy()) };
}

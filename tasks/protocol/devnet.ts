import type { HardhatRuntimeEnvironment } from "hardhat/types";
import { build } from "../../deploy/build";
import type { AddressBook } from "../../src/addressBook";
import { providerFor } from "../../src/chain";
import { UserError } from "../../src/errors";
import { networkFiles } from "../../src/ops/files";
import { recordFreshDeployment } from "../../src/ops/layouts";

/** Records the layouts of a devnet that has just been deployed, so that `protocol:upgrade` can try a changed build on it. */
export async function recordDevnetLayouts(
  hre: HardhatRuntimeEnvironment,
  book: AddressBook,
  bookPath: string,
): Promise<void> {
  const provider = providerFor(hre.network.provider, book.chainId);
  await recordFreshDeployment(networkFiles(bookPath).layouts, { provider, book, build }).catch((error: unknown) => {
    // All else on the devnet works without them.
    if (!(error instanceof UserError)) throw error;
    console.error(`Storage layouts were not recorded: ${error.message}`);
  });
}

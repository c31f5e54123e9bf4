import { isAddress } from "ethers";
import { z } from "zod/v4";
import { UserError } from "./errors";

export const ADDRESS_BOOK_VERSION = 1;

export const CONTRACT_NAMES = [
  "Governance",
  "WETH",
  "UniswapV3Factory",
  "SwapRouter",
  "NonfungiblePositionManager",
  "QuoterV2",
  "NFTXVaultFactory",
  "NFTXEligibilityManager",
  "NFTXFeeDistributor",
  "MarketRouter",
  "AlphaProVaultFactory",
  "CrocSwapDex",
  "CrocPolicy",
  "CrocQuery",
  "CrocImpact",
] as const;

export type ContractName = (typeof CONTRACT_NAMES)[number];

const address = z.string().refine((text): boolean => text.startsWith("0x") && isAddress(text), "is not an address");

// Loose objects keep the fields that they do not know, so that rewriting a book never drops anything.
const marketEntry = z.looseObject({
  vaultId: z.string().regex(/^\d+$/, "is not a whole number"),
  collection: address,
  vault: address,
  eligibility: address.optional(),
  pool: address.optional(),
  managedVault: address.optional(),
});

const addressBook = z.looseObject({
  version: z.literal(ADDRESS_BOOK_VERSION, `is not ${ADDRESS_BOOK_VERSION}, the version that this release reads`),
  chainId: z.int().positive(),
  startBlock: z.int().nonnegative(),
  poolInitCodeHash: z.string().regex(/^0x[0-9a-fA-F]{64}$/, "is not a 32-byte hash"),
  contracts: z.record(z.string(), address),
  markets: z.record(z.string(), marketEntry).default({}),
  services: z.record(z.string(), z.string()).default({}),
});

/** Where a market's contracts are. */
export type MarketEntry = z.infer<typeof marketEntry>;

/** Where a deployment's contracts, markets and services are. */
export type AddressBook = z.infer<typeof addressBook>;

/** Checks parsed JSON; `source` names it in errors. */
export function parseAddressBook(json: unknown, source: string): AddressBook {
  const result = addressBook.safeParse(json);
  if (result.success) return result.data;
  const [{ path, message }] = result.error.issues;
  throw new UserError(`${source} is not a valid address book: ${[path.join("."), message].join(" ").trim()}`);
}

/** The address of a contract that the deployment must have. */
export function contractAddress(book: AddressBook, name: ContractName): string {
  const found: string | undefined = book.contracts[name];
  if (found === undefined) throw new UserError(`the address book of chain ${book.chainId} has no ${name}; deploy it`);
  return found;
}

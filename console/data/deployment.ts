import { useQuery } from "@tanstack/react-query";
import type { JsonRpcProvider } from "ethers";
import { createContext, use, useMemo } from "react";
import { type AddressBook, parseAddressBook } from "../../src/addressBook";
import { isDevelopmentChain, providerFor } from "../../src/chain";
import { UserError } from "../../src/errors";

const BOOK = "address-book.json";

export interface Deployment {
  book: AddressBook;
  provider: JsonRpcProvider;
  isDevnet: boolean;
}

export const DeploymentContext = createContext<Deployment | undefined>(undefined);

export function useDeployment(): Deployment {
  return use(DeploymentContext) as Deployment;
}

/** Reads a JSON file that is hosted beside the page. `wayOut` ends the error if it is not there. */
export async function fetchBeside(path: string, wayOut: string): Promise<unknown> {
  try {
    const response = await fetch(path, { cache: "no-cache" });
    if (!response.ok) throw new Error(`HTTP ${response.status}`);
    return await response.json();
  } catch (cause) {
    throw new UserError(`there is no readable ${path} beside this page; ${wayOut}`, { cause });
  }
}

async function fetchBook(): Promise<AddressBook> {
  const book = parseAddressBook(await fetchBeside(BOOK, "copy the deployment's address book there"), `the ${BOOK}`);
  if (!book.services.rpc) throw new UserError(`the ${BOOK} names no node; add its URL as services.rpc`);
  return book;
}

/** The address book beside the page. A devnet's is watched, since services and markets join it. */
export function useLoadedDeployment(): { deployment?: Deployment; error: Error | null } {
  const { data: book, error } = useQuery({
    queryKey: ["book"],
    queryFn: fetchBook,
    refetchInterval: ({ state }) => (!state.data || isDevelopmentChain(state.data.chainId) ? 2000 : false),
  });
  const [rpc, chainId] = [book?.services.rpc, book?.chainId];
  const provider = useMemo(() => rpc && chainId && (providerFor(rpc, chainId) as JsonRpcProvider), [rpc, chainId]);
  const deployment = useMemo(
    () => (book && provider ? { book, provider, isDevnet: isDevelopmentChain(book.chainId) } : undefined),
    [book, provider],
  );
  return { deployment, error };
}

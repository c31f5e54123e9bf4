import { getAddress, JsonRpcSigner, type Signer } from "ethers";
import { createContext, type ReactElement, type ReactNode, use, useEffect, useState } from "react";
import { providerFor } from "../../src/chain";
import { refresh } from "../data/cache";
import { useDeployment } from "../data/deployment";
import { useChain } from "../data/read";
import { boundTo, type Fault, type InjectedWallet, inspect, useInjectedWallets, type WalletState } from "./injected";

const REMEMBERED = "estuary.wallet";
const FUNDED_OFFERED = 5;

export interface Wallet {
  address?: string;
  /** The connected wallet, unless the account is a devnet's. */
  injected?: InjectedWallet;
  fault?: Fault;
  /** Absent without an account, and while there is a fault. */
  signer?: () => Signer;
  offered: InjectedWallet[];
  /** Accounts for which the node signs. There are none but on a development chain. */
  funded: string[];
  /** Takes a wallet, or a funded account's address. */
  connect(choice: InjectedWallet | string): Promise<void>;
  disconnect(): void;
}

const WalletContext = createContext<Wallet | undefined>(undefined);

export function useWallet(): Wallet {
  return use(WalletContext) as Wallet;
}

/** The id of the chosen wallet or the address of the chosen account, kept over a reload if the browser allows. */
function useChoice(): [string, (choice: string) => void] {
  const stored = (act: (storage: Storage) => string | null | void): string => {
    try {
      return act(localStorage) ?? "";
    } catch {
      return "";
    }
  };
  const [choice, setChoice] = useState(() => stored((storage) => storage.getItem(REMEMBERED)));
  useEffect(() => void stored((storage) => storage.setItem(REMEMBERED, choice)), [choice]);
  return [choice, setChoice];
}

export function WalletProvider({ children }: { children: ReactNode }): ReactElement {
  const deployment = useDeployment();
  const { book, provider, isDevnet } = deployment;
  const [choice, setChoice] = useChoice();
  const offered = useInjectedWallets();
  const injected = offered.find(({ info }) => info.rdns === choice);

  const readFunded = async (): Promise<string[]> => {
    // The node has to confirm what the address book says of it.
    if (!isDevnet || Number(await provider.send("eth_chainId", [])) !== book.chainId) return [];
    return (await provider.listAccounts()).slice(0, FUNDED_OFFERED).map(({ address }) => address);
  };
  const funded = useChain(["funded", book.chainId], readFunded).data ?? [];
  const inspected = useChain(["wallet", choice], () => inspect(injected as InjectedWallet, deployment), {
    enabled: injected !== undefined,
  });

  useEffect(() => {
    const events = ["accountsChanged", "chainChanged"];
    const changed = (): void => void refresh("chain");
    for (const event of events) injected?.provider.on?.(event, changed);
    return () => events.forEach((event) => injected?.provider.removeListener?.(event, changed));
  }, [injected]);

  const state: WalletState = injected ? (inspected.data ?? {}) : { address: funded.find((each) => each === choice) };
  const address = state.address && getAddress(state.address);
  const signerOf = (account: string) => (): Signer =>
    new JsonRpcSigner(injected ? providerFor(boundTo(book.chainId, injected), book.chainId) : provider, account);

  const wallet: Wallet = {
    address,
    injected,
    fault: state.fault,
    signer: address && !state.fault ? signerOf(address) : undefined,
    offered,
    funded,
    async connect(chosen) {
      if (typeof chosen === "string") return setChoice(chosen);
      await chosen.provider.request({ method: "eth_requestAccounts" });
      setChoice(chosen.info.rdns);
      void refresh("chain");
    },
    disconnect: () => setChoice(""),
  };
  return <WalletContext value={wallet}>{children}</WalletContext>;
}

import { type Eip1193Provider, toQuantity } from "ethers";
import { useSyncExternalStore } from "react";
import type { Deployment } from "../data/deployment";

/** The code of a wallet that has not heard of a chain. */
const UNKNOWN_CHAIN = 4902;

export interface WalletEvents {
  on?(event: string, listener: () => void): void;
  removeListener?(event: string, listener: () => void): void;
}

/** A browser's wallet, as it announces itself (EIP-6963). */
export interface InjectedWallet {
  info: { rdns: string; name: string; icon: string };
  provider: Eip1193Provider & WalletEvents;
}

let announced: InjectedWallet[] = [];

function subscribe(changed: () => void): () => void {
  const listener = (event: Event): void => {
    const wallet = (event as CustomEvent<InjectedWallet>).detail;
    if (announced.some(({ info }) => info.rdns === wallet.info.rdns)) return;
    announced = [...announced, wallet];
    changed();
  };
  addEventListener("eip6963:announceProvider", listener);
  dispatchEvent(new Event("eip6963:requestProvider"));
  return () => removeEventListener("eip6963:announceProvider", listener);
}

export function useInjectedWallets(): InjectedWallet[] {
  return useSyncExternalStore(subscribe, () => announced);
}

/** The wallet, with each transaction bound to a chain: it then refuses one that a switch of chains has overtaken. */
export function boundTo(chainId: number, { provider }: InjectedWallet): Eip1193Provider {
  return {
    request({ method, params }) {
      if (method !== "eth_sendTransaction") return provider.request({ method, params });
      const [transaction] = params as object[];
      return provider.request({ method, params: [{ ...transaction, chainId: toQuantity(chainId) }] });
    },
  };
}

/** Why a connected wallet's transactions would go astray. */
export type Fault = { kind: "chain"; chainId: number } | { kind: "node" } | { kind: "nonces" };

export interface WalletState {
  /** Absent while the wallet is locked, or has not let this page see an account. */
  address?: string;
  fault?: Fault;
}

export async function inspect({ provider: wallet }: InjectedWallet, deployment: Deployment): Promise<WalletState> {
  const [address]: (string | undefined)[] = await wallet.request({ method: "eth_accounts" });
  if (!address) return {};
  const chainId = Number(await wallet.request({ method: "eth_chainId" }));
  if (chainId !== deployment.book.chainId) return { address, fault: { kind: "chain", chainId } };
  if (!deployment.isDevnet) return { address };

  // Every devnet has the same chain id, so a wallet cannot tell that this is a new one, or another one.
  const { provider, book } = deployment;
  const first = { method: "eth_getBlockByNumber", params: [toQuantity(book.startBlock), false] };
  const [theirs, ours, remembered] = await Promise.all([
    wallet.request(first).catch(() => null) as Promise<{ hash: string } | null>,
    provider.getBlock(book.startBlock),
    wallet.request({ method: "eth_getTransactionCount", params: [address, "pending"] }).catch(() => 0),
  ]);
  // Asked second, so that a transaction in between cannot look like a remembered one.
  const sent = await provider.getTransactionCount(address, "pending");
  if (Number(remembered) > sent) return { address, fault: { kind: "nonces" } };
  return theirs?.hash === ours?.hash ? { address } : { address, fault: { kind: "node" } };
}

/** Asks a wallet to move to the deployment's chain. It is taught a devnet, but no other chain. */
export async function switchChain({ provider: wallet }: InjectedWallet, { book, isDevnet }: Deployment): Promise<void> {
  const chainId = toQuantity(book.chainId);
  try {
    await wallet.request({ method: "wallet_switchEthereumChain", params: [{ chainId }] });
  } catch (error) {
    if (!isDevnet || (error as { code?: number }).code !== UNKNOWN_CHAIN) throw error;
    const nativeCurrency = { name: "Ether", symbol: "ETH", decimals: 18 };
    const chain = { chainId, chainName: "Estuary devnet", rpcUrls: [book.services.rpc], nativeCurrency };
    await wallet.request({ method: "wallet_addEthereumChain", params: [chain] });
  }
}

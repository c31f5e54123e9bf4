import { useMutation } from "@tanstack/react-query";
import type { ReactElement } from "react";
import { Notice } from "../components/Notice";
import { refresh } from "../data/cache";
import { useDeployment } from "../data/deployment";
import { explain } from "../format";
import { type InjectedWallet, switchChain } from "./injected";
import { useWallet } from "./WalletProvider";

/** Says why the connected wallet cannot sign here, and how to mend that. */
export function WalletNotice(): ReactElement | null {
  const deployment = useDeployment();
  const { fault, injected } = useWallet();
  const switching = useMutation({
    mutationFn: () => switchChain(injected as InjectedWallet, deployment),
    onSuccess: () => void refresh("chain"),
  });
  const { chainId, services } = deployment.book;
  const reset = "clear its activity data (in MetaMask: Settings, Advanced, Clear activity tab data)";
  switch (fault?.kind) {
    case "chain":
      return (
        <Notice tone="warning" title="Your wallet is on another chain.">
          It is on chain {fault.chainId}, and these markets are on chain {chainId}.{" "}
          <button className="link" onClick={() => switching.mutate()}>
            Switch to chain {chainId}
          </button>{" "}
          {switching.error && explain(switching.error)}
        </Notice>
      );
    case "nonces":
      return (
        <Notice tone="warning" title="Your wallet remembers the nonces of an earlier devnet.">
          This one would refuse its transactions until you {reset}.
        </Notice>
      );
    case "node":
      return (
        <Notice tone="warning" title="Your wallet sees another devnet.">
          Set its URL for chain {chainId} to {services.rpc}. If it has that already, {reset}.
        </Notice>
      );
    default:
      return null;
  }
}

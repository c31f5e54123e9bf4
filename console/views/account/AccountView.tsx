import type { ReactElement } from "react";
import { Avatar } from "../../components/Art";
import { Stat } from "../../components/Figures";
import { useDeployment } from "../../data/deployment";
import { useMarketsOf } from "../../data/directory";
import { useChain } from "../../data/read";
import { toNumber } from "../../format";
import { ConnectButtons } from "../../wallet/WalletMenu";
import { useWallet } from "../../wallet/WalletProvider";
import { useTitle } from "../useTitle";
import { ApprovalsCard } from "./Approvals";
import { Position } from "./Position";
import { SurplusCard } from "./Surplus";

export function AccountView(): ReactElement {
  const { address } = useWallet();
  useTitle("Account");
  if (address) return <Account key={address} owner={address} />;
  return (
    <section className="card stack welcome">
      <h1>Account</h1>
      <p className="muted">Connect to see your NFTs, vTokens, shares, orders, surplus and approvals.</p>
      <ConnectButtons />
    </section>
  );
}

function Account({ owner }: { owner: string }): ReactElement {
  const { provider } = useDeployment();
  const names = useMarketsOf(owner);
  const ether = useChain(["ether", owner], async () => toNumber(await provider.getBalance(owner))).data;
  return (
    <>
      <header className="market-head">
        <div className="identity">
          <Avatar seed={owner} size="large" />
          <div>
            <h1>Account</h1>
            <p className="address">{owner}</p>
          </div>
        </div>
        <dl className="stats single">
          <Stat label="In the wallet" value={ether} unit="ETH" />
        </dl>
      </header>
      <div className="columns">
        <div className="stack">
          {names.map((name) => (
            <Position key={name} name={name} owner={owner} />
          ))}
        </div>
        <div className="stack">
          <SurplusCard owner={owner} names={names} />
          <ApprovalsCard owner={owner} names={names} />
        </div>
      </div>
    </>
  );
}

import { useMutation } from "@tanstack/react-query";
import { type ReactElement, useState } from "react";
import { Avatar } from "../components/Art";
import { Dialog } from "../components/Dialog";
import { Foreign } from "../components/Foreign";
import { Problem } from "../components/Notice";
import { shortAddress } from "../format";
import { useWallet } from "./WalletProvider";

/** The account in the masthead, which opens the choice of wallets. */
export function WalletMenu(): ReactElement {
  const { address } = useWallet();
  const [open, setOpen] = useState(false);
  return (
    <>
      <button className={address ? "button account" : "button primary"} onClick={() => setOpen(true)}>
        {address && <Avatar seed={address} size="small" />}
        {address ? shortAddress(address) : "Connect"}
      </button>
      {open && <WalletDialog onClose={() => setOpen(false)} />}
    </>
  );
}

/** Stands where an account is needed. On a devnet, one click gives a funded one. */
export function ConnectButtons(): ReactElement {
  const { funded, connect } = useWallet();
  const [open, setOpen] = useState(false);
  return (
    <div className="stack tight">
      {funded.length > 0 && (
        <button type="button" className="button primary large" onClick={() => void connect(funded[0])}>
          Use a funded account
        </button>
      )}
      <button
        type="button"
        className={`button large ${funded.length > 0 ? "" : "primary"}`}
        onClick={() => setOpen(true)}
      >
        Connect a wallet
      </button>
      {open && <WalletDialog onClose={() => setOpen(false)} />}
    </div>
  );
}

function WalletDialog({ onClose }: { onClose(): void }): ReactElement {
  const { address, injected, offered, funded, connect, disconnect } = useWallet();
  const connecting = useMutation({ mutationFn: connect, onSuccess: onClose });
  return (
    <Dialog title="Choose an account" onClose={onClose}>
      <div className="choices">
        {offered.map((wallet) => (
          <button
            type="button"
            key={wallet.info.rdns}
            aria-current={wallet === injected}
            onClick={() => connecting.mutate(wallet)}
          >
            <img className="avatar small" src={wallet.info.icon} alt="" />
            <Foreign text={wallet.info.name} />
          </button>
        ))}
      </div>
      {offered.length === 0 && <p className="muted">This browser has no wallet. Install one, and it appears here.</p>}
      {funded.length > 0 && <h3>Funded accounts of this devnet</h3>}
      <div className="choices">
        {funded.map((account, index) => (
          <button
            type="button"
            key={account}
            aria-current={!injected && account === address}
            onClick={() => connecting.mutate(account)}
          >
            <Avatar seed={account} size="small" />
            Account {index}
            <span className="muted">{shortAddress(account)}</span>
          </button>
        ))}
      </div>
      <Problem error={connecting.error} />
      {address && (
        <button
          type="button"
          className="button large"
          onClick={() => {
            disconnect();
            onClose();
          }}
        >
          Disconnect
        </button>
      )}
    </Dialog>
  );
}

import { formatEther } from "ethers";
import { type ReactElement, useState } from "react";
import { sortIds } from "../../src/eligibility/tokenId";
import { formatAmount, ONE } from "../../src/market/units";
import { parseAmount } from "../../src/orders";
import { Field, Segmented } from "../components/Controls";
import { Picture } from "../components/Nft";
import { useBalances, useSellable } from "../data/account";
import { useDeployment } from "../data/deployment";
import { useHoldings } from "../data/holdings";
import type { LiveMarket } from "../data/market";
import { shortId } from "../format";
import { useWallet } from "../wallet/WalletProvider";
import { type Selection, useSelection } from "./selection";

const SUGGESTED = 8;

interface PickerProps {
  label: string;
  market: LiveMarket;
  selection: Selection;
}

function Picker({
  label,
  market,
  selection,
  suggested,
  note,
}: PickerProps & { suggested: bigint[]; note: string }): ReactElement {
  const { collection } = market;
  return (
    <div className="stack tight">
      <Field
        label={label}
        value={selection.text}
        onChange={selection.setText}
        placeholder={collection.kind === "ERC-1155" ? "Ids; 7:3 is three copies of 7" : "Ids, such as 2, 5"}
        aside={<span className="muted">{note}</span>}
      />
      <div className="chips" role="group" aria-label={note}>
        {sortIds(suggested).map((id) => (
          <button key={id} type="button" aria-pressed={selection.has(id)} onClick={() => selection.toggle(id)}>
            <Picture collection={collection} id={id} />
            {shortId(id)}
          </button>
        ))}
      </div>
    </div>
  );
}

/** Chooses among the vault's NFTs. */
export function VaultPicker(props: PickerProps): ReactElement {
  const rows = useHoldings(props.market, { sort: "oldest", size: SUGGESTED }).data?.rows ?? [];
  const note = rows.length > 0 ? "Cheapest in the vault" : "";
  return <Picker {...props} suggested={rows.map(({ tokenId }) => BigInt(tokenId))} note={note} />;
}

/** Chooses among the account's NFTs that the vault takes. */
export function WalletPicker(props: PickerProps): ReactElement {
  const { data } = useSellable(props.market, useWallet().address, SUGGESTED);
  const note = !data ? "" : data.length > 0 ? "Eligible in your wallet" : "None of yours is eligible";
  return <Picker {...props} suggested={data ?? []} note={note} />;
}

/** A balance that fills a field with itself, to the wei. */
export function Balance({ amount, onUse }: { amount?: bigint; onUse(text: string): void }): ReactElement | null {
  if (amount === undefined) return null;
  return (
    <button type="button" className="link" onClick={() => onUse(formatEther(amount))}>
      Use all {formatAmount(amount)}
    </button>
  );
}

/** vTokens that an action spends: some from the wallet, or those that NFTs will be minted into. */
export interface Funding {
  fields: ReactElement;
  inputs: unknown[];
  isEmpty: boolean;
  read(): { vTokens: bigint; ids: bigint[] };
  clear(): void;
}

export function useFunding(market: LiveMarket, { vTokensOnly = false } = {}): Funding {
  const [chosen, setChosen] = useState<"nfts" | "vTokens">("nfts");
  const [amount, setAmount] = useState("");
  const nfts = useSelection();
  const balance = useBalances(market, useWallet().address).data?.vTokens;
  const withNfts = chosen === "nfts" && !vTokensOnly;
  const options = [
    ["nfts", "From NFTs"],
    ["vTokens", "From vTokens"],
  ] as const;
  return {
    fields: (
      <>
        {!vTokensOnly && (
          <Segmented label="Source" className="wide" options={options} value={chosen} onChange={setChosen} />
        )}
        {withNfts ? (
          <WalletPicker label="Your NFTs" market={market} selection={nfts} />
        ) : (
          <Field
            label="Amount"
            unit="vTokens"
            value={amount}
            onChange={setAmount}
            aside={<Balance amount={balance} onUse={setAmount} />}
          />
        )}
      </>
    ),
    inputs: [withNfts, withNfts ? nfts.text : amount],
    isEmpty: withNfts ? nfts.isEmpty : amount.trim() === "",
    read() {
      const ids = withNfts ? nfts.ids() : [];
      return { ids, vTokens: withNfts ? BigInt(ids.length) * ONE : parseAmount("the amount", amount.trim()) };
    },
    clear() {
      nfts.setText("");
      setAmount("");
    },
  };
}

/** The choice to have a relayer pay the gas. `relayer` is its URL while that is chosen. */
export function useGasless(): { relayer?: string; toggle: ReactElement | null } {
  const url: string | undefined = useDeployment().book.services.relayer;
  const [on, setOn] = useState(false);
  const toggle = (
    <label className="check">
      <input type="checkbox" checked={on} onChange={() => setOn(!on)} />
      <span>
        Gasless <span className="muted">Only sign. It settles through your surplus, which also tips the relayer.</span>
      </span>
    </label>
  );
  return url ? { relayer: on ? url : undefined, toggle } : { toggle: null };
}

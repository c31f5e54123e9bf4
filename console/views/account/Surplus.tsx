import { type ReactElement, useState } from "react";
import { formatAmount } from "../../../src/market/units";
import { type Asset, ETH, openDex, parseAmount, planDeposit, planWithdrawal } from "../../../src/orders";
import { Card } from "../../components/Card";
import { Field } from "../../components/Controls";
import { Foreign } from "../../components/Foreign";
import { useDeployment } from "../../data/deployment";
import { useMarket } from "../../data/market";
import { useChain } from "../../data/read";
import { Checkout, Review } from "../../trade/Checkout";
import { Balance, useGasless } from "../../trade/inputs";
import { type Offer, onDex } from "../../trade/offer";

interface AssetProps {
  asset: Asset;
  owner: string;
}

export function SurplusCard({ owner, names }: { owner: string; names: readonly string[] }): ReactElement {
  return (
    <Card title="Surplus">
      <p className="muted">What you keep inside the DEX. Gasless orders are paid from it, and pay into it.</p>
      <ul className="rows">
        <Row asset={ETH} owner={owner} />
        {names.map((name) => (
          <VTokenRow key={name} name={name} owner={owner} />
        ))}
      </ul>
    </Card>
  );
}

function VTokenRow({ name, owner }: { name: string; owner: string }): ReactElement | undefined {
  const market = useMarket(name).data;
  return market && <Row asset={{ symbol: market.symbol, token: market.address }} owner={owner} />;
}

function Row({ asset, owner }: AssetProps): ReactElement {
  const { provider, book } = useDeployment();
  const surplus = useChain(["surplus", asset.token, owner], () =>
    openDex(provider, book).query.querySurplus(owner, asset.token),
  ).data;
  return (
    <li>
      <span className="grow">
        <strong>{surplus === undefined ? "–" : formatAmount(surplus)}</strong> <Foreign text={asset.symbol} />
      </span>
      <Review label="Add" title={`Add ${asset.symbol}`}>
        {(close) => <Transfer asset={asset} owner={owner} onDone={close} />}
      </Review>
      <Review label="Withdraw" title={`Withdraw ${asset.symbol}`}>
        {(close) => <Transfer asset={asset} owner={owner} onDone={close} from={surplus ?? 0n} />}
      </Review>
    </li>
  );
}

/** Moves an amount into the surplus; or out of it, if `from` says how much is there. */
function Transfer({ asset, owner, from, onDone }: AssetProps & { from?: bigint; onDone(): void }): ReactElement {
  const { provider, book } = useDeployment();
  const [text, setText] = useState("");
  const { relayer, toggle } = useGasless();
  const adding = from === undefined;

  async function offer(): Promise<Offer> {
    const dex = openDex(provider, book);
    const amount = parseAmount("the amount", text.trim());
    const action = adding ? planDeposit(asset, amount, owner) : await planWithdrawal(dex, asset, amount, owner);
    const moved = `${formatAmount(amount)} ${asset.symbol}`;
    const outcome = adding ? `Added ${moved} to your surplus.` : `Withdrew ${moved} from your surplus.`;
    return {
      lines: [[adding ? "To your surplus" : "To your wallet", moved]],
      prepare: () => onDex(dex, owner, action, outcome, relayer),
    };
  }
  return (
    <Checkout
      label={adding ? "Add" : "Withdraw"}
      inputs={["surplus", adding, asset.token, text, relayer]}
      offer={text.trim() ? offer : undefined}
      onDone={onDone}
    >
      <Field
        label="Amount"
        unit={<Foreign text={asset.symbol} />}
        value={text}
        onChange={setText}
        aside={<Balance amount={from} onUse={setText} />}
      />
      {!adding && toggle}
    </Checkout>
  );
}

import { type ReactElement, useState } from "react";
import {
  provideLiquidity,
  withdrawLiquidity,
  quoteExit,
  quoteProvision,
  requireProvisionFunds,
  type Stake,
} from "../../src/market/provide";
import { formatAmount, formatEth } from "../../src/market/units";
import { parseAmount } from "../../src/orders";
import { Empty } from "../components/Card";
import { Field, Segmented } from "../components/Controls";
import { announce } from "../components/Toasts";
import { useBalances } from "../data/account";
import { formatVTokens } from "../format";
import { useWallet } from "../wallet/WalletProvider";
import { Checkout } from "./Checkout";
import { Balance, useFunding } from "./inputs";
import type { FormProps } from "./NftForms";
import { minting } from "./nftOffers";
import type { Offer } from "./offer";

function describeStake({ vTokens, eth }: Stake): string {
  return `${formatVTokens(vTokens)} and ${formatEth(eth)}`;
}

/** Enters and leaves the managed vault. */
export function EarnForm(props: FormProps): ReactElement {
  const [direction, setDirection] = useState<"in" | "out">("in");
  if (!props.market.managedVault) return <Empty>This market has no managed vault.</Empty>;
  return (
    <>
      <Segmented
        label="Direction"
        className="wide"
        options={[
          ["in", "Deposit"],
          ["out", "Withdraw"],
        ]}
        value={direction}
        onChange={setDirection}
      />
      {direction === "in" ? <Deposit {...props} /> : <Withdrawal {...props} />}
    </>
  );
}

function Deposit({ market, slippage }: FormProps): ReactElement {
  const funding = useFunding(market);
  const [maxEth, setMaxEth] = useState("");

  async function offer(): Promise<Offer> {
    const { vTokens, ids } = funding.read();
    const quote = await quoteProvision(
      market,
      vTokens,
      maxEth.trim() ? parseAmount("the ETH", maxEth.trim()) : undefined,
    );
    return {
      lines: [
        ["vTokens deposited", formatAmount(quote.vTokens)],
        ["ETH deposited", formatEth(quote.eth)],
      ],
      total: ["You get", `${formatAmount(quote.shares)} shares`],
      async prepare(owner) {
        const mint = await minting(market, owner, ids);
        await requireProvisionFunds(market, owner, quote, ids.length > 0 ? vTokens : 0n);
        return {
          lines: mint.lines,
          async send(signer) {
            if (ids.length > 0) announce(await mint.send(signer));
            return `Deposited ${describeStake(await provideLiquidity(market, signer, quote, slippage))}.`;
          },
        };
      },
    };
  }
  return (
    <Checkout
      label="Deposit"
      hint="The managed vault keeps your NFTs and ETH around the price, and earns the pool's and the vault's fees."
      inputs={["deposit", market.address, funding.inputs, maxEth, slippage]}
      offer={funding.isEmpty ? undefined : offer}
      onDone={funding.clear}
    >
      {funding.fields}
      <Field label="ETH, at most" unit="ETH" placeholder="As much as matches" value={maxEth} onChange={setMaxEth} />
    </Checkout>
  );
}

function Withdrawal({ market, slippage }: FormProps): ReactElement {
  const [shares, setShares] = useState("");
  const balances = useBalances(market, useWallet().address).data;

  async function offer(): Promise<Offer> {
    const amount = parseAmount("the shares", shares.trim());
    return {
      lines: [],
      async prepare(owner) {
        const quote = await quoteExit(market, owner, amount);
        return {
          lines: [
            ["vTokens to you", formatAmount(quote.vTokens)],
            ["ETH to you", formatEth(quote.eth)],
          ],
          send: async (signer) =>
            `Withdrew ${describeStake(await withdrawLiquidity(market, signer, quote, slippage))}.`,
        };
      },
    };
  }
  const held = <Balance amount={balances && (balances.stake?.shares ?? 0n)} onUse={setShares} />;
  return (
    <Checkout
      label="Withdraw"
      hint={
        balances?.stake ? `Your shares are worth ${describeStake(balances.stake)}.` : "Shares pay out vTokens and ETH."
      }
      inputs={["withdraw", market.address, shares, slippage]}
      offer={shares.trim() ? offer : undefined}
      onDone={() => setShares("")}
    >
      <Field label="Shares" unit="shares" value={shares} onChange={setShares} aside={held} />
    </Checkout>
  );
}

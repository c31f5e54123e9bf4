import { type ReactElement, useState } from "react";
import { tokenIdOrProblem } from "../../../src/eligibility/tokenId";
import { formatCount } from "../../../src/market/units";
import { Card, Empty, Loaded } from "../../components/Card";
import { Segmented } from "../../components/Controls";
import { Nft } from "../../components/Nft";
import { type Held, type Sort, useHoldings, usePremiums } from "../../data/holdings";
import type { LiveMarket } from "../../data/market";
import { useTotals } from "../../data/totals";
import { figure, toNumber } from "../../format";
import type { Selection } from "../../trade/selection";

const PAGE = 12;
const SORTS = [
  ["newest", "Newest"],
  ["oldest", "Cheapest"],
  ["id", "By id"],
] as const;

interface HoldingsProps {
  market: LiveMarket;
  taken: Selection;
  /** Leads to the form in which the chosen NFTs are bought. */
  onReview(): void;
}

export function HoldingsCard({ market, taken, onReview }: HoldingsProps): ReactElement {
  const [sort, setSort] = useState<Sort>("newest");
  const [search, setSearch] = useState("");
  const [cursors, setCursors] = useState<Held[]>([]);
  const sought = search.trim() === "" ? undefined : tokenIdOrProblem(search);
  const tokenId = typeof sought === "bigint" ? sought : undefined;
  const page = useHoldings(market, {
    sort,
    size: PAGE,
    tokenId,
    after: sought === undefined ? cursors.at(-1) : undefined,
  });
  const { rows = [], more = false } = page.data ?? {};
  const premiums = usePremiums(
    market,
    rows.map((row) => BigInt(row.tokenId)),
  );
  const total = useTotals(market).data?.ids;

  const controls = (
    <div className="controls">
      <input
        className="search"
        aria-label="Find an id"
        placeholder="Find an id"
        value={search}
        onChange={({ target }) => setSearch(target.value)}
      />
      <Segmented
        label="Order"
        options={SORTS}
        value={sort}
        onChange={(chosen) => {
          setSort(chosen);
          setCursors([]);
        }}
      />
    </div>
  );
  const tile = (row: Held): ReactElement => {
    const id = BigInt(row.tokenId);
    const premium = premiums?.get(id);
    return (
      <Nft
        key={row.id}
        collection={market.collection}
        id={id}
        copies={BigInt(row.amount)}
        chosen={taken.has(id)}
        onToggle={() => taken.toggle(id)}
      >
        <span className={premium ? "premium" : "muted"}>
          {premium === undefined
            ? "…"
            : premium > 0n
              ? `+${figure(Number(toNumber(premium).toPrecision(3)))} ETH`
              : "No premium"}
        </span>
      </Nft>
    );
  };
  const first = cursors.length * PAGE;
  const canGoOn = more && !page.isPlaceholderData;
  return (
    <Card title="NFTs in the vault" aside={controls}>
      <Loaded query={page}>
        {() =>
          typeof sought === "string" || rows.length === 0 ? (
            <Empty>
              {typeof sought === "string"
                ? sought
                : sought === undefined
                  ? "There are none here."
                  : "The vault does not hold that id."}
            </Empty>
          ) : (
            <div className="nfts" aria-busy={page.isPlaceholderData}>
              {rows.map(tile)}
            </div>
          )
        }
      </Loaded>
      <footer className="spread">
        {taken.isEmpty ? (
          <span className="muted">A new deposit carries a premium, which falls to nothing within hours.</span>
        ) : (
          <button className="link" onClick={onReview}>
            Buy or swap for those chosen
          </button>
        )}
        {sought === undefined && (more || cursors.length > 0) && (
          <div className="controls">
            <span className="muted">
              {formatCount(first + 1)}–{formatCount(first + rows.length)} of {formatCount(total ?? 0)}
            </span>
            <button
              className="button"
              aria-disabled={cursors.length === 0}
              onClick={() => setCursors(cursors.slice(0, -1))}
            >
              Previous
            </button>
            <button
              className="button"
              aria-disabled={!canGoOn}
              onClick={() => canGoOn && setCursors([...cursors, rows[PAGE - 1]])}
            >
              Next
            </button>
          </div>
        )}
      </footer>
    </Card>
  );
}

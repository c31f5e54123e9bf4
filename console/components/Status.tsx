import type { ReactElement } from "react";
import { formatCount } from "../../src/market/units";
import { useDeployment } from "../data/deployment";
import type { Status } from "../data/status";
import { Notice } from "./Notice";

export function StatusPill({ status }: { status: Status }): ReactElement {
  const { book, isDevnet } = useDeployment();
  const tone = status.node === "down" ? "danger" : status.index === "live" ? "live" : "warning";
  return (
    <span className={`pill ${tone}`}>
      {isDevnet ? "Devnet" : `Chain ${book.chainId}`}
      {status.block !== undefined && ` · block ${formatCount(status.block)}`}
    </span>
  );
}

export function StatusNotices({ status }: { status: Status }): ReactElement | null {
  const { isDevnet } = useDeployment();
  const unaffected = "Prices, quotes and trades come from the chain, and are not affected.";
  if (status.node === "down") {
    return (
      <Notice tone="danger" title="The node does not answer.">
        {isDevnet && "Start the devnet again with npm start. "}What you see may be out of date; the page keeps trying.
      </Notice>
    );
  }
  switch (status.index) {
    case "starting":
      return (
        <Notice tone="info" title="The indexer is starting.">
          Charts, holdings and activity appear when it is ready. {unaffected}
        </Notice>
      );
    case "absent":
      return (
        <Notice tone="info" title="There is no indexer.">
          Charts, holdings and activity need services.graphql in the address book. {unaffected}
        </Notice>
      );
    case "behind":
      return (
        <Notice tone="warning" title="The indexer is behind.">
          It is at block {formatCount(status.indexedBlock ?? 0)} and the chain at {formatCount(status.block ?? 0)}, so
          charts, holdings and activity are out of date. {unaffected}
        </Notice>
      );
    case "down":
      return (
        <Notice tone="warning" title="The indexer is down.">
          Charts, holdings and activity stand still until it answers. {unaffected}
        </Notice>
      );
    default:
      return null;
  }
}

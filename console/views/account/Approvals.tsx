import type { ReactElement } from "react";
import { contractAddress } from "../../../src/addressBook";
import { UNLIMITED_CALLS } from "../../../src/croc";
import { type NftApproval, nftApprovals } from "../../../src/market/approvals";
import { submitAll } from "../../../src/market/send";
import { plural } from "../../../src/market/units";
import { openDex, planRevocation, type RouterApproval, routerApprovals } from "../../../src/orders";
import { Card, Empty, Loaded } from "../../components/Card";
import { useDeployment } from "../../data/deployment";
import { readMarket } from "../../data/market";
import { useChain } from "../../data/read";
import { shortAddress } from "../../format";
import { Checkout, Review } from "../../trade/Checkout";
import { onDex, type Signable } from "../../trade/offer";

/** Someone's standing right to act for the account. */
interface Approval {
  holder: string;
  address: string;
  right: string;
  revoke(): Promise<Signable>;
}

export function ApprovalsCard({ owner, names }: { owner: string; names: readonly string[] }): ReactElement {
  const deployment = useDeployment();
  const { provider, book } = deployment;

  function onTheDex(approval: RouterApproval): Approval {
    const holder = `router ${shortAddress(approval.router)}`;
    const calls = approval.calls === Number(UNLIMITED_CALLS) ? "any number of calls" : plural(approval.calls, "call");
    const scope = "salt" in approval ? `under salt ${approval.salt}` : `on callpath ${approval.callpath}`;
    return {
      holder,
      address: approval.router,
      right: `May make ${calls} for you on the DEX, ${scope}`,
      revoke: () => onDex(openDex(provider, book), owner, planRevocation(approval), `Revoked ${holder}.`),
    };
  }
  function overNfts({ operator, collection, revocation }: NftApproval): Approval {
    const isRouter = operator === contractAddress(book, "MarketRouter");
    const holder = isRouter ? "market router" : `vault ${shortAddress(operator)}`;
    return {
      holder,
      address: operator,
      right: `May move your NFTs of ${shortAddress(collection)} when you sell`,
      revoke: async () => ({ send: (signer) => submitAll(signer, [revocation]).then(() => `Revoked ${holder}.`) }),
    };
  }
  const approvals = useChain(["approvals", owner, names], async () => {
    const markets = await Promise.all(names.map((name) => readMarket(deployment, name)));
    const [routers, operators] = await Promise.all([
      routerApprovals(openDex(provider, book), owner),
      nftApprovals(markets, owner),
    ]);
    return [...routers.map(onTheDex), ...operators.map(overNfts)];
  });

  return (
    <Card title="Approvals">
      <Loaded query={approvals}>
        {(all) =>
          all.length === 0 ? (
            <Empty>No router may act for you.</Empty>
          ) : (
            <ul className="rows">
              {all.map((approval) => (
                <Row key={approval.address + approval.right} approval={approval} />
              ))}
            </ul>
          )
        }
      </Loaded>
    </Card>
  );
}

function Row({ approval: { holder, address, right, revoke } }: { approval: Approval }): ReactElement {
  return (
    <li>
      <span className="grow two-lines">
        <strong>{holder}</strong>
        <span className="muted">{right}</span>
      </span>
      <Review label="Revoke" title={`Revoke ${holder}`}>
        {(close) => (
          <Checkout
            label="Revoke"
            inputs={["revoke", address, right]}
            offer={async () => ({ lines: [], prepare: revoke })}
            onDone={close}
          >
            <p className="address">{address}</p>
            <p>{right}.</p>
          </Checkout>
        )}
      </Review>
    </li>
  );
}

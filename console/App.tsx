import { type ReactElement, useEffect, useRef } from "react";
import { Notice, Problem } from "./components/Notice";
import { StatusNotices, StatusPill } from "./components/Status";
import { Toasts } from "./components/Toasts";
import { DeploymentContext, useLoadedDeployment } from "./data/deployment";
import { useStatus } from "./data/status";
import { ACCOUNT_LINK, MARKETS_LINK, type Route, useRoute } from "./route";
import { AccountView } from "./views/account/AccountView";
import { MarketView } from "./views/market/MarketView";
import { MarketsView } from "./views/MarketsView";
import { WalletMenu } from "./wallet/WalletMenu";
import { WalletNotice } from "./wallet/WalletNotice";
import { WalletProvider } from "./wallet/WalletProvider";

export function App(): ReactElement | null {
  const { deployment, error } = useLoadedDeployment();
  if (!deployment) {
    return error ? (
      <main className="page">
        <h1>Estuary</h1>
        <Problem error={error} />
      </main>
    ) : null;
  }
  return (
    <DeploymentContext value={deployment}>
      <WalletProvider>
        <Shell />
      </WalletProvider>
    </DeploymentContext>
  );
}

function Shell(): ReactElement {
  const route = useRoute();
  const status = useStatus();
  const main = useRef<HTMLElement>(null);

  // As after a page load, a new view is read and tabbed through from its top.
  useEffect(() => {
    const restart = (): void => {
      main.current?.focus({ preventScroll: true });
      scrollTo(0, 0);
    };
    addEventListener("hashchange", restart);
    return () => removeEventListener("hashchange", restart);
  }, []);

  return (
    <>
      <header className="masthead">
        <a className="brand" href={MARKETS_LINK} aria-label="Estuary">
          <img src="logo.svg" alt="" width="28" height="28" />
          <span>Estuary</span>
        </a>
        <nav>
          <a href={MARKETS_LINK} aria-current={route.view === "markets" && "page"}>
            Markets
          </a>
          <a href={ACCOUNT_LINK} aria-current={route.view === "account" && "page"}>
            Account
          </a>
        </nav>
        <StatusPill status={status} />
        <WalletMenu />
      </header>
      <main className="page" ref={main} tabIndex={-1}>
        <StatusNotices status={status} />
        <WalletNotice />
        <View route={route} />
      </main>
      <Toasts />
    </>
  );
}

function View({ route }: { route: Route }): ReactElement {
  switch (route.view) {
    case "markets":
      return <MarketsView />;
    case "market":
      return <MarketView key={route.name} name={route.name} />;
    case "account":
      return <AccountView />;
    case "unknown":
      return (
        <Notice tone="warning" title="There is no such page.">
          <a href={MARKETS_LINK}>See the markets</a>
        </Notice>
      );
  }
}

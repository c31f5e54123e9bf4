import { NFTXFeeDistributorV3__factory } from "../../../typechain-types";
import { contractAddress } from "../../addressBook";
import { unsafeSettings } from "../../alpha/strategy";
import { attach } from "../../chain/attach";
import { isCurated } from "../../eligibility/rule";
import { countOf } from "../file/spec";
import { isNear } from "../price";
import { formatAmount, formatCount, formatEth, formatPercent, ONE, plural } from "../units";
import { balanced, offered, PRICE_TOLERANCE } from "./pool";
import { MOST_IDS_RELAYED, staysEditable, storedIds } from "./rule";
import { type Launch, vaultFactoryOf } from "./state";

/** With fewer NFTs in a pool, buying one costs at least a quarter above the price. */
const THIN_POOL = 5;

type Warning = [key: string, text: string];

async function* feeWarnings(launch: Launch): AsyncGenerator<Warning> {
  const { provider, book, spec } = launch;
  const distributor = attach(NFTXFeeDistributorV3__factory, contractAddress(book, "NFTXFeeDistributor"), provider);
  const tier = Number(await distributor.rewardFeeTier());
  if (spec.liquidity && spec.pool.fee !== tier) {
    const reward = `the reward tier, ${formatPercent(tier, 6)}`;
    yield [
      "pool.fee",
      `a pool outside ${reward}, earns no vault fees, and the vault charges none until that tier has a pool`,
    ];
  }
  const factory = vaultFactoryOf(launch);
  const defaults = { mint: factory.factoryMintFee, redeem: factory.factoryRedeemFee, swap: factory.factorySwapFee };
  const unset = (["mint", "redeem", "swap"] as const).filter((fee) => spec.fees?.[fee] === undefined);
  const rates = await Promise.all(unset.map(async (fee) => `${fee} ${formatPercent(await defaults[fee](), 18)}`));
  if (unset.length > 0) yield ["fees", `the protocol's own apply where none is set: ${rates.join(", ")}`];
}

function* fundingWarnings({ spec }: Launch): Generator<Warning> {
  const { liquidity, strategy, symbol, pool } = spec;
  if (!liquidity) yield ["liquidity", "is not set, so no pool opens: anyone could move an empty pool's price"];
  else if (countOf(liquidity) < THIN_POOL) {
    yield ["liquidity.nfts", `a pool of ${plural(countOf(liquidity), "NFT")} moves a long way on a single trade`];
  }
  for (const key of ["liquidity", "dex"] as const) {
    if (!spec[key]) continue;
    const { vTokens, eth } = offered(spec[key], pool.price);
    const worth = (vTokens * pool.price) / ONE;
    if (isNear(eth, worth, PRICE_TOLERANCE)) continue;
    const used = balanced({ vTokens, eth }, pool.price);
    const rest = eth > worth ? formatEth(eth - used.eth) : `${formatAmount(vTokens - used.vTokens)} ${symbol}`;
    const fate =
      strategy && key === "liquidity"
        ? "goes into a one-sided order next to the price"
        : "stays in the launcher's wallet";
    yield [`${key}.eth`, `the NFTs are worth ${formatEth(worth)} at this price, so ${rest} ${fate}`];
  }
  for (const { setting, message } of strategy ? unsafeSettings(strategy) : []) yield [`strategy.${setting}`, message];
}

function* trustWarnings({ spec }: Launch): Generator<Warning> {
  const { rule } = spec;
  if (!spec.finalize)
    yield ["finalize", "is not true, so holders must trust the launcher, who can raise fees and stop redemptions"];
  if (isCurated(rule) && staysEditable(spec)) {
    yield [
      `eligibility.${rule.kind}`,
      `stays editable, so holders must trust ${rule.curator ?? "the launcher"}, who can admit any id`,
    ];
  }
  if (storedIds(rule).length > MOST_IDS_RELAYED) {
    const most = formatCount(MOST_IDS_RELAYED);
    yield [
      `eligibility.${rule.kind}`,
      `public nodes relay no transaction of over ${most} ids; use merkle on a real network`,
    ];
  }
}

/** What will work, and would surprise. */
export async function warningsOf(launch: Launch): Promise<string[]> {
  const warnings = [...fundingWarnings(launch), ...trustWarnings(launch)];
  for await (const warning of feeWarnings(launch)) warnings.push(warning);
  return [...launch.spec.notes, ...warnings.map(([key, text]) => `${launch.spec.at(key)}: ${text}`)];
}

import { z } from "zod/v4";
import { MAX_TICK, TICK_SPACINGS } from "../../amm/price";
import { printable } from "../../files/errors";
import { formatPercent, parsePercent } from "../units";
import { eligibility } from "./eligibility";
import * as fields from "./fields";

const TIERS = Object.keys(TICK_SPACINGS).map((fee) => formatPercent(Number(fee), 6));
const MAX_LIQUIDITY_NFTS = 10_000;

const tier = fields.field({ enum: TIERS }, (text, refuse) => {
  const fee = Number(parsePercent(text.normalize("NFKC"), 6));
  if (fee in TICK_SPACINGS) return fee;
  return refuse(`${printable(text)} is not an enabled tier; use ${TIERS.slice(0, -1).join(", ")} or ${TIERS.at(-1)}`);
});

const millionths = (maximum: number): fields.Field<number> => fields.percent(maximum, 6).transform(Number);
const vaultFee = fields.percent(50, 18).optional();

const funding = z.strictObject({
  nfts: z
    .union([
      fields.wholeNumber(1, MAX_LIQUIDITY_NFTS),
      z
        .array(fields.copies)
        .min(1, "is empty; list the ids, or give a count")
        .refine((ids) => ids.reduce((sum, copies) => sum + (copies?.length ?? 0), 0) <= MAX_LIQUIDITY_NFTS, {
          error: "has too many ids; list at most 10,000",
        })
        .transform((ids) => ids.flat()),
    ])
    .describe("A count of NFTs, or a list of ids, from the launcher's wallet. 7:3 is three copies of an ERC-1155 id."),
  eth: fields.ether.optional().describe("The most ETH to put in. Absent: the NFTs' worth at the pool's price."),
});

const strategy = z.strictObject({
  baseThreshold: fields.wholeNumber(1, MAX_TICK).default(3600).describe("Ticks on each side of the price."),
  limitThreshold: fields.wholeNumber(1, MAX_TICK).default(1200).describe("The width of the one-sided order, in ticks."),
  fullRangeWeight: millionths(100).default(100_000).describe("The share that stays in a full-range position."),
  period: fields.duration(0).default(43_200).describe("The least time between rebalances."),
  minTickMove: fields.wholeNumber(0, MAX_TICK).default(0).describe("The least move between rebalances, in ticks."),
  twapDuration: fields.duration(1).default(600).describe("The window of the average price that guards a rebalance."),
  maxTwapDeviation: fields
    .wholeNumber(0, 2 * MAX_TICK)
    .default(100)
    .describe("No rebalance while the price is this many ticks from that average, or more."),
  managerFee: millionths(20).default(0).describe("The launcher's cut of what the managed vault earns."),
  rebalanceDelegate: fields.delegate
    .optional()
    .describe("Who may rebalance beside the launcher, or launcher for nobody else. Absent: anyone."),
});

export const marketFile = z
  .strictObject({
    $schema: z.string().optional().describe("For editors: where this schema is."),
    name: fields.label(100).describe("The vToken's name."),
    symbol: fields.symbol.describe("The vToken's symbol, by which commands name the market."),
    collection: fields.collection.describe("A collection's address; or demo, or demo-1155, for a test collection."),
    eligibility: eligibility.optional(),
    fees: z
      .strictObject({ mint: vaultFee, redeem: vaultFee, swap: vaultFee })
      .optional()
      .describe("The vault's fees, each at most 50%. Absent: the protocol's."),
    pool: z.strictObject({
      price: fields.ether.describe("The opening price of one NFT."),
      fee: tier.default(3000).describe("The pool's fee tier."),
    }),
    liquidity: funding.optional().describe("What the launcher puts into the pool."),
    strategy: strategy
      .optional()
      .describe("Present: a managed vault holds the liquidity. Absent: a full-range position."),
    dex: funding.optional().describe("What the launcher puts into a second pool, on the DEX."),
    finalize: fields.flag.default(false).describe("Give up the power to change the vault's fees, switches and rule."),
  })
  .meta({ title: "Estuary market file" });

/** A market file's values: amounts in wei, vault fees scaled by 1e18, other shares in millionths, times in seconds. */
export type MarketSettings = z.output<typeof marketFile>;
export type Funding = z.output<typeof funding>;
export type Strategy = z.output<typeof strategy>;

/** The JSON Schema of a market file, for editors. */
export function marketJsonSchema(): object {
  return z.toJSONSchema(marketFile, {
    io: "input",
    target: "draft-7",
    // Defaults are held in the contracts' units, which a file does not use.
    override: ({ jsonSchema }) => delete jsonSchema.default,
  });
}

import { ethers } from "hardhat";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { leavesOf } from "../../src/eligibility/rule";
import { loadMarketFile } from "../../src/market/file/load";
import { launchMarket } from "../../src/market/launch";
import { openMarket } from "../../src/market/market";

const DEFAULTS = { name: "Floor", symbol: "FLOOR", collection: "demo", pool: "{ price: 1.5 ETH }" };

/** A market file's text: the four keys that it must have, then `settings`, whose values are YAML. */
export function marketText(settings = {}) {
  return Object.entries({ ...DEFAULTS, ...settings })
    .map(([key, value]) => (value === undefined ? "" : `${key}: ${value}\n`))
    .join("");
}

/** Loads a market file from its text, or from the settings of `marketText`. */
export async function specFrom(file) {
  const folder = mkdtempSync(join(tmpdir(), "estuary-"));
  try {
    writeFileSync(join(folder, "market.yaml"), typeof file === "string" ? file : marketText(file));
    return await loadMarketFile(join(folder, "market.yaml"));
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** Launches a market file, by default from the first account. The `book` of the result has the market's entry. */
export async function launchFrom(bare, file = {}, signer = undefined) {
  const launcher = signer ?? (await ethers.getSigners())[0];
  const spec = await specFrom(file);
  const entry = await launchMarket(launcher, bare, spec);
  const book = { ...bare, markets: { ...bare.markets, [spec.symbol]: entry } };
  const market = await openMarket(launcher.provider, book, spec.symbol, () => leavesOf(spec.rule));
  return { book, spec, entry, market, launcher };
}

import { existsSync } from "node:fs";
import { dirname, isAbsolute, join } from "node:path";
import { readIdList } from "../../eligibility/idList";
import { accepts, type Rule, ruleSize } from "../../eligibility/rule";
import { UserError } from "../../errors";
import { errorAt, type FileKind, printable, readText } from "../../files";
import { formatIds, formatPercent, plural } from "../units";
import { parseTextDocument } from "./document";
import { firstMistake, keyName } from "./explain";
import { marketFile, type MarketSettings, TICK_SPACINGS } from "./schema";
import type { MarketSpec } from "./spec";

const MARKET_FILE: FileKind = { name: "a market file", maxMegabytes: 1 };

type Placed = Pick<MarketSpec, "at">;

function mistake({ at }: Placed, key: string, problem: string): UserError {
  return new UserError(`${at(key)}: ${problem}`);
}

/** Reads and checks a market file without opening the id list that it names. */
export function readMarketSettings(path: string): MarketSettings & Placed {
  const { value, lineOf } = parseTextDocument(path, readText(path, MARKET_FILE));
  if (value === null || typeof value !== "object" || Array.isArray(value)) {
    throw errorAt(path, 1, "is not a market file; it needs the keys name, symbol, collection and pool");
  }
  const result = marketFile.safeParse(value, { reportInput: true });
  if (!result.success) {
    const { keys, problem } = firstMistake(result.error.issues);
    throw errorAt(path, lineOf(keys), `${keyName(keys)}: ${problem}`);
  }
  const settings = { ...result.data, at: (key: string) => `${printable(path)}:${lineOf(key.split("."))} ${key}` };

  const spacing = TICK_SPACINGS[settings.pool.fee];
  for (const key of ["baseThreshold", "limitThreshold"] as const) {
    const ticks = settings.strategy?.[key] ?? 0;
    if (ticks % spacing === 0) continue;
    const grid = `${spacing}, the tick spacing of the ${formatPercent(settings.pool.fee, 6)} tier`;
    const nearest = Math.max(1, Math.round(ticks / spacing)) * spacing;
    throw mistake(settings, `strategy.${key}`, `${ticks} is not a multiple of ${grid}; use ${nearest}`);
  }
  return settings;
}

async function readRule(path: string, settings: MarketSettings & Placed): Promise<{ rule: Rule; notes: string[] }> {
  const { list, merkle, range } = settings.eligibility ?? {};
  if (range) return { rule: { kind: "range", first: range[0], last: range[1] }, notes: [] };
  const named = list ?? merkle;
  if (named === undefined) return { rule: { kind: "any" }, notes: [] };
  const kind = list === undefined ? "merkle" : "list";
  const listPath = isAbsolute(named) ? named : join(dirname(path), named.replaceAll("\\", "/"));
  if (!existsSync(listPath)) {
    const problem = `${printable(listPath)} does not exist; paths start from the market file's folder`;
    throw mistake(settings, `eligibility.${kind}`, problem);
  }
  const { ids, notes } = await readIdList(listPath);
  return { rule: { kind, ids }, notes };
}

/** Reads a market file and its id list, and checks all that can be checked without a chain. */
export async function loadMarketFile(path: string): Promise<MarketSpec> {
  const settings = readMarketSettings(path);
  const { rule, notes } = await readRule(path, settings);
  const { $schema, eligibility, ...rest } = settings;

  const nfts = settings.liquidity?.nfts ?? [];
  if (typeof nfts === "number" && nfts > ruleSize(rule)) {
    const problem = `asks for ${plural(nfts, "NFT")}, but the rule accepts ${plural(ruleSize(rule), "id")}; lower it`;
    throw mistake(settings, "liquidity.nfts", problem);
  }
  const refused = typeof nfts === "number" ? [] : nfts.filter((id) => !accepts(rule, id));
  if (refused.length > 0) {
    throw mistake(settings, "liquidity.nfts", `not eligible: ${formatIds(refused)}; list ids that the rule accepts`);
  }
  return { ...rest, rule, notes };
}

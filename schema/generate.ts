// Rewrites market.schema.json from the schema that the loader uses: npx ts-node schema/generate.ts
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { format, resolveConfig } from "prettier";
import { marketJsonSchema } from "../src/market/file/schema";

async function main(): Promise<void> {
  const filepath = join(__dirname, "market.schema.json");
  const options = { ...(await resolveConfig(filepath)), filepath };
  writeFileSync(filepath, await format(JSON.stringify(marketJsonSchema()), options));
}

void main();

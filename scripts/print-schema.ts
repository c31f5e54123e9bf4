// Rewrites indexer/schema.graphql from the indexer's entities: npx ts-node scripts/print-schema.ts
import { printSchema } from "graphql";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { format, resolveConfig } from "prettier";
import { schema } from "../indexer/graph/schema";

async function main(): Promise<void> {
  const filepath = join(__dirname, "..", "indexer", "schema.graphql");
  writeFileSync(filepath, await format(printSchema(schema), { ...(await resolveConfig(filepath)), filepath }));
}

void main();

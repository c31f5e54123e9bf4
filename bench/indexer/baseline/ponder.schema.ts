import { onchainTable } from "ponder";

export const row = onchainTable("row", (t) => ({
  id: t.text().primaryKey(),
  address: t.hex().notNull(),
  timestamp: t.bigint().notNull(),
  transactionHash: t.hex().notNull(),
}));

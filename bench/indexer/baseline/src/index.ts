// Ponder at its quickest on the same events: each handler inserts one small row.
import { ponder } from "ponder:registry";
import { row } from "ponder:schema";
import * as abis from "../abis";

for (const [source, events] of Object.entries(abis)) {
  for (const { name } of events) {
    ponder.on(`${source}:${name}`, async ({ event: { id, log, block, transaction }, context }) => {
      const values = { id, address: log.address, timestamp: block.timestamp, transactionHash: transaction.hash };
      await context.db.insert(row).values(values);
    });
  }
}

import { ponder } from "ponder:registry";
import { Head } from "../model/shared";
import { Store } from "../runtime/store";

// A block's handler runs after those of its logs.
ponder.on("Block:block", async ({ event, context }) => {
  const { number, timestamp, hash, parentHash } = event.block;
  await new Store(context, { block: number }).put(Head, { id: "head", number, timestamp, hash, parentHash });
});

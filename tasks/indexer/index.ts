import { types } from "hardhat/config";
import { defineReadingTask } from "../chainTask";
import type { IndexerTaskOptions } from "./run";

defineReadingTask<IndexerTaskOptions>(
  "indexer",
  "Indexes a deployment and serves it over GraphQL, until stopped",
  async (options, session, hre) => (await import("./run")).runIndexer(options, session, hre),
)
  .addOptionalParam("port", "The API's port; 0 takes any free one", 42069, types.int)
  .addOptionalParam("host", "The address to listen on; 0.0.0.0 opens the API to other machines", "127.0.0.1")
  .addOptionalParam("database", "A PostgreSQL URL (or set ESTUARY_DATABASE_URL); without one, an embedded database")
  .addOptionalParam("data", "The folder for the embedded database and working files (default: .estuary/indexer)")
  .addFlag("readOnly", "Only serve the index that another process keeps in --database")
  .addFlag("reset", "First discard this chain's index and cached blocks");

import type { Settings } from "../../indexer/settings";
import type { Anchor } from "./node";

/** The database of one chain's index, for the life of one Ponder process. */
export interface Storage {
  /** A block that everything stored takes to be final. */
  anchor(): Promise<Anchor | undefined>;
  setAnchor(anchor: Anchor): Promise<void>;
  /** Discards the index and Ponder's cache of blocks, which it keys by chain id alone. */
  clear(): Promise<void>;
  /** Says where the process that is about to start must write. */
  begin(): Promise<Pick<Settings, "database" | "schema">>;
  started?(pid: number): void;
  /** The process has opened the database, and the index is its own. */
  listening(): void;
  /** @param wasOrderly The process had finished its backfill, and stopped when asked to. */
  close(wasOrderly: boolean): Promise<void>;
}

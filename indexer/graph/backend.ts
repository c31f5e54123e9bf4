import type { Backend } from "./answer";
import type { IndexedBlock } from "./meta";
import type { Found, Run } from "./reader";

export interface Queryable {
  query(text: string, params?: unknown[]): Promise<{ rows: unknown[] }>;
}

export interface ConnectionPool {
  connect(): Promise<Queryable & { release(discard?: boolean): void }>;
}

const runOn =
  (connection: Queryable): Run =>
  async (text, params) =>
    (await connection.query(text, params)).rows as Found[];

/** All of a request's statements see the same block. */
async function inSnapshot<Result>(pool: ConnectionPool, work: (run: Run) => Promise<Result>): Promise<Result> {
  const connection = await pool.connect();
  let isOpen = true;
  let last = runOn(connection)("begin isolation level repeatable read read only", []);
  // A connection takes one statement at a time. After a failure, or the request's end, those that wait are not sent.
  const run: Run = (text, params) => (last = last.then(() => (isOpen ? runOn(connection)(text, params) : [])));
  try {
    await last;
    return await work(run);
  } finally {
    isOpen = false;
    await last.catch(() => {});
    await connection.query("rollback").then(
      () => connection.release(),
      () => connection.release(true),
    );
  }
}

const LOCK_NOT_AVAILABLE = "55P03";
const MAX_ATTEMPTS = 20;

/** Ponder locks every table to undo a reorg. A reader gives way after half a second, so that the two cannot deadlock. */
async function givingWay<Result>(read: () => Promise<Result>): Promise<Result> {
  for (let attempt = 1; ; attempt++) {
    try {
      return await read();
    } catch (error) {
      if (attempt === MAX_ATTEMPTS || (error as { code?: string }).code !== LOCK_NOT_AVAILABLE) throw error;
    }
  }
}

async function indexedBlock(run: Run, schema: string): Promise<IndexedBlock> {
  // Digits 27 to 42 of a checkpoint are its block, which may be indexed only in part.
  const [row] = await run(
    `select head.*, substring(safe_checkpoint, 27, 16) as safe
     from "${schema}"._ponder_checkpoint left join "${schema}".head on true`,
    [],
  );
  const safe = Math.max(0, Number(row?.safe ?? 0) - 1);
  if (!row?.hash || Number(row.number) < safe) return { number: safe };
  const { number, timestamp, hash, parent_hash: parentHash } = row as Record<string, string>;
  return { number: Number(number), timestamp: Number(timestamp), hash, parentHash };
}

/** Reads Ponder's tables through a pool of PostgreSQL connections, or through PGlite's only one. */
export function databaseBackend(
  client: ConnectionPool | Queryable,
  schema: string,
  onError: (error: unknown) => void,
): Backend {
  return {
    schema,
    read: (work) => ("connect" in client ? givingWay(() => inSnapshot(client, work)) : work(runOn(client))),
    indexedBlock: (run) => indexedBlock(run, schema),
    onError,
  };
}

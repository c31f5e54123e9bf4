import { Client, escapeIdentifier } from "pg";
import { UserError } from "../../src/errors";
import type { Anchor } from "./node";
import type { Storage } from "./storage";

export class DatabaseUnavailable extends UserError {}

type Query = <Row>(text: string, ...params: unknown[]) => Promise<Row[]>;

/** Each statement has its own connection, since they are rare and the database may restart in between. */
function queryOn(url: string): Query {
  if (!/^postgres(ql)?:\/\//.test(url)) {
    throw new UserError("--database is not a PostgreSQL URL; write it as postgres://user:password@host:5432/name");
  }
  return async <Row>(text: string, ...params: unknown[]) => {
    let client: Client | undefined;
    try {
      client = new Client({ connectionString: url, connectionTimeoutMillis: 10_000 }).on("error", () => {});
      await client.connect();
      return (await client.query(text, params)).rows as Row[];
    } catch (error) {
      const { message, code } = error as NodeJS.ErrnoException;
      throw new DatabaseUnavailable(`--database: ${message || code}; check the URL, the server and the role's rights`);
    } finally {
      await client?.end();
    }
  };
}

export async function requireIndex(url: string, schema: string): Promise<void> {
  if ((await queryOn(url)("select from pg_namespace where nspname = $1", schema)).length > 0) return;
  throw new UserError(
    "--database holds no index of this deployment by this release; first run the indexer on it without --read-only",
  );
}

export async function openPostgres(url: string, chainId: number, schema: string): Promise<Storage> {
  const query = queryOn(url);
  await query("create schema if not exists estuary");
  await query("create table if not exists estuary.anchor (chain_id bigint primary key, number bigint, hash text)");
  let ownsIndex = false;

  return {
    async anchor() {
      const [row] = await query<Anchor>("select number, hash from estuary.anchor where chain_id = $1", chainId);
      return row && { number: Number(row.number), hash: row.hash };
    },
    async setAnchor({ number, hash }) {
      const upsert =
        "insert into estuary.anchor values ($1, $2, $3) on conflict (chain_id) do update set number = $2, hash = $3";
      await query(upsert, chainId, number, hash);
    },
    async clear() {
      const indexes = await query<{ name: string }>(
        "select nspname as name from pg_namespace where nspname ~ $1",
        `^estuary_${chainId}_[0-9a-f]{12}$`,
      );
      const caches = await query<{ name: string }>(
        "select table_name as name from information_schema.columns where table_schema = 'ponder_sync' and column_name = 'chain_id'",
      );
      // Statements sent together are one transaction.
      const statements = [
        ...indexes.map(({ name }) => `drop schema ${escapeIdentifier(name)} cascade`),
        ...caches.map(({ name }) => `delete from ponder_sync.${escapeIdentifier(name)} where chain_id = ${chainId}`),
        `delete from estuary.anchor where chain_id = ${chainId}`,
      ];
      await query(statements.join(";"));
    },
    begin: async () => ({ database: { kind: "postgres", connectionString: url }, schema }),
    listening: () => void (ownsIndex = true),
    async close(wasOrderly) {
      if (wasOrderly || !ownsIndex) return;
      // The process is known to be dead, so the next need not wait 25 seconds for its lock to lapse.
      const unlock = `update ${escapeIdentifier(schema)}._ponder_meta set value = jsonb_set(value, '{is_locked}', '0')`;
      await query(unlock).catch(() => {});
    },
  };
}

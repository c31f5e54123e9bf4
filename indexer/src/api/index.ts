import { db } from "ponder:api";
import { type ConnectionPool, type Queryable, databaseBackend } from "../../graph/backend";
import { graphApp } from "../../graph/http";
import { health } from "../../runtime/health";
import { settings } from "../../settings";

const client = (db as unknown as { $client: ConnectionPool & Queryable }).$client;

// Only this process can open an embedded database, so it falls to it to drop the indexes that this one replaces.
if (settings.database.kind === "pglite") {
  const { rows } = await client.query("select nspname from pg_namespace where nspname like 'estuary%'");
  for (const { nspname } of rows as { nspname: string }[]) {
    if (nspname !== settings.schema) await client.query(`drop schema "${nspname}" cascade`);
  }
}

const backend = databaseBackend(client, settings.schema, (error) => console.error(`A query failed: ${error}`));

export default graphApp(backend).get("/healthy", async (c) => {
  const report = await health(await backend.read(backend.indexedBlock));
  return c.json(report, report.status === "ok" ? 200 : 503);
});

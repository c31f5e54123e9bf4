import { randomBytes } from "node:crypto";
import { Client } from "pg";

/** `npm run test:postgres` names its server here. Without one, the tests run on PGlite. */
export const SERVER = process.env.ESTUARY_TEST_POSTGRES;

export async function execute(url, statement) {
  const client = new Client(url);
  await client.connect();
  return client.query(statement).finally(() => client.end());
}

/** An empty database on that server, if there is one. */
export async function createDatabase() {
  if (!SERVER) return { url: undefined, drop: async () => {} };
  const [url, name] = [new URL(SERVER), `test_${randomBytes(6).toString("hex")}`];
  await execute(SERVER, `create database ${name}`);
  url.pathname = name;
  return { url: url.href, drop: () => execute(SERVER, `drop database ${name} with (force)`) };
}

import { type Context, type Event, type EventNames, ponder } from "ponder:registry";
import schema from "ponder:schema";
import { type Column as SqlColumn, eq, getTableColumns } from "drizzle-orm";
import type { PgTable } from "drizzle-orm/pg-core";
import type { Columns, Entity, LogColumns, NewRow, Row } from "../model/fields";
import { Account, Global } from "../model/shared";
import type { Tables } from "./tables";

// Fails to compile if ponder.schema.ts leaves an entity out.
const tables: Record<string, PgTable> = schema satisfies Tables;

/** New values for some of a row's fields, or a way to work them out from the row. */
export type Change<C extends Columns> = Partial<Row<C>> | ((row: Row<C>) => Partial<Row<C>>);

/** Where a log stands on the chain. */
export interface Place {
  /** The contract that logged it. */
  address: string;
  block: bigint;
  timestamp: bigint;
  transactionHash: string;
  /** The transaction's sender. */
  origin: string;
  logIndex: number;
}

type Values = Record<string, unknown>;

/** Ponder's store, for tables that are built at run time and so have no static type. */
interface Db extends Pick<Context["db"], "sql"> {
  find(table: PgTable, key: { id: string }): Promise<Values | null>;
  insert(table: PgTable): { values(row: Values): PromiseLike<Values> };
  update(table: PgTable, key: { id: string }): { set(change: (row: never) => Values): Promise<Values> };
  delete(table: PgTable, key: { id: string }): Promise<boolean>;
}

const initialsByEntity = new Map<Entity, Values>();

function initials(entity: Entity): Values {
  let values = initialsByEntity.get(entity);
  if (!values) {
    values = Object.fromEntries(Object.entries(entity.columns).map(([field, { initial }]) => [field, initial ?? null]));
    initialsByEntity.set(entity, values);
  }
  return values;
}

const applied = <C extends Columns>(change: Change<C>, row: Row<C>): Partial<Row<C>> =>
  typeof change === "function" ? change(row) : change;

export function logId(block: bigint, logIndex: number): string {
  return `${`${block}`.padStart(12, "0")}-${`${logIndex}`.padStart(6, "0")}`;
}

/** Reads and writes entities on behalf of one log. Handlers keep all their state here, where a reorg can undo it. */
export class Store<At extends Pick<Place, "block"> = Place> {
  private readonly db: Db;

  constructor(
    context: Pick<Context, "db">,
    readonly at: At,
  ) {
    this.db = context.db as unknown as Db;
  }

  async find<C extends Columns>(entity: Entity<C>, id: string): Promise<Row<C> | null> {
    const row = await this.db.find(tables[entity.name], { id });
    // Ponder's row is a live view, which a later update would change under the caller.
    return row && ({ ...row } as Row<C>);
  }

  async get<C extends Columns>(entity: Entity<C>, id: string): Promise<Row<C>> {
    const row = await this.find(entity, id);
    if (row) return row;
    throw new Error(`block ${this.at.block} speaks of an unknown ${entity.name}, ${id}; is startBlock too late?`);
  }

  async has(entity: Entity, id: string): Promise<boolean> {
    return (await this.db.find(tables[entity.name], { id })) !== null;
  }

  /** Searches a table, which is slow: it is for rare events. */
  async idsWhere<C extends Columns>(entity: Entity<C>, field: keyof C & string, value: string): Promise<string[]> {
    const table = tables[entity.name];
    const columns = getTableColumns(table);
    const condition = eq(columns[field] as SqlColumn, value);
    const rows = await this.db.sql.select({ id: columns.id }).from(table).where(condition);
    return rows.map(({ id }) => id as string);
  }

  async insert<C extends Columns>(entity: Entity<C>, row: NewRow<C>): Promise<Row<C>> {
    const values = { ...initials(entity), ...row, ...this.stamp(entity) };
    await this.db.insert(tables[entity.name]).values(values);
    return values as Row<C>;
  }

  async update<C extends Columns>(entity: Entity<C>, id: string, change: Change<NoInfer<C>>): Promise<Row<C>> {
    const changes = (row: Row<C>): Values => ({ ...applied(change, row), ...this.stamp(entity) });
    return (await this.db.update(tables[entity.name], { id }).set(changes)) as Row<C>;
  }

  /** Changes a row, which starts as `fresh` if there is none. */
  async upsert<C extends Columns>(
    entity: Entity<C>,
    fresh: NewRow<C> & { id: string },
    change: Change<NoInfer<C>>,
  ): Promise<Row<C>> {
    if (await this.has(entity, fresh.id)) return this.update(entity, fresh.id, change);
    const row = { ...initials(entity), ...fresh } as Row<C>;
    return this.insert(entity, { ...row, ...applied(change, row) });
  }

  /** Writes every field of a row, whether or not it exists. */
  async put<C extends Columns>(entity: Entity<C>, row: NewRow<C> & { id: string }): Promise<void> {
    await this.upsert(entity, row, { ...initials(entity), ...row } as Row<C>);
  }

  async remove(entity: Entity, id: string): Promise<void> {
    if (await this.has(entity, id)) await this.db.delete(tables[entity.name], { id });
  }

  /** Adds the row that stands for this log, and gives its id. */
  async log<C extends Columns>(
    this: Store,
    entity: Entity<LogColumns & C>,
    row: NewRow<Omit<C, keyof LogColumns>>,
  ): Promise<string> {
    const { block, timestamp, transactionHash, logIndex } = this.at;
    const id = logId(block, logIndex);
    await this.insert(entity as Entity, { id, block, timestamp, transactionHash, logIndex, ...row });
    return id;
  }

  /** Makes sure that an address has an `Account`. */
  async account(id: string): Promise<string> {
    if (!(await this.has(Account, id))) await this.insert(Account, { id });
    return id;
  }

  global(change: Change<typeof Global.columns> = {}): Promise<Row<typeof Global.columns>> {
    return this.upsert(Global, { id: "global" }, change);
  }

  private stamp(entity: Entity): Values | undefined {
    return entity.isEvent ? undefined : { changedAt: this.at.block };
  }
}

type LogName = Exclude<EventNames, `${string}:setup` | "Block:block">;
type Arguments<Name extends LogName> = Event<Name> extends { args: infer Args } ? Args : never;

/** Registers the handler of one kind of log. Addresses reach it in lower case. */
export function on<Name extends LogName>(
  name: Name,
  handle: (args: Arguments<Name>, store: Store) => Promise<unknown>,
): void {
  ponder.on(name as "Pool:Swap", async ({ event: { args, log, block, transaction }, context }) => {
    // Ponder stops fetching the fields that a handler's first events left unread, so all are read every time.
    const place = {
      address: log.address,
      block: block.number,
      timestamp: block.timestamp,
      transactionHash: transaction.hash,
      origin: transaction.from,
      logIndex: log.logIndex,
    };
    await handle(args as Arguments<Name>, new Store(context, place));
  });
}

import DataLoader from "dataloader";
import { type SQL, sql } from "drizzle-orm";
import { PgDialect } from "drizzle-orm/pg-core";
import { entityNamed, servedColumns } from "../model";
import type { Entity, List } from "../model/fields";
import { type Filter, columnSql, filterSql, tableSql } from "./filters";
import { DEFAULT_FIRST } from "./limits";

export type Found = Record<string, unknown>;

/** Runs one SQL statement. */
export type Run = (text: string, params: unknown[]) => Promise<Found[]>;

export interface PageArguments {
  first?: number | null;
  skip?: number | null;
  orderBy?: string | null;
  orderDirection?: "asc" | "desc" | null;
  where?: Filter | null;
}

const dialect = new PgDialect();

function selection(entity: Entity): SQL {
  const fields = servedColumns(entity).map(([field]) => sql`${columnSql("t", field)} as ${sql.identifier(field)}`);
  return sql.join(fields, sql`, `);
}

/** Reads rows for one request. A relation costs one statement, however many rows ask for it. */
export class Reader {
  private readonly loaders = new Map<string, DataLoader<string, Found[]>>();

  constructor(
    private readonly run: Run,
    private readonly schema: string,
  ) {}

  async one(entity: Entity, id: string): Promise<Found | null> {
    const [row] = await this.batched(entity.name, id, "id", (ids) => {
      const table = tableSql(this.schema, entity, "t");
      return sql`select ${selection(entity)} from ${table} where t.id = any(${sql.param(ids)})`;
    });
    return row ?? null;
  }

  page(entity: Entity, args: PageArguments): Promise<Found[]> {
    return this.execute(sql`select ${selection(entity)} ${this.pageSql(entity, args, sql`true`)}`);
  }

  /** One parent's page of a nested list. */
  children(list: List, parentId: string, args: PageArguments): Promise<Found[]> {
    return this.batched(JSON.stringify([list, args]), parentId, list.column, (ids) => {
      const entity = entityNamed(list.entity);
      return sql`select page.* from unnest(${sql.param(ids)}::text[]) parent(id) cross join lateral (
          select ${selection(entity)}, row_number() over (order by ${this.orderSql(entity, args)}) as _rank
          ${this.pageSql(entity, args, sql`${columnSql("t", list.column)} = parent.id`)}
        ) page order by page._rank`;
    });
  }

  private pageSql(entity: Entity, args: PageArguments, scope: SQL): SQL {
    return sql`from ${tableSql(this.schema, entity, "t")}
      where ${scope} and ${filterSql(this.schema, entity, args.where, "t")}
      order by ${this.orderSql(entity, args)} limit ${args.first ?? DEFAULT_FIRST} offset ${args.skip ?? 0}`;
  }

  private orderSql(entity: Entity, { orderBy, orderDirection }: PageArguments): SQL {
    const direction = orderDirection === "desc" ? sql`desc` : sql`asc`;
    const [field, childField] = (orderBy ?? "id").split("__");
    // An event's id is already in time order, and is indexed.
    const followsId = field === "id" || (entity.isEvent && ["block", "timestamp", "date"].includes(field));
    if (followsId) return sql`t.id ${direction}`;
    const { type } = entity.columns[field];
    let key = columnSql("t", field);
    if (childField && type.kind === "reference") {
      const table = tableSql(this.schema, entityNamed(type.entity), "o");
      key = sql`(select ${columnSql("o", childField)} from ${table} where o.id = ${key})`;
    }
    return sql`${key} ${direction}, t.id ${direction}`;
  }

  /** Gathers the keys asked for under `name` into one statement, and deals its rows out by `keyField`. */
  private batched(name: string, key: string, keyField: string, statement: (keys: string[]) => SQL): Promise<Found[]> {
    let loader = this.loaders.get(name);
    if (!loader) {
      loader = new DataLoader(async (keys) => {
        const groups = new Map<unknown, Found[]>(keys.map((each) => [each, []]));
        for (const row of await this.execute(statement([...keys]))) groups.get(row[keyField])?.push(row);
        return [...groups.values()];
      });
      this.loaders.set(name, loader);
    }
    return loader.load(key);
  }

  private execute(statement: SQL): Promise<Found[]> {
    const query = dialect.sqlToQuery(statement);
    return this.run(query.sql, query.params);
  }
}

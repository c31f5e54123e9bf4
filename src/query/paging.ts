import { FieldBuilder } from "./builder/builder";
import { NODES } from "./builder/selection";
import { Condition } from "./builder/where";
import { isNil, show } from "./inspect";
import { type GraphOptions, queryGraph } from "./queryGraph";
import type { ListQuery } from "./types/builder";

export interface PagingArgs<Row> extends GraphOptions {
  /** A builder of a list. Its `first` caps the rows in all, and its `orderDirection` applies to the ids. */
  query: ListQuery<Row>;
  /** Rows a request. 1000 by default, the most that The Graph's dialect allows. */
  pageSize?: number;
}

/** The id is fetched under a name of its own, so paging does not depend on what the caller selects or aliases. */
const CURSOR = "_cursor";

/** Yields a list page by page in the order of its ids. Unlike `skip`, this has no ceiling and never slows down. */
export async function* queryPages<Row>(args: PagingArgs<Row>): AsyncGenerator<Row[], void, undefined> {
  const { query, pageSize = 1000, ...options } = args;
  if (!Number.isSafeInteger(pageSize) || pageSize < 1) {
    throw new RangeError(`pageSize must be a positive integer, not ${show(pageSize)}`);
  }
  const list = orderedById(query);
  const { name, alias, conditions } = list.state;
  const beyond = list.state.args.orderDirection === "desc" ? "id_lt" : "id_gt";

  let wanted = Number(list.state.args.first ?? Infinity);
  let cursor: string | undefined;
  while (wanted > 0) {
    const size = Math.min(pageSize, wanted);
    const page = list
      .first(size)
      .with({ conditions: cursor === undefined ? conditions : [...conditions, new Condition(beyond, cursor)] });
    const data = await queryGraph<Record<string, unknown>>({ ...options, query: page.toString() });
    const rows = data[alias ?? name] as Record<string, unknown>[];
    if (!Array.isArray(rows)) throw new TypeError(`Cannot page ${name}: the server's answer is not a list`);
    if (rows.length === 0) return;

    // The id goes back exactly as it came: lower-casing it would move the cursor on a server that keeps case.
    const last = rows[rows.length - 1][CURSOR];
    const next = JSON.stringify(last);
    if (isNil(last) || next === cursor) throw new Error(`Cannot page ${name}: the server does not honour ${beyond}`);
    yield rows.map(({ [CURSOR]: _id, ...row }) => row as Row);
    if (rows.length < size) return;
    wanted -= rows.length;
    cursor = next;
  }
}

/** Resolves with every row of a list, however many pages that takes. */
export async function queryAll<Row>(args: PagingArgs<Row>): Promise<Row[]> {
  const pages: Row[][] = [];
  for await (const page of queryPages(args)) pages.push(page);
  return pages.flat();
}

function orderedById(query: unknown): FieldBuilder {
  if (!(query instanceof FieldBuilder)) {
    throw new TypeError(`Paging takes the builder of one list, such as q.swaps.select(…), not ${show(query)}`);
  }
  const { name, args } = query.state;
  if ((args.orderBy ?? "id") !== "id" || (args.skip ?? "0") !== "0" || args.id !== undefined) {
    throw new TypeError(
      `Cannot page ${name}: pages follow the ids, so leave out orderBy, skip and id; sort afterwards`,
    );
  }
  const [{ children = [] }] = query[NODES]();
  return query.orderBy("id").with({ selections: [...children, { name: "id", alias: CURSOR }] });
}

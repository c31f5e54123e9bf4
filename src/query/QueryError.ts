import type { Reply } from "./http/types";

/** One entry of a GraphQL reply's `errors`, as the server sent it. */
export interface GraphError {
  readonly message: string;
  readonly locations?: readonly { line: number; column: number }[];
  readonly path?: readonly (string | number)[];
  readonly extensions?: Readonly<Record<string, unknown>>;
}

/** A server answered, but with a failure: a status other than 2xx, or a GraphQL reply that cannot be used. */
export class QueryError<Data = Record<string, unknown>> extends Error {
  override readonly name: string = "QueryError";

  /**
   * @param response The reply, whose body has been read.
   * @param data Its parsed body, or `{}` when that is not JSON.
   * @param errors Its GraphQL errors, when it has any.
   */
  constructor(
    readonly response: Reply,
    readonly status: number,
    readonly data: Data,
    message?: string,
    readonly errors: readonly GraphError[] = [],
  ) {
    super(message);
  }
}

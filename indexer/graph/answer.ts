import {
  type DocumentNode,
  type FormattedExecutionResult,
  GraphQLError,
  execute,
  getOperationAST,
  getVariableValues,
  parse,
  validate,
} from "graphql";
import { checkCost, checkShape, checkText } from "./limits";
import type { Context, IndexedBlock } from "./meta";
import { Reader, type Run } from "./reader";
import { schema } from "./schema";

/** Where answers come from. */
export interface Backend {
  /** The database schema that holds the tables. It also names the deployment in `_meta`. */
  schema: string;
  /** Lends a connection to one request, whose work may be begun again. */
  read<Result>(work: (run: Run) => Promise<Result>): Promise<Result>;
  indexedBlock(run: Run): Promise<IndexedBlock>;
  /** Hears of failures that are not the client's doing. */
  onError(error: unknown): void;
}

export interface GraphRequest {
  query: string;
  variables?: Record<string, unknown> | null;
  operationName?: string | null;
}

/** Everything that can be checked without the database. Gives the errors of a request that is refused. */
function admit({ query, variables, operationName }: GraphRequest): DocumentNode | readonly GraphQLError[] {
  try {
    checkText(query, variables);
    const document = parse(query);
    checkShape(document);
    const invalid = validate(schema, document, undefined, { maxErrors: 10 });
    if (invalid.length > 0) return invalid;
    const operation = getOperationAST(document, operationName);
    if (!operation) return [new GraphQLError("`operationName` must name one of the document's operations")];
    const values = getVariableValues(schema, operation.variableDefinitions ?? [], variables ?? {}, { maxErrors: 10 });
    if (values.errors) return values.errors;
    checkCost(schema, document, operation, values.coerced);
    return document;
  } catch (error) {
    if (error instanceof GraphQLError) return [error];
    throw error;
  }
}

/** Answers one request. It rejects only if the database fails, never for what the client sent. */
export async function answer(request: GraphRequest, backend: Backend): Promise<FormattedExecutionResult> {
  const document = admit(request);
  if (!("kind" in document)) return { errors: document.map((error) => error.toJSON()) };

  const { data, errors } = await backend.read(async (run) => {
    let indexed: Promise<IndexedBlock> | undefined;
    const contextValue: Context = {
      reader: new Reader(run, backend.schema),
      deployment: backend.schema,
      indexedBlock: () => (indexed ??= backend.indexedBlock(run)),
    };
    const { variables: variableValues, operationName } = request;
    const result = await execute({ schema, document, contextValue, variableValues, operationName });
    const fault = result.errors?.find(({ originalError }) => originalError && !(originalError instanceof GraphQLError));
    if (fault) throw fault.originalError;
    return result;
  });
  return errors ? { errors: errors.slice(0, 10).map((error) => error.toJSON()) } : { data };
}

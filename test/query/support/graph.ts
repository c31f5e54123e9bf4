import {
  buildSchema,
  getNullableType,
  graphql,
  type GraphQLFieldResolver,
  type GraphQLOutputType,
  isEnumType,
  isIntrospectionType,
  isListType,
  isObjectType,
  valueFromASTUntyped,
} from "graphql";
import { type Handler, json } from "./server";

interface ListArguments {
  first?: number;
  orderDirection?: "asc" | "desc";
  where?: IdFilter;
}

interface IdFilter {
  id_gt?: string;
  id_lt?: string;
  and?: IdFilter[];
}

const SAMPLES: Record<string, unknown> = { Int: 7, Boolean: true, BigInt: "1000", BigDecimal: "0.5", Bytes: "0xab" };

function matches(id: string, { id_gt, id_lt, and = [] }: IdFilter = {}): boolean {
  return (!id_gt || id > id_gt) && (!id_lt || id < id_lt) && and.every((filter) => matches(id, filter));
}

/**
 * A GraphQL endpoint that validates each query against a schema and answers with sample values. Top-level lists hold
 * the ids given and honour `first`, `orderDirection`, `id_gt` and `id_lt`; nested lists hold one row.
 */
export function sampleGraph(definitions: string, ids: readonly string[] = ["1"]): Handler {
  const schema = buildSchema(definitions);
  // Like graph-node and the indexer, it accepts an enum value in quotes.
  for (const type of Object.values(schema.getTypeMap())) {
    if (!isEnumType(type) || isIntrospectionType(type)) continue;
    type.parseLiteral = (node) => type.parseValue(valueFromASTUntyped(node));
  }
  const sample = (wrapped: GraphQLOutputType, id: string): unknown => {
    const type = getNullableType(wrapped);
    if (isListType(type)) return [sample(type.ofType, id)];
    if (isObjectType(type)) return id;
    return isEnumType(type) ? type.getValues()[0].name : (SAMPLES[type.name] ?? id);
  };
  const fieldResolver: GraphQLFieldResolver<string, unknown, ListArguments> = (id, args, _context, field) => {
    if (field.path.prev || !isListType(getNullableType(field.returnType))) return sample(field.returnType, id);
    const found = ids.filter((each) => matches(each, args.where)).sort();
    return (args.orderDirection === "desc" ? found.reverse() : found).slice(0, args.first);
  };
  return async ({ body }) => {
    const { query: source, variables: variableValues } = JSON.parse(body);
    return json(await graphql({ schema, source, variableValues, rootValue: ids[0], fieldResolver }));
  };
}

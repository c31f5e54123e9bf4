import {
  type DocumentNode,
  type FragmentDefinitionNode,
  GraphQLError,
  type GraphQLObjectType,
  type GraphQLSchema,
  Kind,
  Lexer,
  type OperationDefinitionNode,
  type SelectionSetNode,
  Source,
  TokenKind,
  getArgumentValues,
  getNamedType,
  getNullableType,
  isListType,
  isObjectType,
} from "graphql";

export const DEFAULT_FIRST = 100;

/** What one request may ask for. All of it is checked before the database is read. */
export const LIMITS = {
  bodyBytes: 256 * 1024,
  first: 1000,
  skip: 5000,
  /** Levels of fields, the root field being the first. */
  depth: 10,
  aliases: 50,
  /** Fields and fragments, with fragments expanded. */
  selections: 500,
  /** Rows in the answer if every list were full. */
  rows: 150_000,
  /** Fields of those rows. */
  values: 1_000_000,
  conditions: 200,
  /** Brackets within brackets, in the query or its variables. */
  nesting: 32,
  tokens: 20_000,
} as const;

function refusal(problem: string, limit: number, remedy: string): GraphQLError {
  return new GraphQLError(`The query ${problem.replace("#", limit.toLocaleString("en-US"))}; ${remedy}`);
}

const OPENING: string[] = [TokenKind.BRACE_L, TokenKind.BRACKET_L, TokenKind.PAREN_L];
const CLOSING: string[] = [TokenKind.BRACE_R, TokenKind.BRACKET_R, TokenKind.PAREN_R];

/** Bounds the work and the recursion of the parser, and of whatever walks the variables. */
export function checkText(query: string, variables: unknown): void {
  const tooNested = (): GraphQLError => refusal("nests brackets more than # deep", LIMITS.nesting, "flatten it");
  const lexer = new Lexer(new Source(query));
  let nesting = 0;
  for (let tokens = 1; lexer.advance().kind !== TokenKind.EOF; tokens++) {
    if (tokens > LIMITS.tokens) throw refusal("has more than # tokens", LIMITS.tokens, "split it");
    if (OPENING.includes(lexer.token.kind) && ++nesting > LIMITS.nesting) throw tooNested();
    if (CLOSING.includes(lexer.token.kind)) nesting--;
  }
  const descend = (value: unknown, depth: number): void => {
    if (typeof value !== "object" || value === null) return;
    if (depth > LIMITS.nesting) throw tooNested();
    for (const item of Object.values(value)) descend(item, depth + 1);
  };
  descend(variables, 0);
}

function fragmentsOf(document: DocumentNode): Map<string, FragmentDefinitionNode> {
  const fragments = document.definitions.filter((definition) => definition.kind === Kind.FRAGMENT_DEFINITION);
  return new Map(fragments.map((fragment) => [fragment.name.value, fragment]));
}

/** Bounds the work of validation, which a few fragments that repeat each other could make endless. */
export function checkShape(document: DocumentNode): void {
  const fragments = fragmentsOf(document);
  const walked = new Set<SelectionSetNode>();
  let selections = 0;
  let aliases = 0;

  const walk = (set: SelectionSetNode | undefined, depth: number, path: SelectionSetNode[]): void => {
    // A fragment that includes itself is left for validation to name.
    if (!set || path.includes(set)) return;
    walked.add(set);
    for (const node of set.selections) {
      if (++selections > LIMITS.selections) throw refusal("selects more than # fields", LIMITS.selections, "split it");
      if (node.kind !== Kind.FIELD) {
        const fragment = node.kind === Kind.FRAGMENT_SPREAD ? fragments.get(node.name.value) : node;
        walk(fragment?.selectionSet, depth, [...path, set]);
        continue;
      }
      if (node.alias && ++aliases > LIMITS.aliases)
        throw refusal("has more than # aliases", LIMITS.aliases, "split it");
      if (depth > LIMITS.depth) throw refusal("is more than # levels deep", LIMITS.depth, "ask for the rest by id");
      // Introspection is deep by nature, and validation has a rule of its own for it.
      walk(node.selectionSet, node.name.value.startsWith("__") ? -Infinity : depth + 1, [...path, set]);
    }
  };

  for (const kind of [Kind.OPERATION_DEFINITION, Kind.FRAGMENT_DEFINITION]) {
    for (const definition of document.definitions) {
      if (definition.kind !== kind || !("selectionSet" in definition)) continue;
      if (!walked.has(definition.selectionSet)) walk(definition.selectionSet, 1, []);
    }
  }
}

function checkRange(name: "first" | "skip", value: number, least: number): number {
  if (value >= least && value <= LIMITS[name]) return value;
  throw new GraphQLError(`The \`${name}\` argument must be between 0 and ${LIMITS[name]}, but is ${value}`);
}

function conditionsIn(filter: unknown): number {
  if (typeof filter !== "object" || filter === null) return 0;
  // The items of a list count only if they are filters themselves.
  const own = Array.isArray(filter) ? 0 : Math.max(1, Object.keys(filter).length);
  return Object.values(filter).reduce((sum: number, value) => sum + conditionsIn(value), own);
}

/** Bounds the answer to a valid operation, and the filters that find it. */
export function checkCost(
  schema: GraphQLSchema,
  document: DocumentNode,
  operation: OperationDefinitionNode,
  variables: Record<string, unknown>,
): void {
  const fragments = fragmentsOf(document);
  const cost = { rows: 0, values: 0, conditions: 0 };

  const walk = (set: SelectionSetNode | undefined, parent: GraphQLObjectType, parents: number): void => {
    for (const node of set?.selections ?? []) {
      if (node.kind !== Kind.FIELD) {
        walk(
          (node.kind === Kind.FRAGMENT_SPREAD ? fragments.get(node.name.value) : node)?.selectionSet,
          parent,
          parents,
        );
        continue;
      }
      cost.values += parents;
      if (node.name.value.startsWith("__")) continue;
      const field = parent.getFields()[node.name.value];
      const type = getNamedType(field.type);
      if (!isObjectType(type)) continue;
      let rows = parents;
      if (isListType(getNullableType(field.type))) {
        const args = getArgumentValues(field, node, variables) as { first?: number; skip?: number; where?: unknown };
        checkRange("skip", args.skip ?? 0, 0);
        rows *= checkRange("first", args.first ?? DEFAULT_FIRST, 1);
        cost.conditions += conditionsIn(args.where);
      }
      cost.rows += rows;
      walk(node.selectionSet, type, rows);
    }
  };

  const root = schema.getRootType(operation.operation);
  if (!root) throw new GraphQLError(`This API is read-only and takes no ${operation.operation}; send a query`);
  walk(operation.selectionSet, root, 1);
  const smaller = `lower \`first\` on its lists (it is ${DEFAULT_FIRST} where not given) and page by \`id_gt\``;
  if (cost.rows > LIMITS.rows) throw refusal("could return more than # rows", LIMITS.rows, smaller);
  if (cost.values > LIMITS.values) throw refusal("could return more than # values", LIMITS.values, smaller);
  if (cost.conditions > LIMITS.conditions) {
    throw refusal("has more than # filter conditions", LIMITS.conditions, "use `_in` for a list of values");
  }
}

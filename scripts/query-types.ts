// Rewrites src/query/schema.ts from indexer/schema.graphql: npx ts-node scripts/query-types.ts
import {
  buildSchema,
  getNamedType,
  type GraphQLNamedOutputType,
  type GraphQLOutputType,
  type GraphQLSchema,
  isAbstractType,
  isEnumType,
  isListType,
  isNonNullType,
  isObjectType,
  isScalarType,
} from "graphql";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { format, resolveConfig } from "prettier";

export const SCHEMA_FILE = join(__dirname, "..", "indexer", "schema.graphql");
export const TYPES_FILE = join(__dirname, "..", "src", "query", "schema.ts");

const HEADER = `// Generated from indexer/schema.graphql; do not edit. To rewrite it: npx ts-node scripts/query-types.ts
import type { Numeric } from "./types/fields";`;

const SCALARS: Record<string, string | undefined> = {
  ID: "string",
  String: "string",
  Bytes: "string",
  Boolean: "boolean",
  Int: "number",
  Float: "number",
  BigInt: "Numeric",
  BigDecimal: "Numeric",
};

/** The TypeScript types of everything that a query can return, with the root type named `Schema`. */
export async function generateTypes(definitions: string): Promise<string> {
  const schema = buildSchema(definitions);
  const declarations = outputTypes(schema).map((type) => comment(type.description) + declare(type, schema));
  const options = { ...(await resolveConfig(TYPES_FILE)), filepath: TYPES_FILE };
  return format([HEADER, ...declarations].join("\n\n"), options);
}

/** The root, then the types that it leads to by name. Filters and sort keys are left out: the builder derives them. */
function outputTypes(schema: GraphQLSchema): GraphQLNamedOutputType[] {
  const root = schema.getQueryType();
  if (!root) throw new Error("The schema has no Query type");
  const found = new Set<GraphQLNamedOutputType>([root]);
  for (const type of found) {
    if (isAbstractType(type)) for (const member of schema.getPossibleTypes(type)) found.add(member);
    if (isObjectType(type)) for (const field of Object.values(type.getFields())) found.add(getNamedType(field.type));
  }
  const others = [...found].filter((type) => type !== root && !isScalarType(type));
  return [root, ...others.sort((a, b) => (a.name < b.name ? -1 : 1))];
}

function declare(type: GraphQLNamedOutputType, schema: GraphQLSchema): string {
  if (isObjectType(type)) {
    const fields = Object.values(type.getFields()).map(
      (field) => `${comment(field.description)}${field.name}: ${reference(field.type)};`,
    );
    if (type === schema.getQueryType()) return `export interface Schema {\n${fields.join("\n")}\n}`;
    return `export interface ${type.name} {\n__typename?: "${type.name}";\n${fields.join("\n")}\n}`;
  }
  const members = isAbstractType(type) ? schema.getPossibleTypes(type).map(({ name }) => name) : [];
  const values = isEnumType(type) ? type.getValues().map(({ name }) => `"${name}"`) : [];
  return `export type ${type.name} = ${[...members, ...values].join(" | ") || "never"};`;
}

function reference(type: GraphQLOutputType): string {
  const inner = isNonNullType(type) ? type.ofType : type;
  const text = isListType(inner) ? `(${reference(inner.ofType)})[]` : typeName(inner);
  return isNonNullType(type) ? text : `${text} | null`;
}

function typeName(type: GraphQLNamedOutputType): string {
  const name = isScalarType(type) ? SCALARS[type.name] : type.name;
  if (name === undefined) throw new Error(`The scalar ${type.name} has no type; add it to scripts/query-types.ts`);
  return name;
}

function comment(description: string | null | undefined): string {
  return description ? `/** ${description.replace(/\s+/g, " ").replaceAll("*/", "*\\/")} */\n` : "";
}

if (require.main === module) {
  void generateTypes(readFileSync(SCHEMA_FILE, "utf8")).then((types) => writeFileSync(TYPES_FILE, types));
}

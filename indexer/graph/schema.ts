import {
  type GraphQLFieldConfig,
  type GraphQLFieldConfigArgumentMap,
  type GraphQLFieldConfigMap,
  type GraphQLInputFieldConfigMap,
  GraphQLInputObjectType,
  GraphQLList,
  GraphQLNonNull,
  GraphQLObjectType,
  type GraphQLOutputType,
  type GraphQLScalarType,
  GraphQLSchema,
} from "graphql";
import { allEntities, entityNamed, servedColumns } from "../model";
import type { Column, Entity } from "../model/fields";
import { filterKeys, storedId } from "./filters";
import { DEFAULT_FIRST } from "./limits";
import { type BlockArgument, type Context, blockArgument, checkBlock, metaField } from "./meta";
import type { Found, PageArguments } from "./reader";
import { LenientEnum, SCALARS } from "./scalars";

// A schema may hold only one type of each name, and entities refer to each other in circles.
const namedTypes = new Map<string, unknown>();

function named<Type>(name: string, create: (name: string) => Type): Type {
  if (!namedTypes.has(name)) namedTypes.set(name, create(name));
  return namedTypes.get(name) as Type;
}

/** The type of one value of a column, as a filter writes it. */
function leafType({ type }: Column): GraphQLScalarType | LenientEnum {
  if (type.kind === "enum") return named(type.name, (name) => new LenientEnum(name, type.values));
  if (type.kind === "scalar") return SCALARS[type.name];
  return type.kind === "bigints" ? SCALARS.BigInt : SCALARS.String;
}

const changeBlockType = new GraphQLInputObjectType({
  name: "BlockChangedFilter",
  fields: { number_gte: { type: new GraphQLNonNull(SCALARS.Int) } },
});

function filterFields(entity: Entity): GraphQLInputFieldConfigMap {
  const fields: GraphQLInputFieldConfigMap = {};
  for (const [name, key] of filterKeys(entity)) {
    if (key.kind === "child") {
      fields[name] = { type: filterType(key.entity) };
    } else {
      const leaf = leafType(key.column);
      fields[name] = { type: key.operator.takesList ? new GraphQLList(new GraphQLNonNull(leaf)) : leaf };
    }
  }
  const branches = { type: new GraphQLList(filterType(entity)) };
  return { ...fields, _change_block: { type: changeBlockType }, and: branches, or: branches };
}

function filterType(entity: Entity): GraphQLInputObjectType {
  return named(
    `${entity.name}_filter`,
    (name) => new GraphQLInputObjectType({ name, fields: () => filterFields(entity) }),
  );
}

function sortKeys(entity: Entity): string[] {
  return servedColumns(entity).flatMap(([field, { type }]) => {
    if (type.kind === "bigints") return [];
    if (type.kind !== "reference") return [field];
    const theirs = servedColumns(entityNamed(type.entity));
    const plain = theirs.filter(([, column]) => column.type.kind === "scalar" || column.type.kind === "enum");
    return [field, ...plain.map(([childField]) => `${field}__${childField}`)];
  });
}

function pageArguments(entity: Entity): GraphQLFieldConfigArgumentMap {
  return {
    skip: { type: SCALARS.Int, defaultValue: 0 },
    first: { type: SCALARS.Int, defaultValue: DEFAULT_FIRST },
    orderBy: { type: named(`${entity.name}_orderBy`, (name) => new LenientEnum(name, sortKeys(entity))) },
    orderDirection: { type: named("OrderDirection", (name) => new LenientEnum(name, ["asc", "desc"])) },
    where: { type: filterType(entity) },
  };
}

function pageType(entity: Entity): GraphQLOutputType {
  return new GraphQLNonNull(new GraphQLList(new GraphQLNonNull(objectType(entity))));
}

function columnField(field: string, column: Column): GraphQLFieldConfig<Found, Context> {
  const { type, description, nullable } = column;
  const output = (inner: GraphQLOutputType): GraphQLOutputType => (nullable ? inner : new GraphQLNonNull(inner));
  if (type.kind === "bigints")
    return { description, type: output(new GraphQLList(new GraphQLNonNull(SCALARS.BigInt))) };
  if (type.kind !== "reference") return { description, type: output(leafType(column)) };
  const target = entityNamed(type.entity);
  return {
    description,
    type: output(objectType(target)),
    resolve: (row, _args, { reader }) => (row[field] === null ? null : reader.one(target, row[field] as string)),
  };
}

function objectFields(entity: Entity): GraphQLFieldConfigMap<Found, Context> {
  const fields: GraphQLFieldConfigMap<Found, Context> = {};
  for (const [field, column] of servedColumns(entity)) fields[field] = columnField(field, column);
  for (const [field, list] of Object.entries(entity.lists)) {
    const child = entityNamed(list.entity);
    fields[field] = {
      type: pageType(child),
      args: pageArguments(child),
      resolve: (row, args: PageArguments, { reader }) => reader.children(list, row.id as string, args),
    };
  }
  return fields;
}

function objectType(entity: Entity): GraphQLObjectType<Found, Context> {
  const { description } = entity;
  return named(entity.name, (name) => new GraphQLObjectType({ name, description, fields: () => objectFields(entity) }));
}

const rootArguments = {
  ...blockArgument,
  subgraphError: {
    description: "Accepted for clients of The Graph; it changes nothing",
    type: new GraphQLNonNull(new LenientEnum("_SubgraphErrorPolicy_", ["allow", "deny"])),
    defaultValue: "deny",
  },
};

function rootFields(entity: Entity): GraphQLFieldConfigMap<unknown, Context> {
  const singular = entity.name[0].toLowerCase() + entity.name.slice(1);
  const plural = singular.replace(/([^aeiou])y$/, "$1ie").replace(/(s|x|ch|sh)$/, "$1e") + "s";
  return {
    [singular]: {
      type: objectType(entity),
      args: { id: { type: new GraphQLNonNull(SCALARS.ID) }, ...rootArguments },
      resolve: async (_root, args: BlockArgument & { id: string }, context) => {
        await checkBlock(args, context);
        return context.reader.one(entity, storedId(args.id, "id"));
      },
    },
    [plural]: {
      type: pageType(entity),
      args: { ...pageArguments(entity), ...rootArguments },
      resolve: async (_root, args: BlockArgument & PageArguments, context) => {
        await checkBlock(args, context);
        return context.reader.page(entity, args);
      },
    },
  };
}

/** The entities in The Graph's dialect. */
export const schema = new GraphQLSchema({
  query: new GraphQLObjectType<unknown, Context>({
    name: "Query",
    fields: Object.assign({}, ...allEntities.filter((entity) => !entity.internal).map(rootFields), {
      _meta: metaField,
    }),
  }),
});

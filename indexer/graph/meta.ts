import {
  type GraphQLFieldConfig,
  GraphQLError,
  GraphQLInputObjectType,
  GraphQLNonNull,
  GraphQLObjectType,
  type GraphQLScalarType,
} from "graphql";
import type { Reader } from "./reader";
import { SCALARS } from "./scalars";

export interface IndexedBlock {
  number: number;
  /** These three are absent until the index nears the chain's head. */
  timestamp?: number;
  hash?: string;
  parentHash?: string;
}

/** What the resolvers of one request share. */
export interface Context {
  reader: Reader;
  deployment: string;
  indexedBlock(): Promise<IndexedBlock>;
}

export interface BlockArgument {
  block?: { hash?: string | null; number?: number | null; number_gte?: number | null } | null;
}

export const blockArgument = {
  block: {
    description: "`number_gte` fails unless the index has reached that block. Past states are not kept.",
    type: new GraphQLInputObjectType({
      name: "Block_height",
      fields: { hash: { type: SCALARS.Bytes }, number: { type: SCALARS.Int }, number_gte: { type: SCALARS.Int } },
    }),
  },
};

/** Refuses a `block` argument that the latest state does not satisfy. */
export async function checkBlock({ block }: BlockArgument, context: Context): Promise<void> {
  if (!block) return;
  const wanted = Math.max(block.number ?? 0, block.number_gte ?? 0);
  const { number } = await context.indexedBlock();
  if (wanted > number) {
    // Clients match on these words.
    throw new GraphQLError(
      `subgraph ${context.deployment} has only indexed up to block number ${number} and data for block number ${wanted} is therefore not yet available`,
    );
  }
  if ((block.number ?? block.hash ?? null) !== null) {
    throw new GraphQLError(
      "This index keeps only the latest state, so `block` takes `number_gte` but not `number` or `hash`; for the past, query events and snapshots",
    );
  }
}

const required = (type: GraphQLScalarType | GraphQLObjectType): { type: GraphQLNonNull<typeof type> } => ({
  type: new GraphQLNonNull(type),
});

export const metaField: GraphQLFieldConfig<unknown, Context, BlockArgument> = {
  description: "How far the index has got.",
  args: blockArgument,
  type: new GraphQLObjectType({
    name: "_Meta_",
    fields: {
      block: required(
        new GraphQLObjectType<IndexedBlock, Context>({
          name: "_Block_",
          description: "All but `number` are null until the index nears the chain's head.",
          fields: {
            number: required(SCALARS.Int),
            hash: { type: SCALARS.Bytes },
            timestamp: { type: SCALARS.Int },
            parentHash: { type: SCALARS.Bytes },
          },
        }),
      ),
      deployment: required(SCALARS.String),
      hasIndexingErrors: {
        ...required(SCALARS.Boolean),
        description: "Always false: the indexer stops rather than skip an event",
      },
    },
  }),
  resolve: async (_root, args, context) => {
    await checkBlock(args, context);
    return { block: await context.indexedBlock(), deployment: context.deployment, hasIndexingErrors: false };
  },
};

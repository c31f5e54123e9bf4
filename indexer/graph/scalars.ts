import {
  GraphQLBoolean,
  GraphQLEnumType,
  GraphQLError,
  GraphQLID,
  GraphQLInt,
  GraphQLScalarType,
  GraphQLString,
  Kind,
  type ValueNode,
  print,
} from "graphql";
import type { ScalarName } from "../model/fields";

/** A scalar that travels as text, and is also accepted as a bare number, which keeps all its digits. */
function textScalar(name: string, description: string, read: (text: string) => string | undefined): GraphQLScalarType {
  const parse = (text: string | undefined, shown: string, node?: ValueNode): string => {
    const value = text === undefined ? undefined : read(text);
    if (value !== undefined) return value;
    throw new GraphQLError(`${shown.slice(0, 100)} is not a ${name}. ${description}.`, { nodes: node });
  };
  return new GraphQLScalarType({
    name,
    description,
    serialize: String,
    parseValue: (value) =>
      parse(typeof value === "string" || typeof value === "number" ? `${value}` : undefined, JSON.stringify(value)),
    parseLiteral: (node) => {
      const isText = node.kind === Kind.STRING || node.kind === Kind.INT || node.kind === Kind.FLOAT;
      return parse(isText ? node.value : undefined, print(node), node);
    },
  });
}

export const SCALARS: Record<ScalarName, GraphQLScalarType> = {
  ID: GraphQLID,
  String: GraphQLString,
  Int: GraphQLInt,
  Boolean: GraphQLBoolean,
  BigInt: textScalar("BigInt", "A whole number of up to 1,000 digits, as decimal text", (text) =>
    /^-?\d{1,1000}$/.test(text) ? BigInt(text).toString() : undefined,
  ),
  BigDecimal: textScalar("BigDecimal", "A decimal number, as text", (text) =>
    /^-?(\d{1,1000}(\.\d{0,1000})?|\.\d{1,1000})(e[+-]?\d{1,3})?$/i.test(text) ? text : undefined,
  ),
  Bytes: textScalar("Bytes", "Hexadecimal text: 0x and two digits a byte", (text) => {
    const digits = text.toLowerCase().replace(/^0x/, "");
    return /^[0-9a-f]*$/.test(digits) && digits.length % 2 === 0 ? `0x${digits}` : undefined;
  }),
};

/** An enum whose values may be quoted, as clients of The Graph write them. */
export class LenientEnum extends GraphQLEnumType {
  constructor(name: string, values: readonly string[]) {
    super({ name, values: Object.fromEntries(values.map((value) => [value, { value }])) });
  }

  override parseLiteral(node: ValueNode, variables?: Record<string, unknown> | null): unknown {
    return super.parseLiteral(node.kind === Kind.STRING ? { ...node, kind: Kind.ENUM } : node, variables);
  }
}

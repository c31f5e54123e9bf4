/** A field or an inline fragment. Its parts have been checked, and are written as they stand. */
export interface Node {
  /** A field's name, or `... on Type`. */
  readonly name: string;
  readonly alias?: string;
  /** Each as `name: literal`. */
  readonly args?: readonly string[];
  readonly children?: readonly Selection[];
}

/** A string is the caller's own GraphQL. */
export type Selection = Node | string;

/** The key of the method by which a builder or a selected field yields its nodes. */
export const NODES = Symbol("nodes");

export interface Selectable {
  [NODES](): readonly Node[];
}

export function isSelectable(value: unknown): value is Selectable {
  return typeof (value as Partial<Selectable> | null | undefined)?.[NODES] === "function";
}

/** Indents by the tree and never by the text, so brackets and line breaks inside values do not matter. */
export function print(selections: readonly Selection[], indent = ""): string {
  return selections.map((entry) => indent + (typeof entry === "string" ? entry : printNode(entry, indent))).join("\n");
}

function printNode({ name, alias, args = [], children }: Node, indent: string): string {
  const head = (alias === undefined ? name : `${alias}: ${name}`) + (args.length > 0 ? `(${args.join(", ")})` : "");
  return children ? `${head} {\n${print(children, `${indent}  `)}\n${indent}}` : head;
}

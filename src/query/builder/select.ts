import { checkName } from "../graphql/values";
import { isNil, show } from "../inspect";
import { anyField, flatten, runCallback } from "./entries";
import { isSelectable, type Node, NODES, type Selectable, type Selection } from "./selection";

/** Runs a `select` callback, and returns what it selected. */
export function collectSelections(callback: unknown, place: string): Selection[] {
  const scope = anyField((name) => field({ name: checkName(name, "A field in select") }), { on, as: misplacedAlias });
  return flatten(runCallback(callback, scope, place)).flatMap((entry): readonly Selection[] => {
    if (typeof entry === "string") return entry.trim() === "" ? [] : [entry];
    if (isSelectable(entry)) return entry[NODES]();
    throw new TypeError(`${place} takes fields such as s.id, builders and strings, not ${show(entry)}`);
  });
}

export function checkAlias(alias: unknown): string | undefined {
  return isNil(alias) ? undefined : checkName(alias, "An alias");
}

/** A leaf as it stands, or a relation once it is called. */
function field(node: Node): Selectable {
  return Object.assign((argument: unknown) => field(expand(node, argument)), {
    as: (alias: unknown) => field({ ...node, alias: checkAlias(alias) }),
    [NODES]: () => [node],
  });
}

function expand({ name, alias }: Node, argument: unknown): Node {
  const nodes = isSelectable(argument) ? argument[NODES]() : undefined;
  if (nodes?.length === 1 && nodes[0].children) return { ...nodes[0], name, alias: alias ?? nodes[0].alias };
  if (nodes === undefined && typeof argument === "function") {
    return { name, alias, children: nestedSelection(argument, `s.${name}`) };
  }
  throw new TypeError(`s.${name} takes a callback, such as (c) => [c.id], or one builder, not ${show(argument)}`);
}

function on(type: unknown, callback: unknown): Selectable {
  const name = `... on ${checkName(type, "The type in s.on")}`;
  const node = { name, children: nestedSelection(callback, `s.on(${show(type)})`) };
  return { [NODES]: () => [node] };
}

function nestedSelection(callback: unknown, place: string): Selection[] {
  const children = collectSelections(callback, place);
  if (children.length === 0) throw new TypeError(`${place} selects nothing; return at least one field`);
  return children;
}

function misplacedAlias(): never {
  throw new TypeError('An alias belongs to a field: write s.name.as("alias"), not s.as');
}

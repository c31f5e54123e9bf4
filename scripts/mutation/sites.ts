import { parse, visit } from "@solidity-parser/parser";
import type {
  BaseASTNode,
  BinaryOperation,
  FunctionCall,
  IfStatement,
} from "@solidity-parser/parser/dist/src/ast-types";

export type Kind = "comparison" | "check" | "rounding";

/** An expression of a source file, and what a mutant may have in its place. */
export interface Site {
  file: string;
  line: number;
  start: number;
  end: number;
  kind: Kind;
  original: string;
  replacements: string[];
}

/** An inequality has its boundary moved or is negated; an equality is negated. */
const COMPARISONS: Record<string, string[]> = {
  "<": ["<=", ">="],
  "<=": ["<", ">"],
  ">": [">=", "<="],
  ">=": [">", "<"],
  "==": ["!="],
  "!=": ["=="],
};

/** Functions that differ in their rounding alone. */
const ROUNDINGS = [
  ["FullMath.mulDiv", "FullMath.mulDivRoundingUp"],
  ["FixedPointMathLib.fullMulDiv", "FixedPointMathLib.fullMulDivUp"],
  ["FixedPointMathLib.rawDiv", "FixedPointMathLib.divUp"],
  ["Curve.amount0Down", "Curve.amount0Up"],
  ["Curve.amount1Down", "Curve.amount1Up"],
];

/** Every place in a file's functions and modifiers where a comparison, a check or a rounding can be changed. */
export function findSites(file: string, source: string): Site[] {
  const sites: Site[] = [];
  const span = ({ range }: BaseASTNode): [number, number] => [range?.[0] ?? 0, (range?.[1] ?? 0) + 1];
  const text = (node: BaseASTNode): string => source.slice(...span(node));
  function add(node: BaseASTNode, kind: Kind, replacements: string[]): void {
    const [start, end] = span(node);
    sites.push({ file, line: node.loc?.start.line ?? 0, start, end, kind, original: text(node), replacements });
  }

  const inBodies = {
    BinaryOperation(node: BinaryOperation): void {
      const [left, right] = [text(node.left), text(node.right)];
      const changed = COMPARISONS[node.operator]?.map((operator) => `${left} ${operator} ${right}`);
      if (changed) add(node, "comparison", changed);
      if (node.operator === "/") {
        add(node, "rounding", [`${left} % ${right} == 0 ? ${text(node)} : ${text(node)} + 1`]);
      }
    },
    IfStatement(node: IfStatement): void {
      if (/^(\{\s*)?revert\b/.test(text(node.trueBody))) add(node.condition, "check", ["false"]);
    },
    FunctionCall(node: FunctionCall): void {
      const callee = text(node.expression);
      if (callee === "require") add(node.arguments[0], "check", ["true"]);
      const other = ROUNDINGS.find((pair) => pair.includes(callee))?.find((name) => name !== callee);
      if (other) add(node, "rounding", [text(node).replace(callee, other)]);
    },
  };
  const visitBody = ({ body }: { body: BaseASTNode | null }): void => visit(body, inBodies);
  visit(parse(source, { range: true, loc: true }), { FunctionDefinition: visitBody, ModifierDefinition: visitBody });
  return sites;
}

import { dataLength, dataSlice } from "ethers";
import { CommandError, decodeFields, encodeFields, type Fields, type Input, type Values, WORD_BYTES } from "./fields";
import type { Layout, Unit } from "./layouts";

/** The arguments of `userCmd`, which also begin those of `userCmdRouter` and `userCmdRelayer`. */
export type UserCall = [callpath: number, cmd: string];

/** The arguments of `protocolCmd`. */
export type ProtocolCall = [callpath: number, cmd: string, sudo: boolean];

/** All that a command of some layout says. */
export type Params<L extends Layout> = Values<L["fields"]> &
  (L extends { args: infer Args extends Fields } ? Values<Args> : unknown) &
  (L extends { code: object } ? { unit: Unit } : unknown);

/** Any command of a table of layouts, told apart by `kind`. */
export type CommandOf<Table extends Record<string, Layout>> = {
  [Kind in keyof Table]: { kind: Kind } & Params<Table[Kind]>;
}[keyof Table];

export function encodeLayout(kind: string, layout: Layout, params: object): string {
  const values = params as Input<Values<Fields>> & { unit: Unit };
  const code = typeof layout.code === "object" ? layout.code[values.unit] : layout.code;
  if (typeof layout.code === "object" && code === undefined) {
    throw new CommandError(`${kind}.unit: ${values.unit} is not a unit; use liquidity, base or quote`);
  }
  const nested = layout.args && { args: encodeFields(kind, layout.args, values) };
  return encodeFields(kind, outerFields(layout), { ...values, ...nested, code: code ?? 0 });
}

export function decodeLayout(kind: string, layout: Layout, cmd: string): object {
  const { code, ...outer } = decodeFields(kind, outerFields(layout), cmd);
  const unit = typeof layout.code === "object" && Object.entries(layout.code).find(([, each]) => each === code);
  if (!layout.args) return { kind, ...outer, ...(unit && { unit: unit[0] }) };
  const { args, ...rest } = outer;
  return { kind, ...rest, ...decodeFields(`${kind}.args`, layout.args, args as string) };
}

/** The first kind in a table that the callpath accepts under the command's code. */
export function findKind<Kind extends string>(table: Record<Kind, Layout>, callpath: number, cmd: string): Kind {
  const kinds = (Object.keys(table) as Kind[]).filter((kind) => table[kind].callpaths.includes(callpath));
  if (kinds.length === 0) throw new CommandError(`callpath ${callpath} takes no such commands`);
  if (table[kinds[0]].code === undefined) return kinds[0];

  if (dataLength(cmd) < WORD_BYTES) throw new CommandError("the command is cut short; its first word must be a code");
  const code = BigInt(dataSlice(cmd, 0, WORD_BYTES));
  const found = kinds.find((kind) => codesOf(table[kind]).some((each) => BigInt(each) === code));
  if (found !== undefined) return found;
  const known = [...new Set(kinds.flatMap((kind) => codesOf(table[kind])))].sort((a, b) => a - b);
  throw new CommandError(`callpath ${callpath} has no code ${code}; its codes are ${known.join(", ")}`);
}

function codesOf({ code }: Layout): number[] {
  return typeof code === "number" ? [code] : Object.values(code ?? {});
}

function outerFields({ code, fields, args }: Layout): Fields {
  return { ...(code !== undefined && { code: "uint8" }), ...fields, ...(args && { args: "bytes" }) };
}

import { Interface, type InterfaceAbi, type Result } from "ethers";
import { printable, quoted } from "../files/errors";

/** Words for reverts, by a custom error's name or by a string reason. Each gives the cause and the way out. */
export type Explanations = Partial<Record<string, (args: Result) => string>>;

/** Why a call reverted. `name` is a custom error's name, or a string reason itself. */
export interface Revert {
  name: string;
  explanation: string;
}

/** The revert behind an error from ethers or a node; nothing if the error is of another kind. */
export type RevertReader = (error: unknown) => Revert | undefined;

/** Nodes and providers nest a revert's bytes at different depths. */
export function revertData(error: unknown, depth: number = 0): string | undefined {
  if (typeof error !== "object" || error === null || depth > 8) return undefined;
  const { data, error: inner, cause } = error as Record<string, unknown>;
  if (typeof data === "string" && /^0x([0-9a-f]{2})*$/i.test(data)) return data;
  return revertData(data, depth + 1) ?? revertData(inner, depth + 1) ?? revertData(cause, depth + 1);
}

/** What the node said, under the wrapping that ethers gives an error that it does not know. */
export function nodeMessage(error: unknown): string {
  const {
    error: inner,
    info,
    message,
  } = (error ?? {}) as { error?: Error; info?: { error?: Error }; message?: string };
  return String(inner?.message ?? info?.error?.message ?? message);
}

function decode(abis: readonly InterfaceAbi[], data: string): { name: string; args: Result } | undefined {
  for (const abi of [[], ...abis]) {
    try {
      const parsed = Interface.from(abi).parseError(data);
      if (parsed) return parsed;
    } catch {
      // The selector matched and the rest did not: a contract may revert with any bytes.
    }
  }
}

/** Decodes the errors that `abis` declare, string reasons and panics. */
export function revertReader(abis: readonly InterfaceAbi[], explanations: Explanations = {}): RevertReader {
  return (error) => {
    const data = revertData(error);
    if (data === undefined) return undefined;
    const parsed = decode(abis, data);
    if (!parsed) {
      const how = data === "0x" ? "with no reason" : `with data ${data.slice(0, 138)}`;
      return { name: "", explanation: `a contract reverted ${how}` };
    }
    const isString = parsed.name === "Error";
    const name = isString ? String(parsed.args[0]) : parsed.name;
    // A token chooses its own reasons, so they are kept from steering the terminal.
    const raw = isString ? quoted(name) : printable(`${name}(${parsed.args.join(", ")})`);
    const explain = Object.hasOwn(explanations, name) ? explanations[name] : undefined;
    return { name, explanation: explain?.(parsed.args) ?? `a contract reverted with ${raw}` };
  };
}

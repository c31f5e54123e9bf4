import { AbiCoder, dataSlice, getAddress, id, ZeroAddress } from "ethers";
import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";

const FOLDER = path.join(__dirname, "../../conformance/scenarios");

/** What stands for a number that a scenario learns as it runs. */
export const LEARNED = 1_700_000_000;

/** The bytes of a recorded argument, with a made-up value for each `$name`. */
function resolve(value, type = "bytes") {
  if (value?.abi) {
    const values = value.values.map((each, i) => resolve(each, value.abi[i]));
    return AbiCoder.defaultAbiCoder().encode(value.abi, values);
  }
  if (typeof value !== "string" || !value.startsWith("$")) return value;
  if (type !== "address") return LEARNED;
  return value === "$ETH" ? ZeroAddress : named(value.slice(1));
}

export function named(name) {
  return getAddress(dataSlice(id(name), 12));
}

/** Every command that the original DEX accepted in the recordings. */
export const recordedCommands = readdirSync(FOLDER)
  .filter((file) => file.includes("croc"))
  .flatMap((file) => JSON.parse(readFileSync(path.join(FOLDER, file), "utf8")).steps)
  .filter((step) => /^function (userCmd|protocolCmd)/.test(step.fn) && !step.expect.reverts)
  .map(({ note, fn, args }) => ({
    note,
    isProtocol: fn.includes("protocolCmd"),
    callpath: args[0],
    cmd: resolve(args[1]),
    sudo: args[2],
  }));

export function recorded(note) {
  const { callpath, cmd } = recordedCommands.find((command) => command.note === note)!;
  return [callpath, cmd];
}

import { ZeroAddress } from "ethers";
import { closest } from "fastest-levenshtein";
import { z } from "zod/v4";
import { errorAt, type FileKind, printable, readText } from "../files";
import { type KeyPath, parseTextDocument } from "../market/file/document";
import { keyName } from "../market/file/explain";
import * as fields from "../market/file/fields";
import { isPartName } from "./parts";

export const PARAMETERS_VERSION = 1;
const PARAMETER_FILE: FileKind = { name: "a parameter file", maxMegabytes: 1 };

/** A timelock whose delay is a slip of the pen could not even shorten it. */
const LONGEST_DELAY = 90 * 86_400;

const version = fields.field({}, (text, refuse) =>
  text === `${PARAMETERS_VERSION}`
    ? PARAMETERS_VERSION
    : refuse(`this release reads only version ${PARAMETERS_VERSION}`),
);
const account = fields.address.refine((address) => address !== ZeroAddress, "is the zero address; name a real one");
const accounts = z
  .array(account)
  .max(50, "lists more than 50 addresses; use a multisig")
  .refine((list) => new Set(list).size === list.length, "lists an address twice; keep one");

const parameterFile = z.strictObject({
  version,
  chainId: fields.wholeNumber(1, Number.MAX_SAFE_INTEGER),
  weth: z.preprocess((text, { issues }) => {
    if (text === undefined) issues.push({ code: "invalid_type", expected: "string", input: text });
    return text === "deploy" ? undefined : text;
  }, account.optional()),
  timelockDelay: fields.duration(0).refine((seconds) => seconds <= LONGEST_DELAY, "is over 90 days; shorten it"),
  proposers: accounts.refine((list) => list.length > 0, "is empty, so nothing could ever be changed; name one"),
  guardians: accounts.default([]),
  treasury: account.optional(),
  oracleLength: fields.wholeNumber(2, 65_535),
  confirmations: fields.wholeNumber(1, 1000).default(3),
  cryptoPunks: fields.address.optional(),
  cryptoKitties: fields.address.optional(),
  ensRegistrar: fields.address.optional(),
  /** By part: a contract of the user's that runs in place of Estuary's. */
  implementations: z.record(z.string().refine(isPartName), fields.label(100)).default({}),
});

/** What differs from one network's deployment to the next. With no `weth`, one is deployed. */
export type Parameters = Omit<z.output<typeof parameterFile>, "version"> & {
  /** Where a key was set, for a message: as in `base.parameters.yaml:4 weth`. */
  at(key: string): string;
};

function explain(issue: z.core.$ZodIssue): { keys: KeyPath; problem: string } {
  if (issue.code === "unrecognized_keys") {
    const [key] = issue.keys;
    const problem = /key|secret|mnemonic|seed/i.test(key)
      ? "unknown key; secrets belong in Hardhat's vars or the environment, never in this file"
      : `unknown key; did you mean ${closest(key.slice(0, 64), Object.keys(parameterFile.shape))}?`;
    return { keys: [key], problem };
  }
  // A message quotes a bad value, and a private key pasted in place of its address must not reach a log.
  if (/[0-9a-f]{64}/i.test(issue.message)) {
    return { keys: issue.path, problem: "looks like a private key; remove it, and write the account's address" };
  }
  if (issue.code === "invalid_key") return { keys: issue.path, problem: "is not a part; see protocol:upgrade --help" };
  if (issue.code !== "invalid_type") return { keys: issue.path, problem: issue.message };
  const form = issue.expected === "array" ? "write a list, as in [0x…, 0x…]" : "give it one plain value";
  const state = issue.input === undefined ? "is missing" : issue.input === null ? "is empty" : "has the wrong form";
  return { keys: issue.path, problem: `${state}; ${form}` };
}

/** Reads a network's parameters from YAML or JSON, and checks all that can be checked without a chain. */
export function readParameters(path: string): Parameters {
  const { value, lineOf } = parseTextDocument(path, readText(path, PARAMETER_FILE));
  if (value === null || typeof value !== "object" || Array.isArray(value)) {
    throw errorAt(path, 1, "is not a parameter file; start from one in examples/parameters");
  }
  const result = parameterFile.safeParse(value, { reportInput: true });
  if (result.success) return { ...result.data, at: (key) => `${printable(path)}:${lineOf([key])} ${key}` };

  // Another version explains any other mistake, and a misspelt key explains a missing one.
  const { issues } = result.error;
  const first = issues.find(({ code, path: [key] }) => code === "custom" && key === "version");
  const { keys, problem } = explain(first ?? issues.find(({ code }) => code === "unrecognized_keys") ?? issues[0]);
  throw errorAt(path, lineOf(keys), `${keyName(keys)}: ${problem}`);
}

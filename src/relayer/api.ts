import { isAddress } from "ethers";
import { z } from "zod/v4";
import { UserError } from "../errors";

// What a relayer and its clients say to each other: `GET /terms` and `POST /relay`.

const address = z.string().refine((text): boolean => text.startsWith("0x") && isAddress(text), "must be an address");
const bytes = z.string().regex(/^0x([0-9a-fA-F]{2})*$/, "must be bytes in hex, starting with 0x");

/** A signed call, with the account that is meant to have signed it. */
export const relayRequest = z.object({
  signer: address,
  callpath: z.int().min(0).max(255),
  cmd: bytes,
  conds: bytes,
  tip: bytes,
  signature: bytes,
});
export type RelayRequest = z.infer<typeof relayRequest>;

export const relayTerms = z.object({
  chainId: z.int(),
  dex: address,
  /** The account that sends the transactions and takes the tips. */
  relayer: address,
  /** The wei for each unit of gas that a tip must cover now. */
  gasPrice: z.string().regex(/^\d{1,30}$/),
});
export type RelayTerms = z.infer<typeof relayTerms>;

export const relayAnswer = z.object({ hash: z.string().regex(/^0x[0-9a-fA-F]{64}$/) });

/** Each reason for which a relayer refuses, with its HTTP status. */
export const REFUSALS = {
  malformed: 400,
  "bad-signature": 401,
  underpaid: 402,
  unsupported: 403,
  "not-found": 404,
  busy: 409,
  "too-large": 413,
  expired: 422,
  reverted: 422,
  "rate-limited": 429,
  unavailable: 503,
} as const;
export type RefusalCode = keyof typeof REFUSALS;

export const refusalAnswer = z.object({
  error: z.object({ code: z.enum(Object.keys(REFUSALS) as RefusalCode[]), message: z.string() }),
});

/** A relayer's answer that it will not send a call. */
export class Refusal extends UserError {
  override readonly name: string = "Refusal";

  constructor(
    readonly code: RefusalCode,
    message: string,
  ) {
    super(message);
  }
}

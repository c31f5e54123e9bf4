import { z } from "zod/v4";
import { MODULE_NAMES } from "../../eligibility/modules";
import { CURATED_KINDS } from "../../eligibility/rule";
import * as fields from "./fields";

const MOST_CONDITIONS = 8;
const RULES = Object.keys(MODULE_NAMES);

/** The keys that adjust a rule, each with the rules that have it. */
const OPTIONS: Record<string, readonly string[]> = {
  curator: CURATED_KINDS,
  negateOnRedeem: ["unique", "deny", "mintRequest"],
  minExpiration: ["ens"],
};

const fixedIds = z.union([fields.path, z.array(fields.tokenId).min(1, "is empty; list the ids, or name a file")]);
const editableIds = z.union([fields.path, z.array(fields.tokenId)]);
const range = z
  .array(fields.tokenId)
  .length(2, "needs the first id and the last, as in [0, 999]")
  .refine(([first, last]) => !(first > last), "ends before it starts; put the lower id first");

export const eligibility = z
  .strictObject({
    list: fixedIds.optional().describe("A file of ids, or the ids, stored on chain."),
    merkle: fixedIds.optional().describe("A file of ids, or the ids, of which only a Merkle root is stored."),
    range: range.optional().describe("The first and the last eligible id."),
    rangeExtended: range.optional().describe("A range that a curator can move and add ids to."),
    unique: editableIds.optional().describe("A list of eligible ids that a curator can edit."),
    deny: editableIds.optional().describe("A list of refused ids that a curator can edit."),
    mintRequest: editableIds.optional().describe("Ids that are eligible at once; a curator admits others on request."),
    defer: z
      .strictObject({ source: fields.address, vaultId: fields.tokenId })
      .optional()
      .describe("Whatever source.isEligible(vaultId, id) accepts."),
    gen0Kitty: fields.flag
      .refine((on) => on, "can only be true; remove eligibility to accept every id")
      .optional()
      .describe("CryptoKitties of generation 0."),
    ens: fixedIds.optional().describe("As merkle, for ENS names that stay registered for minExpiration."),
    trait: z
      .array(fields.condition)
      .min(1, "is empty; list a condition")
      .max(MOST_CONDITIONS, `has too many conditions; list at most ${MOST_CONDITIONS}`)
      .optional()
      .describe("Conditions on the collection's views, as in getKitty[8] = 0. All must hold."),
    curator: fields.address.optional().describe("Who may edit the rule. Absent: the launcher."),
    negateOnRedeem: fields.flag.optional().describe("An id that leaves the vault becomes ineligible."),
    minExpiration: fields.duration(0).optional().describe("How long an ENS name must still be registered."),
  })
  .check(({ value, issues }) => {
    const keys = Object.keys(value);
    const rules = keys.filter((key) => RULES.includes(key));
    const stray = keys.find((key) => key in OPTIONS && !OPTIONS[key].includes(rules[0]));
    if (rules.length !== 1) {
      issues.push({ code: "custom", input: value, message: `needs exactly one of ${RULES.join(", ")}` });
    } else if (stray) {
      const message = `means nothing to ${rules[0]}; remove it, or use ${OPTIONS[stray].join(" or ")}`;
      issues.push({ code: "custom", input: value, path: [stray], message });
    }
  })
  .meta({
    oneOf: RULES.map((rule) => ({ required: [rule] })),
    description: "Which ids the vault accepts. Absent: every id.",
  });

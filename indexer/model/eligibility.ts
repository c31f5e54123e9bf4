import { bigint, boolean, bytes, choice, entity, id, list, optional, reference, startingAt, text } from "./fields";

export const EligibilityModule = entity(
  "EligibilityModule",
  "The rule that says which ids a vault accepts. A setting is null in the kinds of module that lack it.",
  {
    id: id("Its address"),
    moduleIndex: bigint(),
    name: optional(text()),
    vault: optional(reference("Vault", "Null for a module that no vault uses")),
    targetAsset: optional(bytes("Null if it fits any collection")),
    owner: optional(bytes("Who can edit the rule; null if nobody can")),
    rangeStart: optional(bigint("Range and RangeExtended")),
    rangeEnd: optional(bigint("Range and RangeExtended")),
    merkleRoot: optional(bytes("Merkle and ENSMerkleEligibility")),
    merkleReference: optional(text("Merkle and ENSMerkleEligibility")),
    merkleLeavesURI: optional(text("Merkle and ENSMerkleEligibility")),
    minExpirationTime: optional(bigint("ENSMerkleEligibility")),
    negateEligOnRedeem: optional(boolean("Unique, Deny and MintRequest")),
    allowTrustedApprovals: optional(boolean("MintRequest")),
    deferAddress: optional(bytes("Defer")),
    deferVaultId: optional(bigint("Defer")),
    conditions: optional(text("Trait: a JSON list of `selector`, `word`, `comparison` and `value`")),
  },
  { listedIds: list("ListedId", "module"), mintRequests: list("MintRequest", "module") },
);

export const ListedId = entity(
  "ListedId",
  "An id on a module's list now: refused by Deny, proven to a Merkle module, and accepted by the others.",
  { id: id("`<module>-<tokenId>`"), module: reference("EligibilityModule"), tokenId: bigint() },
);

export const MintRequest = entity("MintRequest", "A holder's latest request that a curator admit one id.", {
  id: id("`<module>-<holder>-<tokenId>`"),
  module: reference("EligibilityModule"),
  holder: bytes(),
  tokenId: bigint(),
  amount: bigint(),
  status: startingAt("pending", choice("RequestStatus", ["pending", "approved", "minted", "reclaimed"])),
  requestedAt: bigint(),
});

export { type IdList, MAX_IDS, readIdList } from "./idList";
export { type MerkleTree, merkleTree } from "./merkle";
export { MODULE_NAMES, moduleConfig } from "./modules";
export { accepts, type Rule, type RuleKind } from "./rule";
export { parseTokenIds } from "./tokenId";
export type { TraitCondition } from "./trait";

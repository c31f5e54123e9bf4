export { type IdList, MAX_IDS, readIdList } from "./idList";
export { type MerkleTree, merkleTree } from "./merkle";
export { parseTokenIds } from "./tokenId";
export { accepts, type Rule } from "./rule";

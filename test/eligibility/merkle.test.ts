import { expect } from "chai";
import { id as hashText, keccak256 } from "ethers";
import fc from "fast-check";
import { MerkleTree } from "merkletreejs";
import { merkleTree } from "../../src/eligibility";
import { compareIds } from "../../src/eligibility/tokenId";

describe("Merkle trees", () => {
  it("gives the root and the proofs of merkletreejs, in whatever order the ids come", async () => {
    const lists = fc.uniqueArray(fc.bigInt({ min: 0n, max: 2n ** 256n - 1n }), { minLength: 1, maxLength: 40 });
    const property = fc.asyncProperty(lists, async (ids) => {
      const leaves = ids.toSorted(compareIds).map((id) => hashText(`${id}`));
      const reference = new MerkleTree(leaves, keccak256, { sortPairs: true });
      const tree = await merkleTree(ids);
      expect(tree.root).to.equal(reference.getHexRoot());
      for (const id of ids) expect(tree.proof(id)).to.deep.equal(reference.getHexProof(hashText(`${id}`)));
    });
    await fc.assert(property, { seed: 3, numRuns: 40 });
  });

  it("has no proof for an id outside the list", async () => {
    expect((await merkleTree([1n, 3n])).proof(2n)).to.equal(undefined);
  });
});

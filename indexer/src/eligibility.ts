import { numberToHex, zeroAddress } from "viem";
import { EligibilityModule, ListedId, MintRequest } from "../model/eligibility";
import { view, word } from "../runtime/node";
import { type Change, type Store, on } from "../runtime/store";
import { labelFrom, storable } from "../runtime/text";

const COMPARISONS = ["equal", "notEqual", "below", "atMost", "above", "atLeast"];

const configure = (store: Store, change: Change<typeof EligibilityModule.columns>): Promise<unknown> =>
  store.update(EligibilityModule, store.at.address, change);

// These settings are read because no log holds them. They are fixed, or set right by the logs that follow.
on("EligibilityManager:ModuleDeployed", async ({ moduleIndex, clone: id }, store) => {
  const name = labelFrom(await view(id, "name"));
  const read = async (setting: string): Promise<bigint | null> => word(await view(id, setting));
  const asset = await read("targetAsset");
  await store.insert(EligibilityModule, {
    id,
    moduleIndex,
    name,
    targetAsset: asset ? numberToHex(BigInt.asUintN(160, asset), { size: 20 }) : null,
    ...(name === "ENSMerkleEligibility" && { minExpirationTime: await read("minExpirationTime") }),
    ...(name === "MintRequest" && {
      negateEligOnRedeem: (await read("negateEligOnRedeem")) === 1n,
      allowTrustedApprovals: false,
    }),
  });
});

on("MerkleModule:NFTXEligibilityInit", ({ merkleRoot, merkleReference, merkleLeavesURI }, store) =>
  configure(store, {
    merkleRoot,
    merkleReference: storable(merkleReference),
    merkleLeavesURI: storable(merkleLeavesURI),
  }),
);

on("TraitModule:NFTXEligibilityInit", ({ conditions }, store) => {
  const readable = conditions.map((each) => ({
    ...each,
    comparison: COMPARISONS[each.comparison],
    value: `${each.value}`,
  }));
  return configure(store, { conditions: JSON.stringify(readable) });
});

on("UniqueModule:NFTXEligibilityInit", ({ negateElig }, store) => configure(store, { negateEligOnRedeem: negateElig }));
on("DeferModule:NFTXEligibilityInit", (source, store) => configure(store, source));
on("Module:RangeSet", (range, store) => configure(store, range));
on("Module:negateEligilityOnRedeemSet", ({ negate }, store) => configure(store, { negateEligOnRedeem: negate }));
on("Module:AllowTrustedApprovalsSet", ({ allow }, store) => configure(store, { allowTrustedApprovals: allow }));

on("Module:OwnershipTransferred", ({ newOwner }, store) =>
  configure(store, { owner: newOwner === zeroAddress ? null : newOwner }),
);

async function setListed(store: Store, tokenIds: readonly bigint[], isListed: boolean): Promise<void> {
  const module = store.at.address;
  for (const tokenId of tokenIds) {
    const id = `${module}-${tokenId}`;
    await (isListed ? store.put(ListedId, { id, module, tokenId }) : store.remove(ListedId, id));
  }
}

on("Module:UniqueEligibilitiesSet", ({ tokenIds, isEligible }, store) => setListed(store, tokenIds, isEligible));
on("Module:TokenProven", ({ tokenId }, store) => setListed(store, [tokenId], true));

const requestId = (store: Store, holder: string, tokenId: bigint): string => `${store.at.address}-${holder}-${tokenId}`;

on("Module:Request", async ({ sender: holder, nftIds, amounts }, store) => {
  const { address: module, timestamp: requestedAt } = store.at;
  for (const [index, tokenId] of nftIds.entries()) {
    const id = requestId(store, holder, tokenId);
    await store.put(MintRequest, { id, module, holder, tokenId, amount: amounts[index], requestedAt });
  }
});

on("Module:RequestApproved", ({ holder, nftId }, store) =>
  store.update(MintRequest, requestId(store, holder, nftId), { status: "approved" }),
);

on("Module:RequestClosed", ({ holder, nftId, minted }, store) =>
  store.update(MintRequest, requestId(store, holder, nftId), { status: minted ? "minted" : "reclaimed" }),
);

import { ethers } from "hardhat";
import { merkleTree } from "../../../src/eligibility/merkle";
import { installKitties, installRegistrar } from "../../helpers/legacyCollections";
import { createVault, encode, gate, range } from "../../helpers/vaults";
import { ownedIds } from "./vaultSteps";

/** Every id that a step may put on a list. */
export const LISTABLE = [...range(141, 160).map(BigInt), 2n ** 255n];

/** A vault for each kind of module. */
export async function gateVaults(world) {
  const { nft } = world;
  const owner = world.alice.address;
  const [kitties, registrar] = [await installKitties(world.alice), await installRegistrar(world.alice)];
  const { root } = await merkleTree(LISTABLE);
  const curated = (vault) =>
    encode(["address", "address", "bool", "bool", "uint256[]"], [owner, vault, false, true, [141, 142]]);
  const conditions = [[nft.interface.getFunction("ownerOf").selector, 0, 1, 2n ** 200n]];
  const kinds = {
    List: () => encode(["uint256[]"], [LISTABLE.slice(-3)]),
    Range: () => encode(["uint256", "uint256"], [5, ethers.MaxUint256]),
    Merkle: () => encode(["bytes32", "string", "string"], [root, "The rare ones", "ipfs://leaves"]),
    RangeExtended: () => encode(["address", "uint256", "uint256"], [owner, 1, 9]),
    Unique: curated,
    Deny: curated,
    MintRequest: (vault) => encode(["address", "address", "bool", "uint256[]"], [owner, vault, true, []]),
    Defer: () => encode(["address", "uint256"], [registrar.target, 3]),
    Gen0Kitty: () => "0x",
    ENSMerkle: () => encode(["bytes32", "string", "string", "uint256"], [root, "Names", "", 86_400]),
    Trait: () => encode(["address", "(bytes4,uint8,uint8,uint256)[]"], [nft.target, conditions]),
  };
  const modules = {};
  for (const [kind, config] of Object.entries(kinds)) {
    const asset = { Gen0Kitty: kitties, ENSMerkle: registrar }[kind] ?? nft;
    const { vault } = await createVault(world, { asset });
    const name = kind === "ENSMerkle" ? "ENSMerkleEligibility" : kind;
    const module = await gate(world, vault, name, `NFTX${kind}Eligibility`, config(vault.target));
    modules[kind] = { module, vault };
  }
  await nft.setApprovalForAll(modules.MintRequest.module, true);
  await modules.List.vault.finalizeVault();
  return modules;
}

export const eligibilitySteps = {
  editList: ({ modules }, random) =>
    modules[random.pick(["Unique", "Deny", "RangeExtended"])].module.setUniqueEligibilities(
      random.some(LISTABLE, 12),
      random.flip(),
    ),
  editRule: ({ modules }, random) =>
    random.pick([
      () => modules.RangeExtended.module.setEligibilityPreferences(random.below(9), 9 + random.below(99)),
      () => modules.Unique.module.setEligibilityPreferences(random.flip()),
      () => modules.MintRequest.module.setEligibilityPreferences(random.flip()),
    ])(),
  async prove({ modules }, random) {
    const id = random.pick(LISTABLE);
    await modules[random.pick(["Merkle", "ENSMerkle"])].module.processToken(id, (await merkleTree(LISTABLE)).proof(id));
  },
  async request(world, random) {
    const [{ module }, { alice }] = [world.modules.MintRequest, world];
    const ids = random.shuffle(await ownedIds(world, range(141, 160))).slice(0, 2);
    await module.requestMint(ids, [1, 1]);
    await module.approveMintRequests([ids[0]], [alice], random.flip());
    if (random.flip()) await module.reclaimRequestedMint([ids[1]]);
  },
  setFeatures: ({ modules }, random) =>
    modules.Range.vault.setVaultFeatures(random.flip(), random.flip(), random.flip()),
};

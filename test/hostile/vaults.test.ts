import { loadFixture, setCode, setStorageAt } from "@nomicfoundation/hardhat-toolbox/network-helpers";
import { expect } from "chai";
import { ethers } from "hardhat";
import { ANY, call, createVault, encode, eth, eventsOf, gate, marketFixture } from "../helpers/vaults";
import { answer, failingScripts, gasBurner, REENTERED, SOLADY } from "./vaultsCast";

const PLENTY = { value: eth(100) };

async function walletFixture() {
  const world = await loadFixture(marketFixture);
  const wallet = await ethers.deployContract("ScriptedWallet");
  await world.vault.transfer(wallet, eth(5));
  return { ...world, wallet };
}

/** Mint, redeem and swap on a vault that holds ids 1 and 2. */
const operationsOn = (vault, { alice }, to = alice) => [
  () => vault.mint([31], [1], alice, alice, PLENTY),
  () => vault.redeem([1], to, 0, ANY, false, PLENTY),
  () => vault.swap([32], [1], [2], alice, to, ANY, false, PLENTY),
];

async function asCollection(world, is1155) {
  const { vault } = await createVault(world, { asset: world.wallet, is1155 });
  await answer(world.wallet, "ownerOf(uint256)", "address", vault.target);
  await vault.mint([1, 2], [1, 1], world.alice, world.alice);
  return { vault, party: world.wallet, operations: operationsOn(vault, world) };
}

/** Each casts a ScriptedWallet in one part, and gives the operations that call it. */
const PARTS = {
  "an ERC-721 collection": (world) => asCollection(world, false),
  "an ERC-1155 collection": (world) => asCollection(world, true),

  async "a module"(world) {
    const { vault, wallet } = world;
    const { target } = await gate(world, vault, "Range", "NFTXEligibility", encode(["uint256", "uint256"], [0, 0]));
    await setCode(target, await ethers.provider.getCode(wallet));
    await setStorageAt(target, 0, 0);
    const party = wallet.attach(target);
    await answer(party, "checkAllEligible(uint256[])", "bool", true);
    return { vault, party, operations: operationsOn(vault, world) };
  },

  "a receiver of ERC-721s"(world) {
    const { vault, wallet } = world;
    return { vault, party: wallet, operations: operationsOn(vault, world, wallet).slice(1) };
  },

  async "a receiver of ERC-1155s"(world) {
    const { multi, alice, wallet } = world;
    const { vault } = await createVault(world, { asset: multi, is1155: true });
    for (const id of [1, 2, 32]) await multi.mint(alice, id, 1);
    await vault.mint([1, 2], [1, 1], alice, alice);
    return { vault, party: wallet, operations: operationsOn(vault, world, wallet).slice(1) };
  },
};

describe("A vault among hostile parties", () => {
  for (const [part, cast] of Object.entries(PARTS)) {
    it(`reverts whole when ${part} re-enters, reverts or burns gas, and works once it stops`, async () => {
      const world = await loadFixture(walletFixture);
      const { vault, party, operations } = await cast(world);
      const reentries = [
        call(vault, "redeem", [[], party, 0, ANY, false]),
        call(vault, "swap", [[], [], [], party, party, ANY, false]),
        call(vault, "mint", [[], [], party, party]),
      ];
      for (const [i, operation] of operations.entries()) {
        await party.onNextCallback([reentries[i]]);
        await expect(operation()).to.be.revertedWithCustomError(vault, REENTERED);
        for (const script of await failingScripts(world.nft)) {
          await party.onNextCallback(script);
          await expect(operation()).to.be.reverted;
        }
        await party.onNextCallback([]);
        await operation();
      }
      expect(await vault.totalSupply()).to.equal(eth(1) * (await vault.totalHoldings()));
    });
  }

  it("lets a caller neither re-enter nor keep the result by failing as it gets its change", async () => {
    const { vault, wallet, nft, bob } = await loadFixture(walletFixture);
    const redeem = () => wallet.run([call(vault, "redeem", [[1], bob, 0, ANY, false], PLENTY.value)], PLENTY);
    await wallet.heedEth();
    for (const script of [[call(vault, "mint", [[], [], wallet, wallet])], ...(await failingScripts(nft))]) {
      await wallet.onNextCallback(script);
      await expect(redeem()).to.be.revertedWithCustomError(vault, "UnableToSendETH");
    }
    await wallet.onNextCallback([]);
    await expect(redeem()).to.emit(vault, "Redeemed");
  });

  it("pays a depositor, a fee receiver and a treasury without calling them", async () => {
    const { vault, distributor, weth, alice } = await loadFixture(walletFixture);
    const burner = await gasBurner();
    await vault.mint([31], [], burner, alice, PLENTY);
    await distributor.setTreasuryAddress(burner);
    for (const [id, receivers] of [
      [31, [[burner, 1, 2]]],
      [1, []],
    ]) {
      await distributor.setReceivers(receivers);
      const before = await weth.balanceOf(burner);
      const redeemed = await vault.redeem([id], alice, 0, ANY, false, PLENTY);
      await expect(redeemed).to.emit(vault, "FeesDistributed");
      await expect(redeemed).to.changeEtherBalance(alice, before - (await weth.balanceOf(burner)));
    }
    expect([await weth.balanceOf(vault), await weth.balanceOf(distributor)]).to.deep.equal([0, 0]);
  });

  it("charges what was quoted, and pays its own pool, whatever a receiver does meanwhile", async () => {
    const world = await loadFixture(walletFixture);
    const { vault, vaultId, factory, distributor, callee, pool, wallet } = world;
    const other = await createVault(world);
    await vault.setManager(wallet);
    await wallet.run([call(vault, "approve", [callee, ANY])]);
    await wallet.onNextCallback([
      call(vault, "setFees", [0, 0, 0]),
      call(callee, "swap", [pool, true, eth(5), 4295128740n]),
      call(distributor, "distribute", [other.vaultId]),
    ]);
    const [fee] = await factory.quoteRedeem(vaultId, [1]);
    const redeemed = vault.redeem([1], wallet, 0, ANY, false, PLENTY);
    expect(await eventsOf(redeemed, distributor, "WethDistributedToPool")).to.deep.equal([[vaultId, fee]]);
    expect(await vault.vaultFees()).to.deep.equal([0, 0, 0]);
  });

  it("gives a collection no hold on what its depositors have approved to other vaults", async () => {
    const world = await loadFixture(walletFixture);
    const { party, operations } = await asCollection(world, true);
    await party.onNextCallback([call(world.vault, "mint", [[31], [], party, party])]);
    await expect(operations[0]()).to.be.revertedWithCustomError(world.nft, "ERC721IncorrectOwner");
  });

  it("burns no vToken once its collection has lost its code", async () => {
    const world = await loadFixture(walletFixture);
    await setCode(world.nft.target, "0x");
    for (const operation of operationsOn(world.vault, world)) await expect(operation()).to.be.reverted;
  });

  it("lets a token that is being rescued neither operate nor rescue", async () => {
    const { vault, governance, wallet, bob } = await loadFixture(walletFixture);
    await vault.connect(governance).transferOwnership(wallet);
    const rescue = call(vault, "rescueTokens", [1, wallet, [1], []]);
    for (const again of [rescue, call(vault, "redeem", [[1], bob, 0, ANY, false])]) {
      await wallet.onNextCallback([again]);
      await expect(wallet.run([rescue])).to.be.revertedWithCustomError(vault, REENTERED);
    }
  });

  it("takes back nested flash loans, each with its fee, and lends nothing to a borrower that fails", async () => {
    const { vault, wallet, nft, treasury } = await loadFixture(walletFixture);
    const borrow = () => vault.flashLoan(wallet, vault, eth(10), "0x");
    await wallet.run([call(vault, "approve", [vault, ANY])]);
    for (const script of await failingScripts(nft)) {
      await wallet.onNextCallback(script);
      await expect(borrow()).to.be.reverted;
    }
    await wallet.onNextCallback([call(vault, "flashLoan", [wallet, vault, eth(20), "0x"])]);
    await expect(borrow()).to.changeTokenBalances(vault, [wallet, treasury], [-eth(0.9), eth(0.9)]);
    expect(await vault.totalSupply()).to.equal(eth(30));
  });
});

describe("The distributor, rescuing a hostile token", () => {
  it("lets it into nothing that moves tokens", async () => {
    const { distributor, vault, vaultId, pool } = await loadFixture(marketFixture);
    const token = await ethers.deployContract("AlphaOddToken");
    await distributor.setNFTXRouter(token);
    await distributor.transferOwnership(token);
    const rescue = call(distributor, "rescueTokens", [token]);
    for (const { data } of [
      rescue,
      call(distributor, "distribute", [vaultId]),
      call(distributor, "distributeVTokensToPool", [pool, vault, 0]),
    ]) {
      await token.mint(distributor, 5);
      await token.setHook(distributor, data);
      await expect(token.act(distributor, rescue.data))
        .to.emit(token, "HookAnswered")
        .withArgs(false, distributor.interface.encodeErrorResult(REENTERED));
    }
    expect(await token.balanceOf(token)).to.equal(15);
  });
});

describe("The MintRequest escrow among hostile parties", () => {
  /** The wallet is the curator, and has escrowed ids 31 and 32. Alice has escrowed 33. */
  async function escrowFixture() {
    const world = await loadFixture(walletFixture);
    const { vault, wallet, nft, alice } = world;
    const config = encode(["address", "address", "bool", "uint256[]"], [wallet.target, vault.target, false, []]);
    const module = await gate(world, vault, "MintRequest", "NFTXMintRequestEligibility", config);
    for (const id of [31, 32]) await nft.transferFrom(alice, wallet, id);
    await wallet.run([
      call(nft, "setApprovalForAll", [module, true]),
      call(module, "requestMint", [
        [31, 32],
        [1, 1],
      ]),
    ]);
    await nft.setApprovalForAll(module, true);
    await module.requestMint([33], [1]);
    return { ...world, module };
  }

  it("lets no holder back in while it returns an NFT, and a holder that fails blocks nobody else", async () => {
    const { module, wallet, nft, alice } = await loadFixture(escrowFixture);
    const reclaim = call(module, "reclaimRequestedMint", [[31]]);
    for (const again of [
      call(module, "reclaimRequestedMint", [[32]]),
      call(module, "requestMint", [[31], [1]]),
      call(module, "approveMintRequests", [[32], [wallet.target], false]),
      call(module, "claimUnminted", [[], []]),
    ]) {
      await wallet.onNextCallback([again]);
      await expect(wallet.run([reclaim])).to.be.revertedWithCustomError(module, REENTERED);
    }
    await module.reclaimRequestedMint([33]);
    expect([await nft.ownerOf(31), await nft.ownerOf(33)]).to.deep.equal([module.target, alice.address]);
  });

  it("mints nothing for a curator that refuses its change, and escrows nobody's NFT but the caller's", async () => {
    const { module, wallet, nft, alice } = await loadFixture(escrowFixture);
    await wallet.setRefusesEth(true);
    await expect(
      wallet.run([call(module, "approveMintRequests", [[33], [alice.address], true], PLENTY.value)], PLENTY),
    ).to.be.revertedWithCustomError(SOLADY, "ETHTransferFailed");
    for (const id of [33, 34]) {
      await expect(wallet.run([call(module, "requestMint", [[id], [1]])])).to.be.revertedWithCustomError(
        nft,
        "ERC721IncorrectOwner",
      );
    }
  });
});

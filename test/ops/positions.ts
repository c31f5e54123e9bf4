import { Contract, ContractFactory, JsonRpcSigner, MaxUint256, parseEther, ZeroAddress } from "ethers";
import { build } from "../../deploy/build";
import * as croc from "../../src/croc";
import { quoteBuy, trade } from "../../src/market";
import { launchFrom } from "../helpers/markets";

const MAX_UINT128 = 2n ** 128n - 1n;
const POSITION_MANAGER = [
  "function positions(uint256) view returns (uint96, address, address, address, uint24, int24, int24, uint128 liquidity)",
  "function decreaseLiquidity((uint256, uint128, uint256, uint256, uint256)) returns (uint256, uint256)",
  "function collect((uint256, address, uint128, uint128)) returns (uint256, uint256)",
];

/**
 * Opens a position of every kind for one account, and trades through them. `worth()` then gives every balance, and
 * what each position would pay on leaving, by running each exit as a call.
 */
export async function openPositions({ provider, node }, bare, owner) {
  const signer = new JsonRpcSigner(provider, owner);
  const at = (contract, address) => new Contract(address, build.artifact(contract).abi, signer);
  const nft = await new ContractFactory(build.artifact("Nft").abi, build.artifact("Nft").bytecode, signer).deploy();
  await at("Nft", nft.target).mint(owner, 1, 40);

  const common = { collection: nft.target, liquidity: "{ nfts: 8, eth: 12 ETH }" };
  const plain = await launchFrom(
    bare,
    { ...common, dex: "{ nfts: 4, eth: 6 ETH }", eligibility: "{ range: [1, 30] }" },
    signer,
  );
  const strategy = "{ baseThreshold: 3600, limitThreshold: 1200 }";
  const managed = await launchFrom(plain.book, { ...common, symbol: "KEPT", strategy }, signer);
  const { book } = managed;
  const [vault, keptVault] = [plain, managed].map(({ entry }) => at("NFTXVaultUpgradeableV3", entry.vault));
  await node.send("evm_increaseTime", [86_400]);
  await node.send("evm_mine", []);
  for (const { market } of [plain, managed]) {
    await trade(market, signer, await quoteBuy(market, [await market.vault.nftIdAt(0)]));
  }
  await at("Nft", nft.target).setApprovalForAll(vault, true);
  await vault.mint([29, 30], [], owner, owner, { value: parseEther("1") });

  const dex = at("CrocSwapDex", book.contracts.CrocSwapDex);
  const lens = at("CrocQuery", book.contracts.CrocQuery);
  const pool = { base: ZeroAddress, quote: plain.entry.vault, poolIdx: 420 };
  const middle = croc.floorTick(Number(await lens.queryCurveTick(pool.base, pool.quote, pool.poolIdx)), 16);
  const range = { ...pool, lowerTick: middle - 1600, upperTick: middle + 1600, qty: 2048n * 10n ** 15n };
  const bid = { ...pool, lowerTick: middle - 3200, upperTick: middle - 3184, isBid: true };
  await vault.approve(dex, MaxUint256);
  for (const command of [
    croc.mintRange(range),
    croc.mintKnockout({ ...bid, qty: parseEther("0.5") }),
    croc.depositSurplus({ recv: owner, value: parseEther("0.25"), token: ZeroAddress }),
    croc.swap({ ...pool, isBuy: true, inBaseQty: true, qty: parseEther("0.1") }),
  ]) {
    await dex.userCmd(...command, { value: parseEther("1") });
  }
  await node.send("evm_increaseTime", [86_400]);
  await node.send("evm_mine", []);

  const positions = new Contract(book.contracts.NonfungiblePositionManager, POSITION_MANAGER, signer);
  const shares = at("AlphaProVault", managed.entry.managedVault);
  const weth = at("DevWETH", book.contracts.WETH);
  const holders = [
    owner,
    dex.target,
    shares.target,
    plain.entry.pool,
    managed.entry.pool,
    book.contracts.NFTXFeeDistributor,
  ];

  async function worth() {
    const exit = (command) => dex.userCmd.staticCall(...command);
    return {
      tokens: await Promise.all(
        [weth, vault, keptVault].flatMap((token) => holders.map((each) => token.balanceOf(each))),
      ),
      nfts: [...(await vault.allHoldings()), ...(await keptVault.allHoldings())],
      eligible: [await vault.allValidNFTs([20]), await vault.allValidNFTs([31])],
      redemption: await vault.redeem.staticCall([29], owner, 0, MaxUint256, false, { value: parseEther("1") }),
      principal: [
        ...(await positions.decreaseLiquidity.staticCall([
          1,
          (await positions.positions(1)).liquidity,
          0,
          0,
          MaxUint256,
        ])),
      ],
      fees: [...(await positions.collect.staticCall([1, owner, MAX_UINT128, MAX_UINT128]))],
      managed: [...(await shares.withdraw.staticCall(await shares.balanceOf(owner), 0, 0, owner))],
      dexEther: await provider.getBalance(dex),
      ambient: await exit(croc.burnAmbient(pool)),
      range: await exit(croc.burnRange(range)),
      order: await exit(croc.burnKnockout({ ...bid, qty: parseEther("0.49") })),
      surplus: await exit(croc.disburseSurplus({ recv: owner, size: parseEther("0.25"), token: ZeroAddress })),
    };
  }
  return { book, worth };
}

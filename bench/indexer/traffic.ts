// A market's life on all four systems: mostly trades, with NFTs and liquidity coming and going.
import { type Contract, MaxUint256, ZeroAddress, parseEther as eth, toQuantity } from "ethers";
import { ethers, network } from "hardhat";
import type { AddressBook, ContractName } from "../../src/addressBook";
import * as croc from "../../src/croc";

const TRANSACTIONS_A_BLOCK = 10;
const [LOWEST_PRICE, HIGHEST_PRICE] = [4295128740n, 1461446703485210103287273052203988822378723970341n];
const NFTS = 200;

type Call = [contract: Contract, method: string, args: unknown[], value?: bigint];

/** Opens a market, and gives the calls of its `round`th round of 20. */
export async function openMarket(book: AddressBook): Promise<(round: number) => Call[]> {
  const [{ address: user }] = await ethers.getSigners();
  const deploy = (artifact: string): Promise<Contract> => ethers.deployContract(artifact);
  const at = (artifact: string, address: string): Promise<Contract> => ethers.getContractAt(artifact, address);
  const named = (artifact: string, name = artifact as ContractName): Promise<Contract> =>
    at(artifact, book.contracts[name]);
  const [nft, callee, weth] = [await deploy("Nft"), await deploy("PoolCallee"), await named("DevWETH", "WETH")];
  const [dex, lpFactory] = [await named("CrocSwapDex"), await named("AlphaProVaultFactory")];
  const vaults = await named("NFTXVaultFactoryUpgradeableV3", "NFTXVaultFactory");
  const pools = await named("UniswapV3FactoryUpgradeable", "UniswapV3Factory");
  await network.provider.send("hardhat_setBalance", [user, toQuantity(eth("1000000000"))]);

  await vaults.createVault("Bench", "BENCH", nft, false, true);
  const vault = await at("NFTXVaultUpgradeableV3", await vaults.vault(0));
  await nft.setApprovalForAll(vault, true);
  for (let first = 0; first < NFTS; first += 100) {
    await nft.mint(user, first, 100);
    await vault.mint(
      Array.from({ length: 100 }, (_, index) => first + index),
      [],
      user,
      user,
    );
  }
  await pools.createPool(vault, weth, 3000);
  const pool = await at("UniswapV3PoolUpgradeable", await pools.getPool(vault, weth, 3000));
  await pool.initialize(2n ** 96n);
  await lpFactory.createVault([pool, user, 0, ZeroAddress, MaxUint256, 3600, 1200, 0, 0, 0, 1000, 1, "Shares", "S"]);
  const lpVault = await at("AlphaProVault", await lpFactory.vaults(0));
  await weth.deposit({ value: eth("10000") });
  for (const token of [weth, vault])
    for (const spender of [callee, lpVault, dex]) await token.approve(spender, MaxUint256);
  await callee.mint(pool, user, -24_000, 24_000, eth("80"));
  await lpVault.deposit(eth("10"), eth("10"), 0, 0, user);
  await lpVault.rebalance();
  const dexPool = croc.poolOf(croc.NATIVE, `${vault.target}`);
  // Covers any premium; the change comes back.
  const value = eth("10000");
  await dex.userCmd(...croc.initPool({ ...dexPool, price: croc.Q64 }), { value });
  await dex.userCmd(...croc.mintAmbient({ ...dexPool, qty: eth("40") }), { value });

  return (round) => {
    const qty = eth("0.01") + BigInt(round % 97) * eth("0.0001");
    const [id, tick] = [round % NFTS, 60 * (round % 50)];
    const poolSwap = (down: boolean): Call => [
      callee,
      "swap",
      [pool.target, down, qty, down ? LOWEST_PRICE : HIGHEST_PRICE],
    ];
    const dexSwap = (isBuy: boolean): Call => [
      dex,
      "userCmd",
      [...croc.swap({ ...dexPool, isBuy, inBaseQty: true, qty })],
      value,
    ];
    const providing: Call[][] = [
      [
        [callee, "mint", [pool.target, user, -tick - 60, tick, qty]],
        [pool, "burn", [-tick - 60, tick, qty]],
      ],
      [
        [lpVault, "deposit", [qty, qty, 0, 0, user]],
        [lpVault, "withdraw", [qty / 2n, 0, 0, user]],
      ],
      [croc.mintAmbient, croc.burnAmbient].map((command) => [dex, "userCmd", [...command({ ...dexPool, qty })], value]),
    ];
    return [
      ...Array.from({ length: 10 }, (_, index) => poolSwap(index % 2 === 0)),
      ...Array.from({ length: 6 }, (_, index) => dexSwap(index % 2 === 0)),
      [vault, "redeem", [[id], user, 0, MaxUint256, false], value],
      [vault, "mint", [[id], [], user, user], value],
      ...providing[round % providing.length],
    ];
  };
}

/** Sends one round, ten transactions to a 12-second block. */
export async function sendRound(calls: Call[]): Promise<void> {
  const { provider } = network;
  const [from]: string[] = await provider.send("eth_accounts");
  await provider.send("evm_setAutomine", [false]);
  for (const [index, [contract, method, args, value = 0n]] of calls.entries()) {
    const data = contract.interface.encodeFunctionData(method, args);
    await provider.send("eth_sendTransaction", [
      { from, to: contract.target, data, value: toQuantity(value), gas: toQuantity(1_500_000) },
    ]);
    if ((index + 1) % TRANSACTIONS_A_BLOCK > 0) continue;
    await provider.send("evm_increaseTime", [12]);
    await provider.send("evm_mine");
  }
  await provider.send("evm_setAutomine", [true]);
}

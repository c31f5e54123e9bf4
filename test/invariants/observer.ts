import { ethers } from "hardhat";
import * as croc from "../../src/croc";
import { rpc } from "./chain";
import { EDITIONS } from "./world";

class Reading {
  constructor(
    readonly target,
    readonly data = "0x",
    readonly word = 0,
  ) {}
}

const view = (contract, method, args = [], word = 0) =>
  new Reading(contract.target, contract.interface.encodeFunctionData(method, args), word);
const keyed = (keys, valueOf) => Object.fromEntries(keys.map((key) => [key, valueOf(key)]));

function mapReadings(tree, replace) {
  if (tree instanceof Reading) return replace(tree);
  if (Array.isArray(tree)) return tree.map((branch) => mapReadings(branch, replace));
  return keyed(Object.keys(tree), (key) => mapReadings(tree[key], replace));
}

/** Everything that the invariants look at, in the shape in which they get it. */
function readingsOf(world) {
  const { weth, token, nft, multi, managed, query, dex, distributor } = world;
  const [uniques, editions] = world.vaults.map(({ vault }) => vault);
  const erc20s = Object.fromEntries([weth, token, uniques, editions].map((asset) => [asset.target, asset]));
  const balance = (asset, holder) =>
    asset === croc.NATIVE ? new Reading(holder) : view(erc20s[asset], "balanceOf", [holder]);
  const copies = (holder) => EDITIONS.map((id) => view(multi, "balanceOf", [holder, id]));
  const wallet = (holder) => ({
    ...keyed([croc.NATIVE, ...Object.keys(erc20s)], (asset) => balance(asset, holder)),
    ...copies(holder),
    nfts: view(nft, "balanceOf", [holder]),
  });
  const dexAssets = [croc.NATIVE, token.target, uniques.target];
  const people = [...world.actors, world.visitor];

  return {
    wallets: keyed(people, (person) => ({ ...wallet(person), shares: view(managed, "balanceOf", [person]) })),
    surplus: keyed(world.actors, (actor) => keyed(dexAssets, (asset) => view(query, "querySurplus", [actor, asset]))),
    router: wallet(world.router.target),
    vaults: [uniques, editions].map((vault) => ({
      supply: view(vault, "totalSupply"),
      listed: view(vault, "totalHoldings"),
      copies: vault === uniques ? [view(nft, "balanceOf", [vault.target])] : copies(vault.target),
      ether: [croc.NATIVE, weth.target].map((asset) => balance(asset, vault.target)),
    })),
    fees: {
      kept: view(distributor, "totalKept"),
      held: balance(weth.target, distributor.target),
      treasury: balance(weth.target, world.treasury.address),
    },
    pools: world.pools.map(({ contract }) => ({
      tick: view(contract, "slot0", [], 1),
      liquidity: view(contract, "liquidity"),
      weth: balance(weth.target, contract.target),
    })),
    dexPools: world.dexPools.map((pool) => ({
      price: view(query, "queryCurve", croc.poolArgs(pool), 0),
      concentrated: view(query, "queryCurve", croc.poolArgs(pool), 2),
    })),
    dex: keyed(dexAssets, (asset) => ({
      held: balance(asset, dex.target),
      protocolFees: view(query, "queryProtocolAccum", [asset]),
    })),
  };
}

/** A function that reads the state of the world in one call. Its numbers are signed. */
export async function deployObserver(world) {
  const reader = await ethers.deployContract("BatchReader");
  const tree = readingsOf(world);
  const flat = [];
  mapReadings(tree, (reading) => flat.push(reading));
  const call = { to: reader.target, data: reader.interface.encodeFunctionData("read", [flat]) };
  return async function observe() {
    const words = (await rpc("eth_call", call, "latest")).slice(2).match(/.{64}/g).slice(2).values();
    return mapReadings(tree, () => BigInt.asIntN(256, BigInt(`0x${words.next().value}`)));
  };
}

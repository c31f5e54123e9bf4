import { keccak256, ZeroAddress } from "ethers";
import type { ContractName } from "../../addressBook";
import { printable } from "../../files/errors";
import { beaconOf, type Deployment, poolsOf, vaultsOf } from "../inventory";
import type { Checklist, Subject } from "./checklist";
import { checkBound } from "./code";

/** A contract of the address book; nothing if its system is not deployed. */
export function subjectOf({ book }: Deployment, name: ContractName): Subject | undefined {
  return book.contracts[name] ? { name, address: book.contracts[name] } : undefined;
}

async function auditAmm(list: Checklist, deployment: Deployment, factory: Subject): Promise<void> {
  const { provider, book, build, parameters } = deployment;
  const beacon = { name: "the pool beacon", address: await beaconOf(provider, factory.address) };
  await checkBound(list, deployment, beacon, "UniswapV3PoolBeacon", [factory.address]);
  await list.answers(beacon, "feeDistributor()", book.contracts.NFTXFeeDistributor ?? ZeroAddress);

  const initCodeHash = keccak256(build.artifact("UniswapV3PoolProxy").bytecode);
  list.same("the address book", "poolInitCodeHash", book.poolInitCodeHash, initCodeHash);
  await list.answers(factory, "poolInitCodeHash() returns (bytes32)", initCodeHash);
  await list.answers(factory, "rewardTierCardinality() returns (uint16)", parameters.oracleLength);
  for (const { pool, token0, token1 } of await poolsOf(deployment)) {
    const subject = { name: `pool ${pool}`, address: pool };
    await checkBound(list, deployment, subject, "UniswapV3PoolProxy", [beacon.address, token0, token1]);
  }
}

async function auditVaults(list: Checklist, deployment: Deployment, factory: Subject): Promise<void> {
  const { contracts } = deployment.book;
  const beacon = { name: "the vault beacon", address: await beaconOf(deployment.provider, factory.address) };
  await checkBound(list, deployment, beacon, "Beacon", [factory.address]);
  await list.answers(factory, "feeDistributor()", contracts.NFTXFeeDistributor);
  await list.answers(factory, "eligibilityManager()", contracts.NFTXEligibilityManager);
  for (const address of await vaultsOf(deployment)) {
    const vault = { name: `vault ${address}`, address };
    await checkBound(list, deployment, vault, "BeaconProxy", [beacon.address]);
    await list.answers(vault, "owner()", contracts.Governance);
  }
}

/** That each market of the book is one that the factories made. */
async function auditMarkets(list: Checklist, deployment: Deployment): Promise<void> {
  const { contracts, markets } = deployment.book;
  if (Object.keys(markets).length === 0) return;
  const pools = await poolsOf(deployment);
  for (const [symbol, { vaultId, vault, collection, pool, managedVault }] of Object.entries(markets)) {
    const at = (address: string): Subject => ({ name: `market ${printable(symbol)}`, address });
    await list.answers(at(contracts.NFTXVaultFactory), "vault(uint256)", vault, vaultId);
    await list.answers(at(vault), "assetAddress()", collection);
    if (pool) {
      const created = pools.find((each) => each.pool.toLowerCase() === pool.toLowerCase());
      const holds = [created?.token0, created?.token1].some((token) => token?.toLowerCase() === vault.toLowerCase());
      list.check(at(pool).name, holds, `${pool} is not one of the factory's pools of this vault`);
    }
    if (!managedVault) continue;
    await list.answers(at(contracts.AlphaProVaultFactory), "isVault(address) returns (bool)", true, managedVault);
  }
}

/** The links that live in storage, and the factories' children. Links that are immutables are checked with the code. */
export async function auditLinks(list: Checklist, deployment: Deployment): Promise<void> {
  const { provider, book, parameters } = deployment;
  const weth = subjectOf(deployment, "WETH");
  if (weth) {
    list.same("the address book", "WETH", weth.address, parameters.weth ?? weth.address);
    list.check("WETH", (await provider.getCode(weth.address)) !== "0x", `${weth.address} has no code`);
  }
  const amm = subjectOf(deployment, "UniswapV3Factory");
  if (amm) await list.reading(amm.name, "beacon()", () => auditAmm(list, deployment, amm));
  const vaults = subjectOf(deployment, "NFTXVaultFactory");
  if (vaults) await list.reading(vaults.name, "beacon()", () => auditVaults(list, deployment, vaults));
  const distributor = subjectOf(deployment, "NFTXFeeDistributor");
  if (distributor) await list.answers(distributor, "treasury()", parameters.treasury ?? book.contracts.Governance);
  await auditMarkets(list, deployment);
}

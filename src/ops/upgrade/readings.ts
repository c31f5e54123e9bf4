import { Interface, type Provider, type Result, solidityPackedKeccak256 } from "ethers";
import { revertData } from "../../chain";
import type { Artifact, Payload } from "../blueprint";
import { type Deployment, poolsOf, vaultsOf } from "../inventory";
import { callTo, orNothing } from "../node";
import type { Part } from "../parts";

/** A fork fetches each storage slot from the real node, so only so many children and positions are read. */
const SAMPLE = 10;
const POSITION = new Interface([
  "function positions(uint256) returns (uint96, address, address token0, address token1, uint24 fee, int24 lower, int24 upper)",
]);

/** A view whose answer an upgrade should leave alone. */
export interface Reading extends Required<Payload> {
  /** The function's name. */
  name: string;
}

function reading(to: string, signature: string, ...args: unknown[]): Reading {
  return { name: signature.split("(")[0], ...callTo(to, signature, ...args) };
}

function plainViews(to: string, artifacts: readonly Artifact[]): Reading[] {
  const views = artifacts
    .flatMap(({ abi }) => abi)
    .filter(({ stateMutability, inputs }) => /view|pure/.test(`${stateMutability}`) && inputs?.length === 0);
  return [...new Set(views.map(({ name }) => name))].map((name) => reading(to, `${name}()`));
}

/** The first positions that Uniswap's manager holds, as their pools keep them. */
async function positionReadings(deployment: Deployment): Promise<Reading[]> {
  const manager = deployment.book.contracts.NonfungiblePositionManager;
  const pools = await poolsOf(deployment);
  const readings: Reading[] = [];
  for (let tokenId = 1; tokenId <= SAMPLE; tokenId++) {
    const answer = await orNothing(deployment.provider.call(callTo(manager, "positions(uint256)", tokenId)));
    if (!answer) continue;
    const { token0, token1, fee, lower, upper }: Result = POSITION.decodeFunctionResult("positions", answer);
    const key = solidityPackedKeccak256(["address", "int24", "int24"], [manager, lower, upper]);
    for (const { pool } of pools.filter(
      (each) => each.token0 === token0 && each.token1 === token1 && each.fee === fee,
    )) {
      readings.push(reading(pool, "positions(bytes32)", key));
      readings.push(reading(pool, "ticks(int24)", lower), reading(pool, "ticks(int24)", upper));
    }
  }
  return readings;
}

/** What to read before and after a part changes. `artifacts` are the contracts whose views it has. */
export async function readingsFor(
  deployment: Deployment,
  part: Part,
  artifacts: readonly Artifact[],
): Promise<Reading[]> {
  const { book } = deployment;
  const host = book.contracts[part.host];
  // The lenses read the DEX's storage directly, and a module has none, so neither could show a difference.
  if (part.kind === "sidecar" || part.kind === "module") return [];

  const markets = Object.values(book.markets);
  const sample = (listed: (string | undefined)[], all: string[]): string[] =>
    [...new Set([...listed.filter((address) => address !== undefined), ...all])].slice(0, SAMPLE);
  const created = await poolsOf(deployment);
  const vaults = sample(
    markets.map(({ vault }) => vault),
    await vaultsOf(deployment),
  );

  switch (part.name) {
    case "pool": {
      const pools = sample(
        markets.map(({ pool }) => pool),
        created.map(({ pool }) => pool),
      );
      const views = pools.flatMap((pool) => [
        ...plainViews(pool, artifacts),
        reading(pool, "observations(uint256)", 0),
      ]);
      return [...views, ...(await positionReadings(deployment))];
    }
    case "vault":
      return vaults.flatMap((vault) => [
        ...plainViews(vault, artifacts),
        ...created
          .filter(({ token0, token1 }) => [token0, token1].includes(vault))
          .map(({ pool }) => reading(vault, "balanceOf(address)", pool)),
      ]);
    case "pool-factory":
      return [
        ...plainViews(host, artifacts),
        ...created
          .slice(0, SAMPLE)
          .map(({ token0, token1, fee }) => reading(host, "getPool(address, address, uint24)", token0, token1, fee)),
      ];
    case "vault-factory":
      return [
        ...plainViews(host, artifacts),
        ...vaults.map((_, vaultId) => reading(host, "vaultFees(uint256)", vaultId)),
      ];
    default:
      return plainViews(host, artifacts);
  }
}

/** Each reading's answer; nothing for one that reverts. */
export async function take(provider: Provider, readings: readonly Reading[]): Promise<(string | undefined)[]> {
  const answers = [];
  for (const { to, data } of readings) {
    // A node that fails to answer must not pass for a view that does not exist.
    const onFailure = (error: unknown): undefined => {
      if (revertData(error) === undefined) throw error;
    };
    answers.push(await provider.call({ to, data }).catch(onFailure));
  }
  return answers;
}

import { MaxUint256, type Signer, ZeroAddress } from "ethers";
import { AlphaProVault__factory, AlphaProVaultFactory__factory, IUniswapV3Pool__factory } from "../../typechain-types";
import { attach } from "../chain/attach";
import { UserError } from "../errors";
import { allowVault } from "./allowance";
import { eventIn, send } from "./send";
import { completeStrategy, invalidSettings, MAX_FEE, type Strategy } from "./strategy";

export interface NewVault {
  pool: string;
  name: string;
  symbol: string;
  /** Settings that are left out take the values of `defaultStrategy`. */
  strategy?: Partial<Strategy>;
  /** By default, the signer. */
  manager?: string;
  /** Parts per million of earnings; by default none. */
  managerFee?: number;
  /** By default, the manager. The zero address lets anyone rebalance. */
  rebalanceDelegate?: string;
  /** By default, no cap. */
  maxTotalSupply?: bigint;
}

export interface Opening {
  sqrtPriceX96: bigint;
  amount0: bigint;
  amount1: bigint;
  /** Receives the shares; by default, the signer. */
  to?: string;
}

/** Creates a vault and returns its address. The pool must exist, but needs no price yet. */
export async function createVault(signer: Signer, factory: string, vault: NewVault): Promise<string> {
  const { pool, name, symbol, managerFee = 0, maxTotalSupply = MaxUint256 } = vault;
  if (pool === ZeroAddress || (await signer.provider?.getCode(pool)) === "0x") {
    throw new UserError(`there is no pool at ${pool}; create the pool first`);
  }
  const tickSpacing = Number(await attach(IUniswapV3Pool__factory, pool, signer).tickSpacing());
  const strategy = completeStrategy(vault.strategy ?? {}, tickSpacing);
  const [issue] = invalidSettings(strategy, tickSpacing);
  if (issue) throw new UserError(`${issue.setting}: ${issue.message}`);
  if (!Number.isInteger(managerFee) || managerFee < 0 || managerFee > MAX_FEE) {
    throw new UserError(`managerFee: ${managerFee} is not allowed; use 0 to ${MAX_FEE} parts per million`);
  }

  const manager = vault.manager ?? (await signer.getAddress());
  const rebalanceDelegate = vault.rebalanceDelegate ?? manager;
  const params = { ...strategy, pool, name, symbol, manager, managerFee, rebalanceDelegate, maxTotalSupply };
  const creation = attach(AlphaProVaultFactory__factory, factory, signer).createVault(params);
  return eventIn(await send("create the vault", creation), factory, "NewVault").vault;
}

/**
 * Gives a new pool its first price and its liquidity in one transaction, as the first deposit of an empty vault.
 * Approves the two amounts first. Returns the shares minted.
 */
export async function openPool(signer: Signer, vaultAddress: string, opening: Opening): Promise<bigint> {
  const { sqrtPriceX96, amount0, amount1, to = await signer.getAddress() } = opening;
  if (amount0 <= 0n || amount1 <= 0n) {
    throw new UserError("cannot open the pool: liquidity at its price takes some of each token; offer both");
  }
  const vault = attach(AlphaProVault__factory, vaultAddress, signer);
  await allowVault(signer, vaultAddress, amount0, amount1);
  const receipt = await send("open the pool", vault.openPool(sqrtPriceX96, amount0, amount1, to));
  return eventIn(receipt, vaultAddress, "Deposit").shares;
}

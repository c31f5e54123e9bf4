import {
  bigint,
  bytes,
  entity,
  event,
  id,
  int,
  internal,
  list,
  optional,
  reference,
  startingAt,
  total,
} from "./fields";

const tick = startingAt(0, int("0 before the first rebalance"));
const rate = startingAt(0, int("The rate in force, in millionths; 0 before the first rebalance"));
const holdings = optional(
  bigint(
    "Its holdings at the end of the block of its last deposit, withdrawal or rebalance; null if the node no longer had that state",
  ),
);

export const LpVault = entity(
  "LpVault",
  "An AlphaProVault: managed liquidity in one pool.",
  {
    id: id("Its address"),
    token: reference("Token", "Its shares"),
    pool: optional(reference("Pool", "Null if the pool is of another factory than this deployment's")),
    manager: reference("Account"),
    rebalanceDelegate: bytes(),
    maxTotalSupply: bigint(),
    baseThreshold: int(),
    limitThreshold: int(),
    fullRangeWeight: int("In millionths"),
    period: bigint("In seconds"),
    minTickMove: int(),
    maxTwapDeviation: int(),
    twapDuration: bigint("In seconds"),
    protocolFee: rate,
    managerFee: rate,
    pendingManagerFee: int("The rate that the next rebalance adopts"),
    baseLower: tick,
    baseUpper: tick,
    limitLower: tick,
    limitUpper: tick,
    lastTick: tick,
    lastTimestamp: total("Of the last rebalance"),
    totalSupply: total(),
    total0: holdings,
    total1: holdings,
    feesToken0: total("Harvested for the shareholders, in all"),
    feesToken1: total("Harvested for the shareholders, in all"),
    rebalanceCount: total(),
    createdAt: bigint(),
    feesAtSnapshot0: internal(total()),
    feesAtSnapshot1: internal(total()),
  },
  {
    shares: list("LpVaultShare", "vault"),
    positions: list("Position", "owner"),
    deposits: list("LpVaultDeposit", "vault"),
    withdrawals: list("LpVaultWithdrawal", "vault"),
    snapshots: list("LpVaultSnapshot", "vault"),
  },
);

export const LpVaultShare = entity("LpVaultShare", "The shares of a managed vault that one account holds now.", {
  id: id("`<vault>-<account>`"),
  vault: reference("LpVault"),
  account: reference("Account"),
  shares: total(),
});

const movement = {
  vault: reference("LpVault"),
  sender: bytes(),
  to: bytes(),
  shares: bigint(),
  amount0: bigint(),
  amount1: bigint(),
};

export const LpVaultDeposit = event("LpVaultDeposit", "A deposit into a managed vault.", movement);

export const LpVaultWithdrawal = event("LpVaultWithdrawal", "A withdrawal from a managed vault.", movement);

export const LpVaultSnapshot = event("LpVaultSnapshot", "A managed vault at a rebalance.", {
  vault: reference("LpVault"),
  tick: int(),
  totalAmount0: bigint(),
  totalAmount1: bigint(),
  totalSupply: bigint(),
  fees0: bigint("Harvested for the shareholders since the previous snapshot"),
  fees1: bigint("Harvested for the shareholders since the previous snapshot"),
});

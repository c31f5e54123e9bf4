// What the index should hold, by entity, from the contracts' views. Logs only say where to look.
import { ethers } from "hardhat";
import * as croc from "../../../src/croc";
import { range } from "../../helpers/vaults";
import { LISTABLE } from "./eligibilitySteps";

const each = (items, read) => Promise.all([...items].map(read));
const distinct = (rows) => [...new Map(rows.map((row) => [row.id, row])).values()];
const orNull = (address) => (address === ethers.ZeroAddress ? null : address);
const logsOf = (contract, name) => contract.queryFilter(name);
const logId = (log) => `${`${log.blockNumber}`.padStart(12, "0")}-${`${log.index}`.padStart(6, "0")}`;
const sum = (values) => values.reduce((total, value) => total + value, 0n);

/** The named views of a contract; null for those that it lacks. */
async function views(contract, names) {
  const read = async (name) => [name, contract.interface.hasFunction(name) ? await contract[name]() : null];
  return Object.fromEntries(await each(names.split(" "), read));
}

async function holdingsOf(world, vault) {
  const is1155 = await vault.is1155();
  return each(await vault.allHoldings(), async (tokenId) => {
    const { timestamp: dateAdded, depositor } = is1155
      ? await vault.depositInfo1155(tokenId, (await vault.depositInfo1155Length(tokenId)) - 1n)
      : await vault.tokenDepositInfo(tokenId);
    const amount = is1155 ? await world.multi.balanceOf(vault, tokenId) : 1n;
    return { id: `${vault.target}-${tokenId}`, vault: vault.target, tokenId, amount, dateAdded, depositor };
  });
}

async function vaultState(world) {
  const { factory, router } = world;
  const vaults = await each(await factory.allVaults(), (id) => ethers.getContractAt("NFTXVaultUpgradeableV3", id));
  const Holding = (await each(vaults, (vault) => holdingsOf(world, vault))).flat();
  const activity = await each(["Minted", "Redeemed", "Swapped"], async (name) =>
    (await each(vaults, (vault) => logsOf(vault, name))).flat(),
  );
  const trades = [...(await logsOf(router, "Bought")), ...(await logsOf(router, "Sold"))];
  const Vault = await each(vaults, async (vault) => {
    const [mintFee, redeemFee, swapFee] = await vault.vaultFees();
    const [manager, id] = [orNull(await vault.manager()), vault.target];
    return {
      ...{ id, manager, isFinalized: manager === null, asset: await vault.assetAddress() },
      ...(await views(vault, "vaultId is1155 allowAllItems")),
      token: await views(vault, "name symbol decimals"),
      features: await views(vault, "enableMint enableRedeem enableSwap"),
      fees: { mintFee, redeemFee, swapFee },
      eligibilityModule: orNull(await vault.eligibilityStorage()),
      holdingCount: await vault.totalHoldings(),
      totalHoldings: (await vault.totalSupply()) / ethers.WeiPerEther,
      totalFees: sum((await logsOf(vault, "FeesDistributed")).map(({ args }) => args.wethFees)),
    };
  });
  const settings = await views(factory, "feeDistributor twapInterval premiumDuration premiumMax depositorPremiumShare");
  const totals = { vaultCount: vaults.length, totalHoldings: sum(Holding.map(({ amount }) => amount)) };
  return {
    Vault,
    Holding,
    Global: [{ id: "global", ...settings, ...totals, rewardFeeTier: await world.distributor.rewardFeeTier() }],
    ActivityEvent: activity.flatMap((logs, kind) =>
      logs.map((log) => ({
        id: logId(log),
        vault: log.address,
        type: ["mint", "redeem", "swap"][kind],
        transactionHash: log.transactionHash,
      })),
    ),
    MarketTrade: trades.map((log) => ({
      ...{
        id: logId(log),
        type: log.eventName === "Bought" ? "buy" : "sell",
        account: log.args[1],
        amount: log.args[3],
      },
      activity: { transactionHash: log.transactionHash, type: log.eventName === "Bought" ? "redeem" : "mint" },
    })),
  };
}

async function isListed(module, tokenId) {
  if (module.interface.hasFunction("isUniqueEligible")) return module.isUniqueEligible(tokenId);
  return module.interface.hasFunction("validTokenHashes") && module.validTokenHashes(ethers.id(`${tokenId}`));
}

async function eligibilityState({ modules, alice }) {
  const settings = `name rangeStart rangeEnd merkleRoot merkleReference merkleLeavesURI minExpirationTime negateEligOnRedeem allowTrustedApprovals deferAddress deferVaultId`;
  const EligibilityModule = await each(Object.values(modules), async ({ module, vault }, moduleIndex) => {
    const { owner, targetAsset } = await views(module, "owner targetAsset");
    const addresses = {
      id: module.target,
      vault: vault.target,
      owner: orNull(owner),
      targetAsset: orNull(targetAsset),
    };
    return { ...addresses, moduleIndex, ...(await views(module, settings)) };
  });
  const lists = await each(Object.values(modules), ({ module }) =>
    each(LISTABLE, async (tokenId) =>
      (await isListed(module, tokenId)) ? { id: `${module.target}-${tokenId}`, tokenId } : [],
    ),
  );
  const { module, vault } = modules.MintRequest;
  const requested = new Set((await logsOf(module, "Request")).flatMap(({ args }) => [...args.nftIds]));
  const MintRequest = await each(requested, async (tokenId) => {
    const { amount, approved } = await module.mintRequests(alice, tokenId);
    const closed = (await vault.holdingsContains(tokenId)) ? "minted" : "reclaimed";
    return {
      id: `${module.target}-${alice.address}-${tokenId}`,
      status: amount ? (approved ? "approved" : "pending") : closed,
    };
  });
  return { EligibilityModule, ListedId: lists.flat(2), MintRequest };
}

async function onePool(pool, positionManager) {
  const [{ sqrtPriceX96: sqrtPrice, tick }, { token0, token1, ...state }] = [
    await pool.slot0(),
    await views(pool, "token0 token1 liquidity tickSpacing"),
  ];
  const balance = async (token) => (await ethers.getContractAt("Token", token)).balanceOf(pool);
  const [mints, swaps] = [(await logsOf(pool, "Mint")).map(({ args }) => args), await logsOf(pool, "Swap")];
  const ticks = await each(
    new Set(mints.flatMap(({ tickLower, tickUpper }) => [tickLower, tickUpper])),
    async (tickIdx) => {
      const { liquidityGross, liquidityNet, initialized } = await pool.ticks(tickIdx);
      return initialized ? { id: `${pool.target}#${tickIdx}`, tickIdx, liquidityGross, liquidityNet } : [];
    },
  );
  const direct = await each(
    mints.filter(({ owner }) => owner !== positionManager),
    async ({ owner, tickLower, tickUpper }) => {
      const [liquidity] = await pool.positions(
        ethers.solidityPackedKeccak256(["address", "int24", "int24"], [owner, tickLower, tickUpper]),
      );
      return {
        id: `${pool.target}-${owner}#${tickLower}#${tickUpper}`,
        owner,
        pool: pool.target,
        tickLower,
        tickUpper,
        liquidity,
      };
    },
  );
  return {
    Pool: {
      ...{ id: pool.target, token0, token1, sqrtPrice, tick, ...state, feeTier: await pool.fee() },
      ...{ totalValueLockedToken0: await balance(token0), totalValueLockedToken1: await balance(token1) },
      volumeToken0: sum(swaps.map(({ args: { amount0 } }) => (amount0 < 0n ? -amount0 : amount0))),
    },
    Tick: ticks.flat(),
    Position: distinct(direct),
    Swap: swaps.map((log) => ({ id: logId(log), pool: pool.target, ...log.args.toObject() })),
  };
}

async function poolState({ pools, positions }) {
  const states = await each(pools, (pool) => onePool(pool, positions.target));
  const minted = await logsOf(positions, positions.filters.Transfer(ethers.ZeroAddress));
  const live = new Set(
    await each(range(0, Number(await positions.totalSupply()) - 1), (index) => positions.tokenByIndex(index)),
  );
  const nfts = await each(minted, async ({ args: { tokenId }, blockNumber }) => {
    const { tickLower, tickUpper } = await positions.positions(tokenId, { blockTag: blockNumber });
    const owner = live.has(tokenId) ? await positions.ownerOf(tokenId) : ethers.ZeroAddress;
    const liquidity = live.has(tokenId) ? (await positions.positions(tokenId)).liquidity : 0n;
    return { id: `${tokenId}`, owner, pool: pools[0].target, tickLower, tickUpper, liquidity };
  });
  const all = (name) => states.flatMap((state) => state[name]);
  return { Pool: all("Pool"), Tick: all("Tick"), Swap: all("Swap"), Position: [...all("Position"), ...nfts] };
}

async function lpVaultState({ lpVault }) {
  const vault = lpVault.target;
  const holders = new Set((await logsOf(lpVault, "Transfer")).map(({ args }) => args.to));
  const shares = await each(holders, async (account) => ({
    id: `${vault}-${account}`,
    account,
    shares: await lpVault.balanceOf(account),
  }));
  const moves = (await each(["Deposit", "Withdraw", "Rebalance"], (name) => logsOf(lpVault, name))).flat();
  const [total0, total1] = await lpVault.getTotalAmounts({
    blockTag: Math.max(...moves.map((log) => log.blockNumber)),
  });
  const state = await views(
    lpVault,
    `pool manager rebalanceDelegate maxTotalSupply baseThreshold limitThreshold fullRangeWeight period minTickMove maxTwapDeviation twapDuration protocolFee managerFee pendingManagerFee baseLower baseUpper limitLower limitUpper lastTick lastTimestamp totalSupply`,
  );
  return {
    LpVault: [{ id: vault, ...state, total0, total1, token: await views(lpVault, "name symbol decimals") }],
    LpVaultShare: shares.filter((row) => row.shares > 0n),
    LpVaultSnapshot: (await logsOf(lpVault, "Snapshot")).map((log) => ({ id: logId(log), ...log.args.toObject() })),
  };
}

async function dexPositions({ dex, lens, dexPool }) {
  const [pool, key] = [croc.poolHash(dexPool), croc.poolArgs(dexPool)];
  const minted = async (name) =>
    (await logsOf(dex, name)).map(({ args }) => args).filter(({ action }) => action === 0n);
  const ambient = await each(await minted("CrocAmbient"), async ({ owner }) => {
    return { id: `${pool}-${owner}`, liq: (await lens.queryAmbientPosition(owner, ...key)).seeds };
  });
  const ranges = await each(await minted("CrocRange"), async ({ owner, lowerTick, upperTick }) => {
    const { liq } = await lens.queryRangePosition(owner, ...key, lowerTick, upperTick);
    return { id: `${pool}-${owner}#${lowerTick}#${upperTick}`, liq };
  });
  const orders = await each(await minted("CrocKnockout"), async ({ owner, lowerTick, upperTick, isBid, pivotTime }) => {
    const [side, tick] = [`#${Number(isBid)}#${pivotTime}`, isBid ? lowerTick : upperTick];
    const { liq, knockedOut } = await lens.queryKnockoutTokens(owner, ...key, pivotTime, isBid, lowerTick, upperTick);
    return [
      { id: `${pool}-${owner}#${lowerTick}#${upperTick}${side}`, liq },
      { id: `${pool}#${tick}${side}`, tick, isBid, knockedOut },
    ];
  });
  return {
    DexPosition: distinct([...ambient, ...ranges, ...orders.map(([position]) => position)]),
    KnockoutPivot: distinct(orders.map(([, pivot]) => pivot)),
  };
}

async function dexAccounts({ dex, lens, vault, alice, bob, carol }) {
  const users = [alice.address, bob.address, carol.address, croc.sidePocketAddress(alice.address, 1)];
  const balances = await each(
    users.flatMap((user) => [
      [user, croc.NATIVE],
      [user, vault.target],
    ]),
    async ([user, token]) => {
      return { id: `${user}-${token}`, amount: await lens.querySurplus(user, token) };
    },
  );
  const pair = `${alice.address}-${bob.address}`;
  const approvals = await each([0, 1, 2], async (key) => [
    { id: `${pair}-callpath-${key}`, callsLeft: await lens.queryRouterCalls(alice, bob, key) },
    { id: `${pair}-salt-${key}`, callsLeft: await lens.querySaltedRouterCalls(alice, bob, key) },
  ]);
  const nonces = await each(
    [0, 1].map((salt) => ethers.toBeHex(salt, 32)),
    async (salt) => {
      return { id: `${alice.address}-${salt}`, nonce: await lens.queryRelayNonce(alice, salt) };
    },
  );
  return {
    SurplusBalance: balances.filter(({ amount }) => amount > 0n),
    RouterApproval: approvals.flat().filter(({ callsLeft }) => callsLeft > 0n),
    RelayNonce: nonces.filter(({ nonce }) => nonce > 0n),
    RelayedCall: (await logsOf(dex, "CrocRelayed")).map((log) => ({
      id: logId(log),
      ...log.args.toObject(),
    })),
  };
}

async function dexState(world) {
  const { dex, lens, dexPool } = world;
  const key = croc.poolArgs(dexPool);
  const settings = (params) => ({
    feeRate: params.feeRate_,
    tickSize: params.tickSize_,
    jitThresh: params.jitThresh_,
    knockoutBits: params.knockoutBits_,
  });
  const curve = { price: await lens.queryPrice(...key), liquidity: await lens.queryLiquidity(...key) };
  const templates = await each(
    new Set((await logsOf(dex, "SetPoolTemplate")).map(({ args }) => args.poolIdx)),
    async (poolIdx) => {
      return { id: `${poolIdx}`, enabled: (await lens.queryPoolTemplate(poolIdx)).schema_ === 1n };
    },
  );
  return {
    DexPool: [{ id: croc.poolHash(dexPool), ...dexPool, ...curve, ...settings(await lens.queryPoolParams(...key)) }],
    DexPoolTemplate: templates,
    DexSwap: (await logsOf(dex, "CrocSwap")).map((log) => ({
      id: logId(log),
      user: log.args.user,
      baseFlow: log.args.baseFlow,
    })),
    KnockoutCross: (await logsOf(dex, "CrocKnockoutCross")).map((log) => ({ id: logId(log), ...log.args.toObject() })),
    ...(await dexPositions(world)),
    ...(await dexAccounts(world)),
  };
}

export async function chainState(world) {
  const readers = [vaultState, eligibilityState, poolState, lpVaultState, dexState];
  return Object.assign({}, ...(await each(readers, (read) => read(world))));
}

// NFTs entering and leaving a vault, and what that cost.
import { ActivityEvent, Holding, MarketTrade, Vault } from "../model/vaults";
import { type Store, on } from "../runtime/store";
import { vaultNumbered } from "../runtime/vaults";

interface Movement {
  /** What came in. `amounts` is empty for an ERC-721. */
  nftIds?: readonly bigint[];
  amounts?: readonly bigint[];
  /** What left, once for each copy. */
  specificIds?: readonly bigint[];
  to: string;
  depositor?: string;
}

const COUNTERS = { mint: "totalMints", redeem: "totalRedeems", swap: "totalSwaps" } as const;

/** Adds copies of an id, or takes them away, and gives the change in the number of ids held. */
async function hold(store: Store, tokenId: bigint, copies: bigint, depositor?: string): Promise<bigint> {
  const { address: vault, timestamp: dateAdded } = store.at;
  const id = `${vault}-${tokenId}`;
  if (depositor) {
    const held = await store.find(Holding, id);
    await store.put(Holding, { id, vault, tokenId, amount: (held?.amount ?? 0n) + copies, dateAdded, depositor });
    return held ? 0n : 1n;
  }
  const amount = (await store.get(Holding, id)).amount + copies;
  await (amount === 0n ? store.remove(Holding, id) : store.update(Holding, id, { amount }));
  return amount === 0n ? -1n : 0n;
}

async function move(type: keyof typeof COUNTERS, movement: Movement, store: Store): Promise<void> {
  const { nftIds = [], specificIds = [], to, depositor } = movement;
  const { address: vault, origin, timestamp: date } = store.at;
  const amounts = nftIds.map((_, index) => movement.amounts?.[index] ?? 1n);
  const [copiesIn, copiesOut] = [amounts.reduce((sum, amount) => sum + amount, 0n), BigInt(specificIds.length)];

  // Out before in, as in the vault.
  let newIds = 0n;
  for (const tokenId of specificIds) newIds += await hold(store, tokenId, -1n);
  for (const [index, tokenId] of nftIds.entries()) newIds += await hold(store, tokenId, amounts[index], depositor);

  const lastActivity = await store.log(ActivityEvent, {
    vault,
    type,
    account: await store.account(depositor ?? to),
    to,
    origin,
    nftIds: (type === "redeem" ? specificIds : nftIds).map(String),
    amounts: type === "redeem" ? specificIds.map(() => "1") : amounts.map(String),
    specificIds: specificIds.map(String),
    date,
  });
  await store.update(Vault, vault, (row) => ({
    lastActivity,
    totalHoldings: row.totalHoldings + copiesIn - copiesOut,
    holdingCount: row.holdingCount + newIds,
    [COUNTERS[type]]: row[COUNTERS[type]] + (type === "mint" ? copiesIn : copiesOut),
  }));
  await store.global(({ totalHoldings }) => ({ totalHoldings: totalHoldings + copiesIn - copiesOut }));
}

on("Vault:Minted", (args, store) => move("mint", args, store));
on("Vault:Redeemed", (args, store) => move("redeem", args, store));
on("Vault:Swapped", (args, store) => move("swap", args, store));

/** A vault logs an operation and then its charges, and cannot be entered again in between. */
async function lastActivity(store: Store, vault: string): Promise<string> {
  return (await store.get(Vault, vault)).lastActivity as string;
}

on("Vault:PremiumShared", async ({ wethPremium }, store) => {
  const activity = await lastActivity(store, store.at.address);
  await store.update(ActivityEvent, activity, ({ premium }) => ({ premium: premium + wethPremium }));
});

on("Vault:FeesDistributed", async ({ wethFees }, store) => {
  const addFee = ({ totalFees }: { totalFees: bigint }): { totalFees: bigint } => ({ totalFees: totalFees + wethFees });
  await store.update(ActivityEvent, await lastActivity(store, store.at.address), { fee: wethFees });
  await store.update(Vault, store.at.address, addFee);
  await store.global(addFee);
});

interface Trade {
  vaultId: bigint;
  copies: bigint;
  vaultFee: bigint;
}

async function trade(store: Store, type: "buy" | "sell", trader: string, amount: bigint, args: Trade): Promise<void> {
  const { vaultId, copies, vaultFee } = args;
  const vault = await vaultNumbered(store, vaultId);
  const [account, activity] = [await store.account(trader), await lastActivity(store, vault)];
  await store.log(MarketTrade, { vault, type, account, activity, copies, amount, vaultFee });
}

on("MarketRouter:Bought", (args, store) => trade(store, "buy", args.buyer, args.cost, args));
on("MarketRouter:Sold", (args, store) => trade(store, "sell", args.seller, args.proceeds, args));

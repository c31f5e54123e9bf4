// Positions held through the position manager's NFTs.
import { zeroAddress } from "viem";
import { Mint, Position } from "../model/pools";
import { booked } from "../runtime/positions";
import { logId, on } from "../runtime/store";

on("PositionManager:Transfer", async ({ from, to: owner, tokenId }, store) => {
  if (owner !== zeroAddress) await store.account(owner);
  if (from !== zeroAddress) return store.update(Position, `${tokenId}`, { owner });
  // The manager calls nothing between the pool's last log and this one.
  const { pool, tickLower, tickUpper } = await store.get(Mint, logId(store.at.block, store.at.logIndex - 1));
  return store.insert(Position, { id: `${tokenId}`, tokenId, owner, pool, tickLower, tickUpper });
});

on("PositionManager:IncreaseLiquidity", (args, store) =>
  store.update(Position, `${args.tokenId}`, booked("deposited", args, args.liquidity)),
);

on("PositionManager:DecreaseLiquidity", (args, store) =>
  store.update(Position, `${args.tokenId}`, booked("withdrawn", args, -args.liquidity)),
);

on("PositionManager:Collect", (args, store) => store.update(Position, `${args.tokenId}`, booked("collected", args)));

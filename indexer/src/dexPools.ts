import { DexPool, DexPoolTemplate, DexSwap, FeeChange } from "../model/dex";
import { on } from "../runtime/store";
import { tokenAt } from "../runtime/tokens";

const abs = (flow: bigint): bigint => (flow < 0n ? -flow : flow);

on("Dex:SetPoolTemplate", ({ knockout: knockoutBits, ...settings }, store) =>
  store.put(DexPoolTemplate, { id: `${settings.poolIdx}`, ...settings, knockoutBits, enabled: true }),
);

on("Dex:DisablePoolTemplate", async ({ poolIdx }, store) => {
  if (await store.has(DexPoolTemplate, `${poolIdx}`))
    await store.update(DexPoolTemplate, `${poolIdx}`, { enabled: false });
});

on("Dex:CrocPoolCreated", async ({ pool, base, quote, poolIdx, price, poolLiquidity: liquidity }, store) => {
  const { feeRate, tickSize, jitThresh, knockoutBits, oracleFlags } = await store.get(DexPoolTemplate, `${poolIdx}`);
  await store.insert(DexPool, {
    id: pool,
    base,
    quote,
    baseToken: (await tokenAt(store, base)).id,
    quoteToken: (await tokenAt(store, quote)).id,
    ...{ poolIdx, feeRate, tickSize, jitThresh, knockoutBits, oracleFlags, price, liquidity },
    createdAt: store.at.timestamp,
  });
  await store.log(FeeChange, { pool, feeRate });
  await store.global(({ dexPoolCount }) => ({ dexPoolCount: dexPoolCount + 1n }));
});

on("Dex:RevisePool", async ({ pool, knockout: knockoutBits, ...settings }, store) => {
  const { feeRate } = settings;
  if (feeRate !== (await store.get(DexPool, pool)).feeRate) await store.log(FeeChange, { pool, feeRate });
  await store.update(DexPool, pool, { ...settings, knockoutBits });
});

on("Dex:CrocSwap", async ({ poolLiquidity: liquidity, ...swap }, store) => {
  await store.log(DexSwap, { ...swap, origin: store.at.origin });
  await store.update(DexPool, swap.pool, ({ volumeBase, volumeQuote, swapCount }) => ({
    price: swap.price,
    liquidity,
    volumeBase: volumeBase + abs(swap.baseFlow),
    volumeQuote: volumeQuote + abs(swap.quoteFlow),
    swapCount: swapCount + 1n,
  }));
});

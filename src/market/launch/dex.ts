import { initPool, mintAmbient, priceFromAmounts, type UserCall } from "../../croc";
import { userCmdRequest } from "../../croc/chain/action";
import { dexSender, openDex } from "../../croc/chain/dex";
import { mistake } from "../file/spec";
import { isNear, min } from "../price";
import { dexPoolOf } from "../trade/venues";
import { formatEth, MILLION, ONE } from "../units";
import { allowVTokens, balanced, describeAmounts, offered, PRICE_TOLERANCE } from "./pool";
import { made, type Step } from "./step";

/** A new pool locks a trace of liquidity for good. This much of each side, one part in a million, is kept back for it. */
const trace = (amount: bigint): bigint => amount / BigInt(MILLION);

/** The DEX cannot create and fund a pool in one call, so the deposit is bound to the file's price. */
export const openDexPool: Step = async ({ provider, book, spec }, { vault, dexPrice, dexFunded }) => {
  if (!spec.dex || dexFunded) return undefined;
  if (!book.contracts.CrocSwapDex) throw mistake(spec, "dex", "this deployment has no DEX; remove the key");
  const { price } = spec.pool;
  if (dexPrice > 0n && !isNear(dexPrice, price, PRICE_TOLERANCE)) {
    throw mistake(
      spec,
      "dex",
      `its pool is already at ${formatEth(dexPrice)}; trade it to ${formatEth(price)}, or remove the key`,
    );
  }
  const { vTokens, eth } = balanced(offered(spec.dex, price), dexPrice || price);
  return {
    title: `open a pool on the DEX ${describeAmounts(spec, { vTokens, eth })}`,
    gas: 400_000n,
    eth,
    async run(signer) {
      const { address, contract } = made(vault);
      const dex = openDex(provider, book);
      const command = (what: string, call: UserCall, value: bigint): Promise<unknown> =>
        dexSender.submit(what, signer, { ...userCmdRequest(dex, { call }), value });
      const pool = dexPoolOf(address);
      const qty = min(vTokens, await contract.balanceOf(await signer.getAddress()));
      await allowVTokens(signer, address, dex.address, qty);
      if (dexPrice === 0n)
        await command("create the DEX's pool", initPool({ ...pool, price: priceFromAmounts(price, ONE) }), eth);

      const margin = (price * PRICE_TOLERANCE) / BigInt(MILLION);
      const limits = {
        limitLower: priceFromAmounts(price - margin, ONE),
        limitHigher: priceFromAmounts(price + margin, ONE),
      };
      await command(
        "fund the DEX's pool",
        mintAmbient({ ...pool, ...limits, unit: "quote", qty: qty - trace(qty) }),
        eth,
      );
    },
  };
};

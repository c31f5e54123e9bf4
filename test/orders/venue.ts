import { loadFixture } from "@nomicfoundation/hardhat-toolbox/network-helpers";
import { network } from "hardhat";
import { providerFor } from "../../src/chain";
import * as croc from "../../src/croc";
import { openMarket } from "../../src/market/market";
import * as orders from "../../src/orders";
import { impersonate } from "../helpers/protocol";
import { ANY, eth, marketFixture } from "../helpers/vaults";

/** Past the pool's wait before new liquidity may leave. */
export const JIT_SECONDS = 40;

/** FLOOR holds ids 1 to 30, and has a DEX pool of 10 vTokens at 2 ETH. Alice owns ids 31 to 60 and some vTokens. */
export async function venueFixture() {
  const world = await loadFixture(marketFixture);
  const { alice, vault, vaultId, nft } = world;
  const entry = { vaultId: `${vaultId}`, collection: `${nft.target}`, vault: `${vault.target}` };
  const book = { ...world.book, markets: { FLOOR: entry } };
  const provider = providerFor(network.provider, book.chainId);
  const dex = orders.openDex(provider, book);

  const pool = croc.poolOf(croc.NATIVE, entry.vault);
  const asAlice = dex.contract.connect(alice);
  await vault.approve(dex.address, ANY);
  await asAlice.userCmd(...croc.initPool({ ...pool, price: croc.priceFromAmounts(2n, 1n) }), { value: eth(1) });
  await asAlice.userCmd(...croc.mintAmbient({ ...pool, unit: "quote", qty: eth(10) }), { value: eth(21) });
  const venue = await orders.openVenue(await openMarket(provider, book, "FLOOR"));
  const authority = await impersonate(book.contracts.CrocPolicy);

  return {
    ...world,
    book,
    provider,
    dex,
    venue,
    govern: (call: croc.ProtocolCall) => dex.contract.connect(authority).protocolCmd(...call),
    /** Alice trades until an NFT costs this many ETH. */
    async movePriceTo(price) {
      const isBuy = eth(price) > (await orders.marketPrice(venue));
      const limitPrice = croc.priceFromAmounts(eth(price), eth(1));
      await asAlice.userCmd(...croc.swap({ ...pool, isBuy, inBaseQty: false, qty: eth(9), limitPrice }), {
        value: eth(100),
      });
    },
    async place(signer, side, size, limit) {
      const plan = await orders.planOrder(venue, { side, size: eth(size), limit: eth(limit) });
      await orders.sendAction(signer, dex, plan.action);
      return plan;
    },
  };
}

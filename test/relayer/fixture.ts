import { loadFixture } from "@nomicfoundation/hardhat-toolbox/network-helpers";
import { id, Wallet } from "ethers";
import { chainTime } from "../../src/chain/read";
import * as croc from "../../src/croc";
import * as orders from "../../src/orders";
import { type RelayerOptions, startRelayer } from "../../src/relayer/service";
import { eth } from "../helpers/vaults";
import { venueFixture } from "../orders/venue";

/** For a `describe`: before each test, a fresh chain with a relayer on it. */
export function servedRelayer() {
  const context = {
    world: undefined as never as Awaited<ReturnType<typeof venueFixture>>,
    relayer: undefined as never as Awaited<ReturnType<typeof startRelayer>>,
    log: [] as string[],

    async restart(options: Partial<RelayerOptions> = {}) {
      await context.relayer?.stop();
      const { provider, book } = context.world;
      const log = (line) => context.log.push(line);
      context.relayer = await startRelayer({ signer: await provider.getSigner(19), book, log, ...options });
    },

    /** An account with an empty wallet and some ETH of surplus. */
    async trader(name, surplus = 1) {
      const { dex, alice, provider } = context.world;
      const wallet = new Wallet(id(`trader ${name}`), provider);
      const deposit = croc.depositSurplus({ recv: wallet.address, value: eth(surplus), token: croc.NATIVE });
      await dex.contract.connect(alice).userCmd(...deposit, { value: eth(surplus) });
      return wallet;
    },

    /** A request that the relayer accepts, unless `options` or `call` spoil it. It buys 0.01 vTokens. */
    async signed(wallet, options = {}, call?: croc.UserCall) {
      const { dex, venue, provider } = context.world;
      const buy = { ...venue.pool, isBuy: true, inBaseQty: false, qty: eth(0.01), reserveFlags: croc.Surplus.Both };
      const terms = {
        chainId: dex.chainId,
        dex: dex.address,
        deadline: (await chainTime(provider)) + 3600,
        tip: { token: croc.NATIVE, amount: eth(0.01) },
      };
      const signedCall = await croc.signRelayedCall(wallet, call ?? croc.swap(buy), { ...terms, ...options });
      return { signer: wallet.address, ...signedCall };
    },

    surplus: (owner, token = croc.NATIVE) => context.world.dex.query.querySurplus(owner, token),
    buy: async (size) => (await orders.planSwap(context.world.venue, "buy", eth(size), { surplus: true })).action,
  };
  beforeEach(async () => {
    context.world = await loadFixture(venueFixture);
    context.log = [];
    await context.restart();
  });
  afterEach(() => context.relayer.stop());
  return context;
}

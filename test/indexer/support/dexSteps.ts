import { time } from "@nomicfoundation/hardhat-toolbox/network-helpers";
import { ethers } from "hardhat";
import * as croc from "../../../src/croc";
import { impersonate } from "../../helpers/protocol";
import { ANY, eth } from "../../helpers/vaults";

const GRID = 16;
const JIT_GUARD = 40;
const value = eth(100);

const send = ({ dex }, call, signer = dex.runner) => dex.connect(signer).userCmd(...call, { value });

export async function openDex({ book, alice }, vault) {
  const dex = await ethers.getContractAt("CrocSwapDex", book.contracts.CrocSwapDex, alice);
  const lens = await ethers.getContractAt("CrocQuery", book.contracts.CrocQuery);
  const dexPool = croc.poolOf(croc.NATIVE, vault.target);
  await vault.approve(dex, ANY);
  await send({ dex }, croc.initPool({ ...dexPool, price: croc.priceFromAmounts(eth(2), eth(1)) }));
  await send({ dex }, croc.mintAmbient({ ...dexPool, unit: "quote", qty: eth(10) }));
  await send({ dex }, croc.depositSurplus({ recv: alice.address, value: eth(20), token: croc.NATIVE }));
  return { dex, lens, dexPool, dexAuthority: await impersonate(book.contracts.CrocPolicy) };
}

const gridTick = async ({ lens, dexPool }) =>
  GRID * Math.floor(Number(await lens.queryCurveTick(...croc.poolArgs(dexPool))) / GRID);

const someSwap = ({ dexPool }, random, size = eth(0.5)) =>
  croc.swap({
    ...dexPool,
    isBuy: random.flip(),
    inBaseQty: random.flip(),
    qty: random.part(size),
    reserveFlags: random.below(4),
  });

async function placeOrder(world, random) {
  const [isBid, gap] = [random.flip(), GRID * (2 + random.below(2))];
  const lowerTick = (await gridTick(world)) + (isBid ? -gap - GRID : gap);
  const order = { ...world.dexPool, lowerTick, upperTick: lowerTick + GRID, isBid };
  await send(world, croc.mintKnockout({ ...order, qty: random.part(eth(0.2)) }));
  return { order, pivotTime: await time.latest() };
}

export const dexSteps = {
  dexSwap: (world, random) => send(world, someSwap(world, random)),
  async ambient(world, random) {
    const qty = random.part(eth(1));
    await send(world, croc.mintAmbient({ ...world.dexPool, qty }));
    await send(world, croc.burnAmbient({ ...world.dexPool, qty: random.part(qty) }));
  },
  async range(world, random) {
    const lowerTick = (await gridTick(world)) - GRID * random.below(40);
    const place = { ...world.dexPool, lowerTick, upperTick: lowerTick + GRID * (1 + random.below(80)) };
    const lots = 10n ** 15n;
    await send(world, croc.mintRange({ ...place, qty: 2048n * lots }));
    await send(world, someSwap(world, random, eth(0.1)));
    await time.increase(JIT_GUARD);
    await send(
      world,
      random.flip() ? croc.harvest(place) : croc.burnRange({ ...place, qty: 2048n * random.part(lots) }),
    );
  },
  placeOrder,
  async cancelPartOfOrder(world, random) {
    const { order } = await placeOrder(world, random);
    await time.increase(JIT_GUARD);
    await send(world, croc.burnKnockout({ ...order, qty: eth(0.01) }));
  },
  async fillOrder(world, random) {
    const { order, pivotTime } = await placeOrder(world, random);
    const limitPrice = croc.priceAtTick(order.isBid ? order.lowerTick - GRID : order.upperTick + GRID);
    await send(world, croc.swap({ ...world.dexPool, isBuy: !order.isBid, inBaseQty: false, qty: eth(9), limitPrice }));
    // The last recovers from a pivot that never was.
    const endings = [
      croc.claimKnockout(order),
      croc.recoverKnockout({ ...order, pivotTime }),
      croc.recoverKnockout({ ...order, pivotTime: 1 }),
    ];
    await send(world, random.pick(endings));
  },
  moveSurplus(world, random) {
    const [size, token] = [random.part(eth(0.1)), croc.NATIVE];
    const moves = [
      croc.depositSurplus({ recv: world.carol.address, value: size, token: world.vault.target }),
      croc.transferSurplus({ recv: world.bob.address, size, token }),
      croc.disburseSurplus({ recv: world.bob.address, size, token }),
      croc.moveSidePocket({ fromSalt: 0, toSalt: 1, size, token }),
    ];
    return send(world, random.pick(moves));
  },
  async tradeThroughRouter(world, random) {
    const { dex, alice, bob } = world;
    const [approval, salt] = [{ router: bob.address, nCalls: 1 + random.below(3) }, random.below(3)];
    const swap = someSwap(world, random, eth(0.1));
    if (random.flip()) {
      await send(world, croc.approveRouter({ ...approval, callpaths: [1, 2] }));
      await dex.connect(bob)["userCmdRouter(uint16,bytes,address)"](...swap, alice, { value: eth(1) });
    } else {
      await send(world, croc.approveRouterSalted({ ...approval, salt }));
      await dex.connect(bob)["userCmdRouter(uint16,bytes,address,uint256)"](...swap, alice, salt, { value: eth(1) });
    }
  },
  async relay(world, random) {
    const { dex, lens, alice, carol, book } = world;
    const salt = ethers.toBeHex(random.below(2), 32);
    const nonce = Number(await lens.queryRelayNonce(alice, salt));
    const tip = { token: croc.NATIVE, amount: random.part(eth(0.001)) };
    const terms = { chainId: book.chainId, dex: dex.target, deadline: 2 ** 40, salt, nonce, tip };
    const command = random.below(4) ? someSwap(world, random, eth(0.1)) : croc.setNonce({ salt, nonce: nonce + 5 });
    const call = await croc.signRelayedCall(alice, command, terms);
    await dex.connect(carol).userCmdRelayer(...croc.relayArgs(call), { value: eth(1) });
  },
  govern({ dex, dexAuthority, dexPool }, random) {
    const settings = {
      feeRate: 500 + random.below(3000),
      tickSize: GRID,
      jitThresh: random.below(4),
      knockoutBits: 36,
    };
    const commands = [
      croc.revisePool({ ...dexPool, ...settings }),
      croc.setTemplate({ poolIdx: 7, ...settings, oracleFlags: 0 }),
      croc.disableTemplate({ poolIdx: 7 }),
    ];
    return dex.connect(dexAuthority).protocolCmd(...random.pick(commands));
  },
};

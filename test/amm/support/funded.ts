import { loadFixture } from "@nomicfoundation/hardhat-toolbox/network-helpers";
import { expect } from "chai";
import { ethers } from "hardhat";
import { impersonate } from "../../helpers/protocol";
import { act, ALL, ammFixture, call, ONE, paying, Q96, Twins } from "./twins";

/** Twin 0.3% pools at a price of 1, in which the first driver holds 100e18 of liquidity from -600 to 600. */
export async function fundedFixture() {
  const setting = await loadFixture(ammFixture);
  const twins = await Twins.create(setting, 3000);
  const mint = call("mint", setting.drivers[0].target, -600, 600, 100n * ONE, paying());
  expect(await twins.send([call("initialize", Q96), mint])).to.deep.equal(["ok", "ok"]);
  const distributor = await impersonate(await setting.factory.feeDistributor());
  return { ...setting, twins, pool: twins.pool, distributor };
}

/** Brings a position's fees up to date, collects all that it is owed, and returns the amounts received. */
export async function harvest({ pool, tokens }, driver, lower, upper) {
  const wallet = ethers.Wallet.createRandom().address;
  await act(driver, pool, "burn", lower, upper, 0);
  await act(driver, pool, "collect", wallet, lower, upper, ALL, ALL);
  return [await tokens[0].balanceOf(wallet), await tokens[1].balanceOf(wallet)];
}

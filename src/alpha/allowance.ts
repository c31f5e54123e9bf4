import type { Signer } from "ethers";
import { AlphaProVault__factory, IERC20Metadata__factory } from "../../typechain-types";
import { attach } from "../chain/attach";
import { UserError } from "../errors";
import { send } from "./send";

/** Lets a vault take these amounts from the signer, approving no more than them and only where it has to. */
export async function allowVault(signer: Signer, vault: string, amount0: bigint, amount1: bigint): Promise<void> {
  const owner = await signer.getAddress();
  const contract = attach(AlphaProVault__factory, vault, signer);
  const needs = [
    { token: attach(IERC20Metadata__factory, await contract.token0(), signer), amount: amount0 },
    { token: attach(IERC20Metadata__factory, await contract.token1(), signer), amount: amount1 },
  ];
  for (const { token, amount } of needs) {
    const held = await token.balanceOf(owner);
    if (held < amount) {
      throw new UserError(`${owner} holds ${held} of token ${token.target} and the deposit needs ${amount}`);
    }
  }
  for (const { token, amount } of needs) {
    const allowed = await token.allowance(owner, vault);
    if (allowed >= amount) continue;
    // Some tokens change an allowance only by way of zero.
    if (allowed > 0n) await send("reset the vault's allowance", token.approve(vault, 0));
    await send("approve the vault", token.approve(vault, amount));
  }
}

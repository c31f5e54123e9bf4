// What the DEX keeps for each user: surplus, router approvals and relay nonces.
import { RelayNonce, RelayedCall, RouterApproval, SurplusBalance } from "../model/dex";
import { type Store, on } from "../runtime/store";

on("Dex:CrocSurplus", async ({ owner, token, balance: amount }, store) =>
  store.put(SurplusBalance, { id: `${owner}-${token}`, user: await store.account(owner), token, amount }),
);

interface Approval {
  user: string;
  router: string;
  callpath?: number;
  salt?: bigint;
  nCalls: number;
}

async function approve({ nCalls, ...approval }: Approval, store: Store): Promise<void> {
  const { user, router, callpath, salt } = approval;
  const id = `${user}-${router}-${salt === undefined ? `callpath-${callpath}` : `salt-${salt}`}`;
  if (nCalls === 0) return store.remove(RouterApproval, id);
  await store.account(user);
  await store.put(RouterApproval, { id, ...approval, callsLeft: BigInt(nCalls) });
}

on("Dex:CrocRouterApproval", approve);
on("Dex:CrocSaltedRouterApproval", approve);

/** A nonce never falls, and a relayed command may itself have raised it further before the call is logged. */
function raiseNonce(store: Store, user: string, salt: string, nonce: bigint): Promise<unknown> {
  return store.upsert(RelayNonce, { id: `${user}-${salt}`, user, salt, nonce }, (row) =>
    nonce > row.nonce ? { nonce } : {},
  );
}

on("Dex:CrocNonceReset", ({ user, salt, nonce }, store) => raiseNonce(store, user, salt, BigInt(nonce)));

on("Dex:CrocRelayed", async (args, store) => {
  const nonce = BigInt(args.nonce);
  await store.log(RelayedCall, { ...args, nonce });
  await raiseNonce(store, args.user, args.salt, nonce + 1n);
});

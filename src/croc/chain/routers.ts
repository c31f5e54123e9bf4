import { approveRouter, approveRouterSalted } from "../user";
import type { DexAction } from "./action";
import type { Dex } from "./dex";
import { logged } from "./events";

/** A router's right to act for a user. `calls` of `UNLIMITED_CALLS` never runs out. */
export type RouterApproval = { router: string; calls: number } & ({ callpath: number } | { salt: bigint });

/** The approvals of `user` that still have calls left: those by callpath, then the salted ones. */
export async function routerApprovals(dex: Dex, user: string): Promise<RouterApproval[]> {
  const { contract, query } = dex;
  const [listed, salted] = await Promise.all([
    logged(dex, contract.filters.CrocRouterApproval(user)),
    logged(dex, contract.filters.CrocSaltedRouterApproval(user)),
  ]);
  const scopes = new Map<string, { router: string } & ({ callpath: number } | { salt: bigint })>();
  for (const args of listed) {
    scopes.set(`${args.router} callpath ${args.callpath}`, { router: args.router, callpath: Number(args.callpath) });
  }
  for (const args of salted) scopes.set(`${args.router} salt ${args.salt}`, { router: args.router, salt: args.salt });

  // A call that spends an approval logs nothing of it, so the counts come from the DEX.
  const approvals = [...scopes.values()].map(async (scope) => {
    const calls = await ("salt" in scope
      ? query.querySaltedRouterCalls(user, scope.router, scope.salt)
      : query.queryRouterCalls(user, scope.router, scope.callpath));
    return { ...scope, calls: Number(calls) };
  });
  return (await Promise.all(approvals)).filter(({ calls }) => calls > 0);
}

export function planRevocation(approval: RouterApproval): DexAction {
  const { router } = approval;
  const call =
    "salt" in approval
      ? approveRouterSalted({ router, nCalls: 0, salt: approval.salt })
      : approveRouter({ router, nCalls: 0, callpaths: [approval.callpath] });
  return { what: `revoke router ${router}`, call, usesSurplus: false };
}

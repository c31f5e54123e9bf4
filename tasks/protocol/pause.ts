import { sender } from "../../src/chain";
import { UserError } from "../../src/errors";
import { mayPause, parseTargets, pauseCalls, type Switch, unpauseCalls } from "../../src/ops/pause";
import { writeSafeBatch } from "../../src/ops/safe";
import { describeOutcome, type ProposalOptions, propose } from "../../src/ops/timelock";
import type { Session } from "../session";
import { operatorOf } from "./operator";

export interface PauseOptions extends ProposalOptions {
  targets: string[];
  reason?: string;
}

const listed = (switches: readonly Switch[]): string => switches.map(({ what }) => what).join(", ");

/** It needs no compile, no parameters and no journal, so that nothing can stand in its way. */
export async function runPause({ targets, reason = "", safe }: PauseOptions, session: Session): Promise<void> {
  const chosen = parseTargets(session, targets);
  const calls = (await Promise.all(chosen.map((target) => pauseCalls(session, target, reason)))).flat();
  if (calls.length === 0) return session.report({ paused: [] }, ["Already paused: nothing was sent"]);
  if (safe) {
    writeSafeBatch(safe, session.book.chainId, `Pause ${listed(calls)}`, calls);
    return session.report({ paused: [], file: safe }, [
      `Load ${safe} into the Transaction Builder of the guardian's Safe.`,
    ]);
  }

  const signer = await session.signer();
  for (const target of chosen) {
    if (await mayPause(session, target, signer.address)) continue;
    throw new UserError(`${signer.address} is not a guardian of ${target}; sign as one with --from, or use --safe`);
  }
  await session.confirm([`Pause ${listed(calls)}. Only Governance can undo this, after its delay.`]);
  const { submit } = sender([]);
  for (const { what, to, data } of calls) {
    session.say(`Paused ${what} in ${(await submit(`pause ${what}`, signer, { to, data })).hash}`);
  }
  session.report({ paused: calls.map(({ what }) => what) }, ["Done"]);
}

export async function runUnpause(options: PauseOptions, session: Session): Promise<void> {
  const chosen = parseTargets(session, options.targets);
  const calls = (await Promise.all(chosen.map((target) => unpauseCalls(session, target)))).flat();
  if (calls.length === 0) return session.report({ state: "current" }, ["Not paused: nothing was sent"]);
  const title = `unpause ${listed(calls)}`;
  const outcome = await propose(await operatorOf(session), session.book, { title, calls }, options);
  session.report(outcome, describeOutcome(title, outcome));
}

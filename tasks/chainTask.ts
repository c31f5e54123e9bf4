import type { ConfigurableTaskDefinition, HardhatRuntimeEnvironment } from "hardhat/types";
import { defineTask } from "./define";
import type { Session } from "./session";

export interface ChainOptions {
  json: boolean;
  from?: string;
  yes?: boolean;
}

type Action<Options> = (
  options: Options & ChainOptions,
  session: Session,
  hre: HardhatRuntimeEnvironment,
) => Promise<unknown>;

/** Defines a task that reads a deployment. It gets a connected session and has `--json`. */
export function defineReadingTask<Options>(
  name: string,
  description: string,
  action: Action<Options>,
): ConfigurableTaskDefinition {
  return defineTask<Options & ChainOptions>(name, description, async (options, hre) =>
    (await import("./session")).withSession(hre, options, (session) => action(options, session, hre)),
  ).addFlag("json", "Print only JSON on standard output");
}

/** Defines a task that sends transactions. It also has `--from` and `--yes`, and calls `session.confirm` first. */
export function defineSendingTask<Options>(
  name: string,
  description: string,
  action: Action<Options>,
): ConfigurableTaskDefinition {
  return defineReadingTask(name, description, action)
    .addOptionalParam("from", "The account that signs: its address, or its number from 0 (the default)")
    .addFlag("yes", "Send to a real network without asking");
}

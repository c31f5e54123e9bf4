import type { HardhatRuntimeEnvironment } from "hardhat/types";
import { plural } from "../../src/market/units";
import { audit } from "../../src/ops/audit";
import type { Session } from "../session";
import { deploymentOf } from "./operator";

export interface AuditOptions {
  parameters?: string;
}

export async function runAudit(options: AuditOptions, session: Session, hre: HardhatRuntimeEnvironment): Promise<void> {
  const { checks, findings, notes } = await audit(await deploymentOf(hre, session, options.parameters), session.say);
  const passed = findings.length === 0;
  session.report({ network: session.network, passed, checks, findings, notes }, [
    ...findings.map(({ subject, problem }) => `FINDING  ${subject}: ${problem}`),
    ...notes.map((note) => `Note     ${note}`),
    `${passed ? "Passed" : "Failed"}: ${plural(checks, "check")}, ${plural(findings.length, "finding")}`,
  ]);
  if (!passed) process.exitCode = 1;
}

import { type Deployment, installedParts, locate } from "../inventory";
import { type AuditReport, Checklist } from "./checklist";
import { auditCode, auditLocks } from "./code";
import { auditDex } from "./dex";
import { auditLinks } from "./links";
import { auditPowers, roleHistory } from "./powers";

export type { AuditReport, Finding } from "./checklist";

/** Compares a chain with this build and the parameters. It trusts the address book for the way in, and no journal. */
export async function audit(deployment: Deployment, say: (line: string) => void = () => {}): Promise<AuditReport> {
  const history = await roleHistory(deployment);
  const names = { ...deployment.book.contracts, ...(history.deployer && { "the deployer": history.deployer }) };
  const list = new Checklist(deployment.provider, names);
  const parts = await installedParts(deployment);
  const addresses = await locate(deployment, parts);

  say("Checking code");
  await auditCode(list, deployment, parts, addresses);
  await auditLocks(list, deployment, parts, addresses);
  say("Checking links, pools and vaults");
  await auditLinks(list, deployment);
  say("Checking who holds each power");
  await auditPowers(list, deployment, history);
  await auditDex(list, deployment);
  return list.report;
}

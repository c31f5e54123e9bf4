import type { Provider } from "ethers";
import { isFailedCall, view } from "../node";

export interface Finding {
  /** The contract that is not as it should be. */
  subject: string;
  problem: string;
}

export interface AuditReport {
  checks: number;
  findings: Finding[];
  /** What is not wrong, but is worth knowing: a pause, or a proposal that is waiting. */
  notes: string[];
}

/** A contract, and what a report calls it. */
export interface Subject {
  name: string;
  address: string;
}

/** Collects an audit's results. */
export class Checklist {
  readonly report: AuditReport = { checks: 0, findings: [], notes: [] };

  /** `names` are what a report calls addresses. */
  constructor(
    private readonly provider: Provider,
    private readonly names: Record<string, string>,
  ) {}

  /** An address with its name, if it has one. */
  describe(value: unknown): string {
    const known = Object.entries(this.names).find(([, address]) => address.toLowerCase() === `${value}`.toLowerCase());
    return known ? `${known[0]} (${value})` : `${value}`;
  }

  check(subject: string, holds: boolean, problem: string): void {
    this.report.checks++;
    if (!holds) this.report.findings.push({ subject, problem });
  }

  note(line: string): void {
    this.report.notes.push(line);
  }

  same(subject: string, what: string, actual: unknown, expected: unknown): void {
    const holds = `${actual}`.toLowerCase() === `${expected}`.toLowerCase();
    this.check(subject, holds, `${what} is ${this.describe(actual)}, and should be ${this.describe(expected)}`);
  }

  /** Checks a view's answer. One that gives an address needs no `returns`. */
  async answers({ name, address }: Subject, signature: string, expected: unknown, ...args: unknown[]): Promise<void> {
    const full = signature.includes("returns") ? signature : `${signature} returns (address)`;
    const what = `${signature.split("(")[0]}(${args.join(", ")})`;
    await this.reading(name, what, async () =>
      this.same(name, what, await view(this.provider, address, full, ...args), expected),
    );
  }

  /** Runs checks that depend on calls, and makes a finding of a call that fails. */
  async reading(subject: string, what: string, checks: () => Promise<void>): Promise<void> {
    try {
      await checks();
    } catch (error) {
      if (!isFailedCall(error)) throw error;
      this.check(subject, false, `${what} cannot be read`);
    }
  }
}

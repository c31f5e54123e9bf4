// The life of one Ponder process.
import { setTimeout as sleep } from "node:timers/promises";
import type { Settings } from "../../indexer/settings";
import { UserError } from "../../src/errors";
import type { App } from "./app";
import { ERROR_LEVEL, type LogEntry, type PonderProcess, spawnPonder } from "./ponder";
import { originOf } from "./port";
import type { Storage } from "./storage";
import type { Watch } from "./watch";

export interface Plan {
  app: App;
  settings: Settings;
  host: string;
  port: number;
  /** Absent for a process that only serves. */
  writer?: { storage: Storage; watch: Watch };
  say(line: string): void;
  onListening?(): void;
  onReady(): void;
}

export interface Outcome {
  /** Why it ended, unless it was asked to. */
  reason: string;
  readyAt?: number;
  /** It was ended because of the chain, and not through a fault of its own. */
  wasRestarted?: boolean;
  /** What is stored cannot be built on. */
  mustClear?: boolean;
  /** Starting again would not help. */
  fatal?: UserError;
  /** It had finished its backfill, and stopped when asked to. */
  wasOrderly: boolean;
}

export class Attempt {
  readonly process: PonderProcess;
  readonly outcome: Promise<Outcome>;
  private readonly facts: Partial<Outcome> = {};
  private readonly ended = new AbortController();

  constructor(private readonly plan: Plan) {
    const { app, settings, writer } = plan;
    this.process = spawnPonder(writer ? "start" : "serve", app, settings, plan, (entry) => this.hear(entry));
    if (this.process.pid) writer?.storage.started?.(this.process.pid);
    if (writer) void this.keepWatch(writer);
    this.outcome = this.process.exited.then((exit) => {
      this.ended.abort();
      const reason = `it ended with ${typeof exit === "number" ? `code ${exit}` : exit}`;
      return { reason, ...this.facts, wasOrderly: exit === 0 && this.facts.readyAt !== undefined };
    });
  }

  private end(facts: Partial<Outcome>): void {
    Object.assign(this.facts, facts);
    this.process.stop();
  }

  private ready(): void {
    this.facts.readyAt = Date.now();
    this.plan.onReady();
  }

  private hear({ level, msg, error, port, endpoint, progress }: LogEntry): void {
    const { settings, writer, say } = this.plan;
    const text = error?.message ? `${msg}: ${error.message.split("\n")[0]}` : msg;

    if (msg === "Created HTTP server") {
      writer?.storage.listening();
      this.plan.onListening?.();
      if (port !== this.plan.port)
        this.end({
          fatal: new UserError(`port ${this.plan.port} was taken by another program; choose another with --port`),
        });
      else if (!writer) this.ready();
    } else if (endpoint === "/ready") {
      if (!this.facts.fatal) this.ready();
    } else if (progress) {
      say(`Indexed ${progress} of the chain`);
    } else if (msg.startsWith("Schema is locked")) {
      say("Waiting up to 25 seconds for the lock of an indexer that did not stop in order");
    } else if (text.includes("Failed to acquire lock")) {
      this.end({ fatal: new UserError("another indexer is writing to --database; stop it, or add --read-only") });
    } else if (/unrecoverable reorg|cannot move backwards/.test(text) && settings.isDevelopment) {
      this.end({ reason: "the chain went back further than can be undone", wasRestarted: true, mustClear: true });
    } else if (text.includes("Failed to connect to PGlite")) {
      this.end({ reason: "the embedded database is damaged", mustClear: true });
    } else if (level === undefined || /unrecoverable reorg|Failed database query/.test(msg)) {
      say(text);
    } else if (level >= ERROR_LEVEL) {
      // Ponder exits after any error, and the first is the cause.
      this.facts.reason ??= text;
    }
  }

  private async keepWatch({ storage, watch }: NonNullable<Plan["writer"]>): Promise<void> {
    const { settings, host, port, say } = this.plan;
    const { signal } = this.ended;
    const save: Storage["setAnchor"] = async (anchor) => (signal.aborted ? undefined : storage.setAnchor(anchor));
    let wasWell = true;
    while (!signal.aborted) {
      try {
        let reason = (await watch.followChain(save)) ? undefined : "blocks that it took as final have been replaced";
        if (this.facts.readyAt) reason ??= await watch.trouble(originOf(host, port));
        if (signal.aborted) return;
        if (!wasWell) say("Following the chain again");
        wasWell = true;
        if (reason) return this.end({ reason, wasRestarted: true });
      } catch (error) {
        if (wasWell && !signal.aborted) say(`Waiting: ${(error as Error).message}`);
        wasWell = false;
      }
      await sleep(settings.isLocal ? 1000 : 15_000, undefined, { signal }).catch(() => {});
    }
  }
}

import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import type { Settings } from "../../indexer/settings";
import type { AddressBook } from "../../src/addressBook";
import { isDevelopmentChain } from "../../src/chain";
import { UserError } from "../../src/errors";
import { APP_SOURCE, type App, installApp } from "./app";
import { Attempt, type Outcome, type Plan } from "./attempt";
import { openEmbedded } from "./embedded";
import { makeRunFolder, removeFolder } from "./folders";
import { type Anchor, ChainNode, NodeUnavailable } from "./node";
import { freePort, originOf } from "./port";
import { DatabaseUnavailable, openPostgres, requireIndex } from "./postgres";
import type { Storage } from "./storage";
import { Watch, finalBlock, isReplaced } from "./watch";

export interface IndexerOptions {
  book: AddressBook;
  rpcUrl: string;
  dataFolder: string;
  /** 0, the default, takes any free one. */
  port?: number;
  host?: string;
  /** A PostgreSQL URL. Without one the database is embedded. */
  database?: string;
  /** Only serve what another process indexes into `database`. */
  readOnly?: boolean;
  /** First discard what is stored of this chain. */
  reset?: boolean;
  /** Delete the embedded database on stopping. */
  temporary?: boolean;
  /** The folder of another Ponder app to run in place of ours, for comparison. */
  source?: string;
  log?(line: string): void;
  /** Called when Ponder has started and begins its backfill. */
  onListening?(): void;
}

export interface Indexer {
  /** The GraphQL URL, once the backfill is done; undefined if it is stopped first. It rejects as `ended` does. */
  ready: Promise<string | undefined>;
  /** Resolves once stopped, and rejects if it cannot go on. Either way no process is left. */
  ended: Promise<void>;
  /** The Ponder process of the moment. */
  pid(): number | undefined;
  stop(): Promise<void>;
}

/** Failures in a row after which it gives up. A run that lasts a minute past its backfill ends the row. */
const MAX_FAILURES = 4;
const STEADY_MS = 60_000;

/** Runs Ponder, and runs it again when it dies, stalls or loses its chain. */
class Launcher {
  attempt?: Attempt;
  private readonly stopping = new AbortController();
  private readonly host: string;
  private port?: number;
  private mustClear: boolean;
  private lastLine?: string;

  constructor(
    private readonly options: IndexerOptions,
    private readonly onReady: (url: string) => void,
  ) {
    this.host = options.host ?? "127.0.0.1";
    this.mustClear = options.reset ?? false;
  }

  stop(): void {
    this.stopping.abort();
    // Nothing of a temporary database needs saving.
    this.attempt?.process.stop(this.options.temporary && !this.options.database ? "SIGKILL" : "SIGINT");
  }

  async run(): Promise<void> {
    const { book, dataFolder, database, readOnly, reset, source = APP_SOURCE } = this.options;
    if (readOnly && database === undefined) {
      throw new UserError("--read-only needs --database: an embedded database belongs to one process");
    }
    if (readOnly && reset) throw new UserError("--read-only cannot --reset the index; drop one of the two");
    const node = new ChainNode(this.options.rpcUrl);
    const runFolder = makeRunFolder(dataFolder);
    try {
      await this.supervise(node, installApp(join(runFolder, "app"), source, book), runFolder);
    } finally {
      removeFolder(runFolder);
    }
  }

  private async supervise(node: ChainNode, app: App, runFolder: string): Promise<void> {
    const { signal } = this.stopping;
    for (let failures = 0; !signal.aborted; await this.pause(failures * 500)) {
      let run: Outcome | undefined;
      try {
        run = await (this.options.readOnly ? this.serve(node, app) : this.index(node, app, runFolder));
      } catch (error) {
        // Once it has run, an outage is waited out.
        if (!this.attempt || !(error instanceof NodeUnavailable || error instanceof DatabaseUnavailable)) throw error;
        this.say(`Waiting: ${error.message}`);
        await this.pause(1000);
        continue;
      }
      if (!run || signal.aborted) return;
      if (run.fatal) throw run.fatal;
      if (run.mustClear) this.mustClear = true;
      if (run.readyAt && (run.wasRestarted || Date.now() - run.readyAt > STEADY_MS)) failures = 0;
      else if (++failures === MAX_FAILURES)
        throw new UserError(this.redacted(`the indexer keeps failing: ${run.reason}`));
      this.say(`Restarting the indexer: ${run.reason}`);
    }
  }

  private async serve(node: ChainNode, app: App): Promise<Outcome | undefined> {
    const [connectionString, { schema }] = [this.options.database as string, app];
    await requireIndex(connectionString, schema);
    const database = { kind: "postgres", connectionString } as const;
    return this.launch(app, this.settings(node, { database, schema }, this.options.book.startBlock));
  }

  private async index(node: ChainNode, app: App, runFolder: string): Promise<Outcome | undefined> {
    const { book, database, dataFolder, temporary } = this.options;
    const deployment = await node.deploymentBlock(book);
    const storage = await (database === undefined
      ? openEmbedded(temporary ? runFolder : dataFolder, book.chainId, deployment, app.schema)
      : openPostgres(database, book.chainId, app.schema));
    let run: Outcome | undefined;
    try {
      // Before anything is changed: a port in use is most often an indexer that is already running.
      await this.choosePort();
      const anchor = await this.anchorOf(storage, node, deployment);
      const settings = this.settings(node, await storage.begin(), await finalBlock(node, book));
      return (run = await this.launch(app, settings, { storage, watch: new Watch(node, book, anchor) }));
    } finally {
      await storage.close(run?.wasOrderly ?? false);
    }
  }

  /** Makes sure that what is stored is of the node's chain. */
  private async anchorOf(storage: Storage, node: ChainNode, deployment: Anchor): Promise<Anchor> {
    const { chainId } = this.options.book;
    const stored = await storage.anchor();
    const isStale = stored !== undefined && (await isReplaced(stored, node, chainId));
    if (isStale && !this.mustClear && !isDevelopmentChain(chainId)) {
      throw new UserError(
        `the node's block ${stored.number} is not the one that was indexed; check the node, or rebuild with --reset`,
      );
    }
    if (stored && !isStale && !this.mustClear) return stored;
    if (isStale || this.mustClear) {
      this.say("Discarding the stored index, to build it anew");
      await storage.clear();
      this.mustClear = false;
    }
    await storage.setAnchor(deployment);
    return deployment;
  }

  private settings(node: ChainNode, place: Pick<Settings, "database" | "schema">, recentBlock: number): Settings {
    const { chainId, startBlock, contracts } = this.options.book;
    const kind = { isLocal: node.isLocal, isDevelopment: isDevelopmentChain(chainId) };
    return { chainId, rpcUrl: node.url, ...kind, startBlock, recentBlock, contracts, ...place };
  }

  private async choosePort(): Promise<number> {
    return (this.port ??= await freePort(this.host, this.options.port ?? 0));
  }

  /** Runs one process to its end, unless the launcher is stopped first. */
  private async launch(app: App, settings: Settings, writer?: Plan["writer"]): Promise<Outcome | undefined> {
    const [host, port] = [this.host, await this.choosePort()];
    if (this.stopping.signal.aborted) return undefined;
    const onReady = (): void => {
      this.lastLine = undefined;
      this.onReady(`${originOf(host, port)}/graphql`);
    };
    const { onListening } = this.options;
    this.attempt = new Attempt({
      app,
      settings,
      host,
      port,
      writer,
      onListening,
      onReady,
      say: (line) => this.say(line),
    });
    return this.attempt.outcome;
  }

  private async pause(milliseconds: number): Promise<void> {
    await sleep(milliseconds, undefined, { signal: this.stopping.signal }).catch(() => {});
  }

  /** Either URL may hold a key or a password. */
  private redacted(text: string): string {
    const { rpcUrl, database } = this.options;
    return text.replaceAll(rpcUrl, "the node").replaceAll(database || rpcUrl, "the database");
  }

  private say(line: string): void {
    if (line !== this.lastLine && !this.stopping.signal.aborted) this.options.log?.(this.redacted(line));
    this.lastLine = line;
  }
}

/** Starts indexing a deployment in the background. */
export function startIndexer(options: IndexerOptions): Indexer {
  let onReady: (url: string) => void;
  const listening = new Promise<string>((resolve) => (onReady = resolve));
  const launcher = new Launcher(options, (url) => onReady(url));
  const ended = launcher.run();
  const ready = Promise.race([listening, ended.then(() => undefined)]);
  // The caller may await either or neither.
  const settled = Promise.allSettled([ready, ended]);
  return {
    ready,
    ended,
    pid: () => launcher.attempt?.process.pid,
    async stop() {
      launcher.stop();
      await settled;
    },
  };
}

import { spawn } from "node:child_process";
import { createInterface } from "node:readline";
import type { Settings } from "../../indexer/settings";
import type { App } from "./app";

/** One line of Ponder's log. */
export interface LogEntry {
  /** Absent from a line that the app or Node printed. */
  level?: number;
  msg: string;
  port?: number;
  endpoint?: string;
  progress?: string;
  error?: { message?: string };
}

export const ERROR_LEVEL = 50;
const STOP_TIMEOUT_MS = 15_000;

export interface PonderProcess {
  pid?: number;
  /** Resolves with the exit code, or the name of the signal that ended it. */
  exited: Promise<number | string>;
  stop(signal?: "SIGINT" | "SIGKILL"): void;
}

function environment(settings: Settings): NodeJS.ProcessEnv {
  // These would override the port, the schema or the database, or silence the log.
  const inherited = Object.entries(process.env).filter(([name]) => !/^(PORT$|DATABASE_|PONDER_)/.test(name));
  return {
    ...Object.fromEntries(inherited),
    ESTUARY_INDEXER: JSON.stringify(settings),
    PONDER_TELEMETRY_DISABLED: "1",
    // Turns off Ponder's check that the configuration is unchanged, which `recentBlock` would fail at every start.
    // The schema's name does that job.
    PONDER_EXPERIMENTAL_DB: "platform",
  };
}

function entryOf(line: string): LogEntry {
  try {
    const entry = JSON.parse(line) as LogEntry;
    if (typeof entry.msg === "string") return entry;
  } catch {
    // It is from the app or from Node.
  }
  return { msg: line };
}

export function spawnPonder(
  command: "start" | "serve",
  { folder, bin }: App,
  settings: Settings,
  { host, port }: { host: string; port: number },
  onLog: (entry: LogEntry) => void,
): PonderProcess {
  const options = ["--root", folder, "--schema", settings.schema, "--log-format", "json", "-H", host, "-p", `${port}`];
  // It runs in the app's folder, away from any `.env.local`, and stops when the pipe to its standard input closes.
  const child = spawn(process.execPath, ["--no-deprecation", bin, command, ...options], {
    cwd: folder,
    env: environment(settings),
  });
  for (const input of [child.stdout, child.stderr]) {
    createInterface({ input }).on("line", (line) => line.trim() && onLog(entryOf(line)));
  }
  let deadline: NodeJS.Timeout | undefined;
  let hasExited = false;
  const exited = new Promise<number | string>((resolve) => {
    child
      .once("close", (code, signal) => resolve(code ?? `${signal}`))
      .once("error", ({ message }) => resolve(message));
  }).finally(() => {
    hasExited = true;
    clearTimeout(deadline);
  });
  return {
    pid: child.pid,
    exited,
    stop(signal = "SIGINT") {
      if (hasExited) return;
      child.kill(signal);
      deadline ??= setTimeout(() => child.kill("SIGKILL"), STOP_TIMEOUT_MS);
    },
  };
}

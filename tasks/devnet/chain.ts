import { TASK_NODE_CREATE_SERVER } from "hardhat/builtin-tasks/task-names";
import type { HardhatRuntimeEnvironment, JsonRpcServer } from "hardhat/types";
import { createServer } from "node:net";
import { UserError } from "../../src/errors";

const HOST = "127.0.0.1";

/** Hardhat's server crashes on a port that it cannot have, so this asks first. */
export async function requireFreePort(port: number): Promise<void> {
  if (port < 0 || port > 65_535) throw new UserError(`--port: ${port} is not a port; use 1 to 65535, or 0 for any`);
  await new Promise<void>((resolve, reject) => {
    const probe = createServer().once("error", ({ code }: NodeJS.ErrnoException) => {
      const cause = code === "EADDRINUSE" ? "is in use; stop what runs there" : `cannot be opened (${code})`;
      reject(new UserError(`port ${port} ${cause}, or choose another: npm start -- --port ${(port % 65_535) + 1}`));
    });
    probe.listen(port, HOST, () => probe.close(() => resolve()));
  });
}

/** Opens Hardhat's in-process chain to other programs on this machine. */
export async function serveChain(
  hre: HardhatRuntimeEnvironment,
  port: number,
): Promise<{ url: string; close(): Promise<void> }> {
  await requireFreePort(port);
  const { provider } = hre.network;
  const server: JsonRpcServer = await hre.run(TASK_NODE_CREATE_SERVER, { hostname: HOST, port, provider });
  const bound = await server.listen();
  return { url: `http://${HOST}:${bound.port}`, close: () => server.close() };
}

/** Resolves on Ctrl-C, `kill` or a closed terminal. The handlers stay: npm forwards a Ctrl-C, so it arrives twice. */
export function stopRequested(): Promise<void> {
  return new Promise((resolve) => {
    for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, () => resolve());
  });
}

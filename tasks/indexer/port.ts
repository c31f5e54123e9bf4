import { type AddressInfo, createServer } from "node:net";
import { UserError } from "../../src/errors";

/** Checks that a port is free, or finds one for 0. Ponder would quietly take the next one instead. */
export async function freePort(host: string, port: number): Promise<number> {
  if (port < 0 || port > 65_535) throw new UserError(`--port: ${port} is not a port; use 1 to 65535, or 0 for any`);
  if (host === "") throw new UserError("--host is empty; give an address of this machine, such as 127.0.0.1");
  return new Promise((resolve, reject) => {
    const probe = createServer().once("error", ({ code }: NodeJS.ErrnoException) => {
      const cause =
        code === "EADDRINUSE" ? "is in use; stop what runs there" : `cannot be opened (${code}); check --host`;
      reject(new UserError(`port ${port} of ${host} ${cause}, or choose another with --port`));
    });
    probe.listen(port, host, () => {
      const bound = (probe.address() as AddressInfo).port;
      probe.close(() => resolve(bound));
    });
  });
}

/** Where a program on this machine reaches a server that listens on `host`. */
export function originOf(host: string, port: number): string {
  const reachable = { "0.0.0.0": "127.0.0.1", "::": "::1" }[host] ?? host;
  return `http://${reachable.includes(":") ? `[${reachable}]` : reachable}:${port}`;
}

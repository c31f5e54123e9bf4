import { once } from "node:events";
import { connect, createServer } from "node:net";

/** A way to a local server that can be cut, open connections and all, and mended. */
export async function lineTo(url) {
  const sockets = new Set();
  const server = createServer((near) => {
    const far = connect(Number(new URL(url).port), "127.0.0.1");
    near.pipe(far).pipe(near);
    for (const socket of [near, far]) {
      sockets.add(socket);
      socket.on("error", () => {}).on("close", () => [near, far].forEach((end) => sockets.delete(end.destroy())));
    }
  });
  const open = (port) => once(server.listen(port, "127.0.0.1"), "listening");
  await open(0);
  const { port } = server.address();
  return {
    url: `http://127.0.0.1:${port}`,
    mend: () => open(port),
    cut() {
      server.close();
      for (const socket of sockets) socket.destroy();
    },
  };
}

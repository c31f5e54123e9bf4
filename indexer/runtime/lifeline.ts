/**
 * Makes every way of stopping a SIGINT, the one signal on which Ponder releases its schema's lock, and stops when the
 * launcher dies, which closes standard input.
 */
export function stopWithLauncher(): void {
  const stop = (): void => void process.emit("SIGINT");
  for (const signal of ["SIGTERM", "SIGHUP"]) process.removeAllListeners(signal).on(signal, stop);
  process.stdin.removeAllListeners("end").on("end", stop).resume();
  // With the launcher gone, nobody reads the log of that shutdown.
  for (const stream of [process.stdout, process.stderr]) stream.on("error", stop);
}

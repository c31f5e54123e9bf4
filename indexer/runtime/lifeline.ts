/**
 * Makes every way of stopping a SIGINT, the one signal on which Ponder releases its schema's lock, and stops when the
 * launcher dies, which closes standard input.
 */
export function stopWithLauncher(): void {
  const stop = (): void => void process.emit("SIGINT");
  for (const signal of ["SIGTERM", "SIGHUP"]) process.removeAllListeners(signal).on(signal, stop);
  process.stdin.removeAllListeners("end").on("end", stop).resume();
  for (const stream of [process.stdout, process.stderr]) stream.on("error", stop);

  // Ponder's logger flushes on exit, and tries for ever if nobody is left to read. The shutdown is complete by then.
  const launcher = process.ppid;
  process.prependListener("exit", () => {
    if (process.stdin.readableEnded || process.ppid !== launcher) process.kill(process.pid, "SIGKILL");
  });
}

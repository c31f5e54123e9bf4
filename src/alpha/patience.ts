import { printable } from "../files/errors";

/** Waits for some milliseconds, or until `signal` aborts. */
export function pause(milliseconds: number, signal?: AbortSignal): Promise<void> {
  return new Promise((resolve) => {
    if (signal?.aborted) return resolve();
    const wake = (): void => {
      clearTimeout(timer);
      signal?.removeEventListener("abort", wake);
      resolve();
    };
    const timer = setTimeout(wake, milliseconds);
    signal?.addEventListener("abort", wake);
  });
}

/** A node's complaint, fit to show. The full message of an error from ethers can quote a URL that holds a key. */
export function complaintOf(failure: unknown): string {
  const { error, info, shortMessage, message } = Object(failure) as Partial<Error> & {
    error?: Error;
    info?: { error?: Error };
    shortMessage?: string;
  };
  return printable(String(error?.message ?? info?.error?.message ?? shortMessage ?? message).slice(0, 200));
}

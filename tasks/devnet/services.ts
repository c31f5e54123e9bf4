import type { AddressBook } from "../../src/addressBook";

export interface ServiceOptions {
  /** The folder that holds the services' data. */
  root: string;
  book: AddressBook;
  rpcUrl: string;
  /** Called as each service comes up, with its name under `services` in the address book. */
  onReady(name: string, url: string): void;
}

export interface Services {
  stop(): Promise<void>;
}

/** Starts the devnet's services in the background. */
export function startServices(_options: ServiceOptions): Services {
  return { stop: async () => {} };
}

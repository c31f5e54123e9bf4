import type { AddressBook } from "../../src/addressBook";
import { defaultDataFolder } from "../indexer/folders";
import { startIndexer } from "../indexer/launcher";

export interface ServiceOptions {
  /** The folder that holds the services' data. */
  root: string;
  book: AddressBook;
  bookPath: string;
  rpcUrl: string;
  /** Called as each service comes up, with its name under `services` in the address book. */
  onReady(name: string, url: string): void;
}

export interface Services {
  /** Resolves when no process or port of any service is left. */
  stop(): Promise<void>;
}

interface Service extends Services {
  /** Its URL once it answers; undefined if it is stopped first. */
  ready: Promise<string | undefined>;
  /** Rejects if it fails after that. */
  ended?: Promise<void>;
}

/** A server in this process, which answers as soon as it has started. */
function inProcess({ url, stop }: Services & { url: string }): Service {
  return { ready: Promise.resolve(url), stop };
}

/** How to start each service, by its name in the address book. */
const SERVICES: Record<string, (options: ServiceOptions) => Service | Promise<Service>> = {
  graphql: ({ root, book, rpcUrl }) =>
    startIndexer({
      book,
      rpcUrl,
      dataFolder: defaultDataFolder(root),
      temporary: true,
      log: (line) => console.error(`graphql: ${line}`),
    }),
  relayer: async ({ book, rpcUrl }) =>
    inProcess(await (await import("../relayer/devnet")).startDevnetRelayer(book, rpcUrl)),
  console: async ({ bookPath }) => inProcess(await (await import("../console/serve")).startConsole(bookPath)),
};

/** Starts the devnet's services in the background. One that fails says so, and the chain and the others go on. */
export function startServices(options: ServiceOptions): Services {
  const services = Object.entries(SERVICES).map(([name, start]) => {
    const service = (async () => start(options))();
    const follow = async ({ ready, ended }: Service): Promise<void> => {
      const url = await ready;
      if (url) options.onReady(name, url);
      await ended;
    };
    service.then(follow).catch((error: Error) => console.error(`The ${name} service has stopped: ${error.message}`));
    return service;
  });
  return { stop: async () => void (await Promise.allSettled(services.map(async (service) => (await service).stop()))) };
}

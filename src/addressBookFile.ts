import { mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { type AddressBook, parseAddressBook } from "./addressBook";
import { UserError } from "./errors";

/** `deployments/<network>.json` under `root`. `ESTUARY_DEPLOYMENTS` names another folder. */
export function addressBookPath(root: string, network: string): string {
  return join(process.env.ESTUARY_DEPLOYMENTS || join(root, "deployments"), `${network}.json`);
}

export function readAddressBook(path: string): AddressBook {
  let json: unknown;
  try {
    json = JSON.parse(readFileSync(path, "utf8").replace(/^\uFEFF/, ""));
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (code === "ENOENT") throw new UserError(`${path} does not exist; deploy first (\`npm start\` runs a devnet)`);
    throw new UserError(`${path} cannot be read as an address book: ${message}`);
  }
  return parseAddressBook(json, path);
}

/** Replaces the file in one step: a reader, or a crash, sees the old book or the new one and never a part. */
export function writeAddressBook(path: string, book: AddressBook): void {
  mkdirSync(dirname(path), { recursive: true });
  const draft = `${path}.${process.pid}.tmp`;
  writeFileSync(draft, `${JSON.stringify(book, null, 2)}\n`, { flush: true });
  renameSync(draft, path);
}

import { UserError } from "../errors";
import { errorAt, type FileKind, peek, printable, quoted, textChunks } from "../files";
import { idsFromJson, startsAsJson } from "./idsFromJson";
import { idsFromTable } from "./idsFromTable";
import { looksRounded, ROUNDED, sortIds, tokenIdOrProblem } from "./tokenId";

export const MAX_IDS = 1_000_000;
const ID_LIST: FileKind = { name: "an id list", maxMegabytes: 100 };

export interface IdList {
  /** Ascending, each id once. */
  ids: bigint[];
  /** What was passed over: headings and repeats. */
  notes: string[];
}

/** Reads a JSON array, one id a line, or a spreadsheet's CSV. It never guesses at a damaged id. */
export async function readIdList(path: string): Promise<IdList> {
  const found: bigint[] = [];
  function add(text: string, line: number): void {
    const id = looksRounded(text)
      ? `${quoted(text)} ${ROUNDED} (if it is exact, write it in hex)`
      : tokenIdOrProblem(text);
    if (typeof id === "string") throw errorAt(path, line, id);
    if (found.push(id) > MAX_IDS) {
      throw errorAt(path, line, "passes the limit of 1,000,000 ids; shorten the list, or use a range");
    }
  }

  const { start, all } = peek(textChunks(path, ID_LIST), 4096);
  const notes: string[] = [];
  if (startsAsJson(start)) idsFromJson(path, [...all].join(""), add);
  else notes.push(...(await idsFromTable(path, all, add)));

  if (found.length === 0) throw new UserError(`${printable(path)} holds no ids; list one a line, or as a JSON array`);
  const ids = sortIds(found);
  if (ids.length < found.length) notes.push(`${found.length - ids.length} of its entries repeat an id`);
  return { ids, notes: notes.map((note) => `${printable(path)}: ${note}`) };
}

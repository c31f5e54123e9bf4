import { accessSync, constants, createWriteStream, renameSync, rmSync, statSync } from "node:fs";
import { dirname, extname } from "node:path";
import { pipeline } from "node:stream/promises";
import type { Table } from "../../src/backtest/describe";
import { UserError } from "../../src/errors";
import { printable } from "../../src/files/errors";

const PROGRESS_EVERY_MS = 2000;

/** Lines in which the first column is aligned on the left and the others on the right. */
export function tableLines(table: Table): string[] {
  const widths = table[0].map((_, column) => Math.max(...table.map((row) => row[column].length)));
  return table.map((row) => row.map((cell, i) => (i ? cell.padStart(widths[i]) : cell.padEnd(widths[i]))).join("  "));
}

/** Reports on standard error, but only once the work has proved slow. */
export function progress<Counts extends number[]>(line: (...counts: Counts) => string): (...counts: Counts) => void {
  let last = Date.now();
  return (...counts) => {
    if (Date.now() - last < PROGRESS_EVERY_MS) return;
    last = Date.now();
    console.error(line(...counts));
  };
}

/** A file to write at the end of some work. It is checked beforehand, and replaced whole or not at all. */
export class OutputFile {
  /** Its name must have one of `extensions`, which keeps a slip of the hand from overwriting an input. */
  constructor(
    private readonly flag: string,
    readonly path: string,
    extensions: readonly string[],
  ) {
    if (!extensions.includes(extname(path).toLowerCase()))
      throw this.refusal(`give a name that ends in ${extensions[0]}`);
    try {
      accessSync(`${dirname(path)}/`, constants.W_OK);
    } catch {
      throw this.refusal("its folder does not exist, or may not be written to");
    }
    if (statSync(path, { throwIfNoEntry: false })?.isDirectory()) throw this.refusal("it is a folder; name a file");
  }

  async write(parts: Iterable<string>): Promise<void> {
    const draft = `${this.path}.${process.pid}.tmp`;
    try {
      await pipeline(parts, createWriteStream(draft));
      renameSync(draft, this.path);
    } catch (error) {
      rmSync(draft, { force: true });
      const { code } = error as NodeJS.ErrnoException;
      throw code ? this.refusal(`the system answered ${code}`) : error;
    }
  }

  private refusal(why: string): UserError {
    return new UserError(`${this.flag}: cannot write ${printable(this.path)}: ${why}`);
  }
}

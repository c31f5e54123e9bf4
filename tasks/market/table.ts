/** Lines with aligned columns. The columns from `numbersFrom` on are aligned to the right. */
export function table(rows: readonly (readonly string[])[], numbersFrom: number = Infinity): string[] {
  const widthOf = (column: number): number =>
    Math.max(...rows.map((row) => (row.length > 1 ? (row[column]?.length ?? 0) : 0)));
  const pad = (cell: string, column: number): string =>
    column >= numbersFrom ? cell.padStart(widthOf(column)) : cell.padEnd(widthOf(column));
  return rows.map((row) => `  ${row.map(pad).join("  ")}`.trimEnd());
}

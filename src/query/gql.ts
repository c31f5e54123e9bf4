/** Marks a template as GraphQL for editors. It neither parses nor escapes: pass users' values as `variables`. */
export function gql(pieces: string | readonly string[], ...values: readonly unknown[]): string {
  if (typeof pieces === "string") return pieces;
  return pieces.reduce((text, piece, index) => `${text}${values[index - 1]}${piece}`);
}

export interface Token {
  readonly text: string;
  readonly start: number;
}

// A string left open runs to its end, so that a broken document is scanned in linear time and left for the server.
const TOKEN = new RegExp(
  [
    /#[^\n\r]*/, // comment
    /"""(?:\\"""|[^])*?(?:"""|$)/, // block string
    /"[^"\\\n\r]*(?:\\.[^"\\\n\r]*)*"?/, // string
    /\$?\w+/, // variable, name or number
    /[^\s,]/, // punctuation
  ]
    .map((part) => part.source)
    .join("|"),
  "g",
);

/** The tokens of a GraphQL document, without comments. A string is one token, quotes included. */
export function tokenise(document: string): Token[] {
  const tokens = Array.from(document.matchAll(TOKEN), (match) => ({ text: match[0], start: match.index }));
  return tokens.filter(({ text }) => !text.startsWith("#"));
}

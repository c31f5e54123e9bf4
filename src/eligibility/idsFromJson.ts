import { columnKey, countLineEnds, errorAt, quoted } from "../files";
import { idColumnRank } from "./idsFromTable";

/** Blank space, a comment or a code fence; else a string, a punctuation mark or a bare word. */
const TOKEN = /\s+|\/\/.*|```\w*|("[^"\\\n]*(?:\\.[^"\\\n]*){0,10000}"|[[\]{}:,]|[^\s[\]{}:,"]+|")/y;
const DEEPEST = 64;

interface Token {
  text: string;
  line: number;
}

/** Whether a file that starts so is JSON, not a table. */
export function startsAsJson(start: string): boolean {
  const lines = start.split("\n").filter((line) => !/^\s*(\/\/|```)/.test(line));
  return /^(\[\s*([-\d"{[\]]|null|NaN|Infinity|$)|\{\s*["}])/.test(lines.join("\n").trimStart());
}

/** Walks JSON as tokens, because `JSON.parse` rounds long numbers and knows no lines. */
class JsonCursor {
  /** The token that comes next. Its text is empty at the end of the file. */
  next: Token = { text: "", line: 1 };
  private offset = 0;

  constructor(
    private readonly path: string,
    private readonly source: string,
  ) {
    this.take();
  }

  take(): Token {
    const taken = this.next;
    this.next = { text: "", line: taken.line };
    let { line } = taken;
    while (this.next.text === "" && this.offset < this.source.length) {
      TOKEN.lastIndex = this.offset;
      const [whole, text] = TOKEN.exec(this.source) as RegExpExecArray;
      this.offset += whole.length;
      if (text === undefined) line += countLineEnds(whole);
      else this.next = { text, line };
    }
    return taken;
  }

  unexpected(wanted: string): Error {
    const found = this.next.text === "" ? "the file ends" : `it has ${quoted(this.next.text)}`;
    return errorAt(this.path, this.next.line, `needs ${wanted} where ${found}; mend the JSON or export it again`);
  }

  expect(mark: string, wanted: string = `"${mark}"`): void {
    if (this.next.text !== mark) throw this.unexpected(wanted);
    this.take();
  }

  /** A string without its quotes, or a bare word. */
  scalar(wanted: string): Token {
    if (/^[[\]{}:,"]?$/.test(this.next.text)) throw this.unexpected(wanted);
    const { text, line } = this.take();
    return { text: text.startsWith('"') ? text.slice(1, -1) : text, line };
  }

  items(readItem: () => void, open: string = "[", close: string = "]"): void {
    this.expect(open);
    while (this.next.text !== close) {
      readItem();
      if (this.next.text !== close) this.expect(",", `"," or "${close}"`);
    }
    this.take();
  }

  members(readValue: (key: string) => void): void {
    const readMember = (): void => {
      const key = this.scalar("a key").text;
      this.expect(":");
      readValue(key);
    };
    this.items(readMember, "{", "}");
  }

  skipValue(depth: number = 0): void {
    if (depth > DEEPEST) throw this.unexpected("less nesting");
    if (this.next.text === "[") this.items(() => this.skipValue(depth + 1));
    else if (this.next.text === "{") this.members(() => this.skipValue(depth + 1));
    else this.scalar("a value");
  }
}

/** Reads an array of ids, or of objects that each have one, on its own or under the key `ids` or `tokenIds`. */
export function idsFromJson(path: string, source: string, onId: (text: string, line: number) => void): void {
  const json = new JsonCursor(path, source);

  function idOfObject(): Token {
    const { line } = json.next;
    let best: (Token & { rank: number }) | undefined;
    json.members((key) => {
      const rank = idColumnRank(key);
      if (rank > (best?.rank ?? 0)) best = { ...json.scalar("an id"), rank };
      else json.skipValue();
    });
    if (!best) throw errorAt(path, line, 'has an object with no "tokenId" or "id"; give each one its id');
    return best;
  }

  function readArray(): void {
    json.items(() => {
      const { text, line } = json.next.text === "{" ? idOfObject() : json.scalar("an id");
      onId(text, line);
    });
  }

  if (json.next.text === "[") readArray();
  else json.members((key) => (["ids", "tokenids"].includes(columnKey(key)) ? readArray() : json.skipValue()));
  json.expect("", "the end of the file");
}

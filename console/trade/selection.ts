import { useState } from "react";
import { parseTokenIds } from "../../src/eligibility/tokenId";

/** Ids that were typed or clicked. The text is the only record, so both ways always agree. */
export interface Selection {
  text: string;
  setText(text: string): void;
  isEmpty: boolean;
  /** An entry for each copy. It throws if the text is not a list of ids. */
  ids(): bigint[];
  has(id: bigint): boolean;
  toggle(id: bigint): void;
}

function names(word: string, id: bigint): boolean {
  try {
    return parseTokenIds([word])[0] === id;
  } catch {
    return false;
  }
}

export function useSelection(): Selection {
  const [text, setText] = useState("");
  const words = text.split(/[\s,]+/).filter(Boolean);
  const has = (id: bigint): boolean => words.some((word) => names(word, id));
  return {
    text,
    setText,
    isEmpty: words.length === 0,
    ids: () => parseTokenIds(words),
    has,
    toggle: (id) => setText((has(id) ? words.filter((word) => !names(word, id)) : [...words, id]).join(", ")),
  };
}

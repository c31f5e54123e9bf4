import type { ReactElement } from "react";

const LONGEST = 200;

/** Text that a stranger chose. It stays on one line, and cannot turn the direction of the words around it. */
export function Foreign({ text }: { text: string }): ReactElement {
  const shown = text.slice(0, LONGEST).replace(/\p{Bidi_Control}/gu, "");
  return (
    <bdi className="foreign" title={shown}>
      {shown}
    </bdi>
  );
}

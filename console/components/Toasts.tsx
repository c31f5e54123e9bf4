import { type ReactElement, useSyncExternalStore } from "react";

const SHOWN_MS = 8000;

let toasts: { text: string; key: number }[] = [];
let count = 0;
const changes = new EventTarget();

function show(next: typeof toasts): void {
  toasts = next;
  changes.dispatchEvent(new Event("change"));
}

/** Reports a transaction's outcome, which outlives the form or the row that sent it. */
export function announce(text: string): void {
  const toast = { text, key: count++ };
  show([...toasts.slice(-2), toast]);
  setTimeout(() => show(toasts.filter((each) => each !== toast)), SHOWN_MS);
}

function subscribe(changed: () => void): () => void {
  changes.addEventListener("change", changed);
  return () => changes.removeEventListener("change", changed);
}

export function Toasts(): ReactElement {
  return (
    <div className="toasts" role="log" aria-label="Transactions">
      {useSyncExternalStore(subscribe, () => toasts).map(({ text, key }) => (
        <p key={key}>{text}</p>
      ))}
    </div>
  );
}

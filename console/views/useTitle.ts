import { useEffect } from "react";

export function useTitle(title: string): void {
  useEffect(() => void (document.title = `${title.slice(0, 60)} · Estuary`), [title]);
}

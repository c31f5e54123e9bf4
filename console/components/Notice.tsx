import type { ReactElement, ReactNode } from "react";
import { explain } from "../format";

interface NoticeProps {
  tone: "info" | "warning" | "danger";
  title: string;
  children: ReactNode;
}

export function Notice({ tone, title, children }: NoticeProps): ReactElement {
  return (
    <p className={`notice ${tone}`} role="status">
      <strong>{title}</strong> {children}
    </p>
  );
}

/** An error in words; nothing if there is none. */
export function Problem({ error }: { error: unknown }): ReactElement | null {
  if (!error) return null;
  return (
    <p className="notice danger" role="alert">
      {explain(error)}
    </p>
  );
}

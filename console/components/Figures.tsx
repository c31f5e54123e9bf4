import type { ReactElement, ReactNode } from "react";
import { figure } from "../format";

/** A label with its value. */
export type Line = readonly [label: string, value: ReactNode];

export function Lines({ lines, total }: { lines: readonly Line[]; total?: Line }): ReactElement {
  return (
    <dl className="lines">
      {[...lines, ...(total ? [total] : [])].map((line) => (
        <div key={line[0]} className={line === total ? "total" : undefined}>
          <dt>{line[0]}</dt>
          <dd>{line[1]}</dd>
        </div>
      ))}
    </dl>
  );
}

interface StatProps {
  label: string;
  /** Absent while it is not known. */
  value?: number;
  unit?: ReactNode;
  /** Shows every digit. */
  count?: boolean;
  children?: ReactNode;
}

/** One figure of a `dl.stats`. */
export function Stat({ label, value, unit, count, children }: StatProps): ReactElement {
  return (
    <div>
      <dt>{label}</dt>
      <dd>
        {value === undefined ? "–" : count ? value.toLocaleString("en-US") : figure(value)}
        {value !== undefined && unit && <small> {unit}</small>}
        {children}
      </dd>
    </div>
  );
}

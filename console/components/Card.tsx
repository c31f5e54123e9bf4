import type { UseQueryResult } from "@tanstack/react-query";
import { type ReactElement, type ReactNode, useId } from "react";
import { Problem } from "./Notice";

interface CardProps {
  title: ReactNode;
  /** Controls or a legend, across from the title. */
  aside?: ReactNode;
  className?: string;
  children: ReactNode;
}

export function Card({ title, aside, className = "", children }: CardProps): ReactElement {
  const heading = useId();
  return (
    <section className={`card stack ${className}`} aria-labelledby={heading}>
      <header className="spread">
        <h2 id={heading}>{title}</h2>
        {aside}
      </header>
      {children}
    </section>
  );
}

export function Empty({ children }: { children: ReactNode }): ReactElement {
  return <p className="empty">{children}</p>;
}

interface LoadedProps<T> {
  query: UseQueryResult<T>;
  children(data: T): ReactNode;
}

/** Shows the latest answer that a query has had. Before the first, it says what the page is waiting for. */
export function Loaded<T>({ query, children }: LoadedProps<T>): ReactNode {
  if (query.data !== undefined) return children(query.data);
  if (query.error) return <Problem error={query.error} />;
  return (
    <p className="empty loading" aria-busy>
      {query.isFetching ? "Loading…" : "Waiting for the indexer…"}
    </p>
  );
}

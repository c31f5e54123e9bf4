import type { Reply } from "../http/types";
import { redact } from "../http/url";
import { isNil, isRecord } from "../inspect";
import { type GraphError, QueryError } from "../QueryError";

/** The `data` of a GraphQL reply. Throws if the reply has errors, even beside partial data, or has no data. */
export function openEnvelope(envelope: unknown, response: Reply, url: string): Record<string, unknown> {
  const failure = graphFailure(envelope, response);
  if (failure) throw failure;
  if (isRecord(envelope) && !isNil(envelope.data)) return envelope.data as Record<string, unknown>;
  const message = `${redact(url)} answered with neither data nor errors; check that it is a GraphQL endpoint`;
  throw new QueryError(response, response.status, isRecord(envelope) ? envelope : {}, message);
}

/** Restates an HTTP failure whose body holds GraphQL errors, so that they read the same under any status. */
export function withGraphErrors(failure: unknown): unknown {
  if (!(failure instanceof QueryError) || failure.errors.length > 0) return failure;
  return graphFailure(failure.data, failure.response, failure.status) ?? failure;
}

function graphFailure(envelope: unknown, response: Reply, status?: number): QueryError | undefined {
  if (!isRecord(envelope)) return undefined;
  const errors = listErrors(envelope.errors);
  if (errors.length === 0) return undefined;
  const message = messageOf(errors[0]) ?? "The server reported an error with no message; see `errors`";
  return new QueryError(response, status ?? response.status, envelope, message, errors as GraphError[]);
}

// Gateways stray from the standard's list of objects: some send a single error, some send bare text.
function listErrors(errors: unknown): unknown[] {
  if (Array.isArray(errors)) return errors;
  return messageOf(errors) === undefined ? [] : [errors];
}

function messageOf(error: unknown): string | undefined {
  const message = isRecord(error) ? error.message : error;
  return typeof message === "string" && message !== "" ? message : undefined;
}

import { isNil } from "../inspect";
import type { QueryArgs } from "./types";

/** A plain copy of the caller's headers. Of names that differ only in case, the last one stands. */
export function copyHeaders(headers: QueryArgs["headers"]): Record<string, string> {
  if (isNil(headers)) return {};
  const pairs = Symbol.iterator in headers ? [...(headers as Iterable<[string, string]>)] : Object.entries(headers);
  const byName = new Map<string, [string, string]>();
  for (const [name, value] of pairs) if (!isNil(value)) byName.set(name.toLowerCase(), [name, value]);
  return Object.fromEntries(byName.values());
}

/** The headers with `Content-Type: application/json`, unless they already have a content type. */
export function withJsonType(headers: Record<string, string>): Record<string, string> {
  return copyHeaders([["Content-Type", "application/json"], ...Object.entries(headers)]);
}

import { isNil, show } from "../inspect";

/** What a callback returned, as a flat list without the `false`, `null` and `undefined` that conditionals leave. */
export function flatten(entries: unknown): unknown[] {
  if (Array.isArray(entries)) return entries.flatMap(flatten);
  return entries === false || isNil(entries) ? [] : [entries];
}

/** Runs a `where` or `select` callback. */
export function runCallback(callback: unknown, scope: object, place: string): unknown {
  if (typeof callback !== "function") throw new TypeError(`${place} takes a callback, not ${show(callback)}`);
  return callback(scope);
}

/** An object on which every name but the reserved ones is a field, since no schema exists at run time. */
export function anyField(field: (name: string) => unknown, reserved: Record<string, unknown>): object {
  return new Proxy(reserved, {
    get(_target, name) {
      if (typeof name === "symbol") return undefined;
      return Object.hasOwn(reserved, name) ? reserved[name] : field(name);
    },
  });
}

/** A value's built-in kind, such as `Date` or `FormData`. Unlike `instanceof`, it holds across frames and polyfills. */
export function kindOf(value: unknown): string {
  return Object.prototype.toString.call(value).slice("[object ".length, -1);
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return kindOf(value) === "Object";
}

export function isNil(value: unknown): value is null | undefined {
  return value === null || value === undefined;
}

/** How an error message shows a value that was refused. */
export function show(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value);
  if (typeof value === "bigint") return `${value}n`;
  if (typeof value === "function") return "a function";
  return typeof value === "object" && value !== null ? `an object of kind ${kindOf(value)}` : String(value);
}

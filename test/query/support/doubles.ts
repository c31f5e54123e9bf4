import { expect } from "chai";
import { parse, print } from "graphql";
import { AsyncLocalStorage } from "node:async_hooks";
import { type Fetch, QueryError } from "../../../src/query";
import type { FetchInit } from "../../../src/query/http/types";
import type { Answer } from "./server";

export const [A, B, C] = ["https://a.test/", "https://b.test/", "https://c.test/"];

/** A `fetch` that never leaves the process. It gives its answers in turn, and then the last one again. */
export function fetchDouble(...answers: (Answer | Error)[]): Fetch & { urls: string[]; inits: FetchInit[] } {
  const urls: string[] = [];
  const inits: FetchInit[] = [];
  const fetch: Fetch = async (url, init) => {
    const answer = answers[Math.min(urls.length, answers.length - 1)];
    urls.push(url);
    inits.push(init);
    if (answer instanceof Error) throw answer;
    const { status = 200, headers = {}, body = "" } = answer;
    return { ok: status < 300, status, headers: { get: (name) => headers[name] }, text: async () => body };
  };
  return Object.assign(fetch, { urls, inits });
}

/** Runs the work with a global replaced, for it alone: whatever else the process is doing keeps the real one. */
export async function withGlobal<T>(name: string, value: unknown, work: () => Promise<T>): Promise<T> {
  const original = Object.getOwnPropertyDescriptor(globalThis, name);
  const real: unknown = Reflect.get(globalThis, name);
  const inside = new AsyncLocalStorage<true>();
  Object.defineProperty(globalThis, name, { get: () => (inside.getStore() ? value : real), configurable: true });
  try {
    return await inside.run(true, work);
  } finally {
    inside.disable();
    if (original) Object.defineProperty(globalThis, name, original);
    else Reflect.deleteProperty(globalThis, name);
  }
}

/** Runs the work with timers that fire at once, and returns the delays that it asked for. */
export async function waitsOf(work: () => Promise<unknown>): Promise<number[]> {
  const waits: number[] = [];
  const { setTimeout } = globalThis;
  const hurried = (callback: () => void, ms: number): unknown => {
    waits.push(ms);
    return setTimeout(callback, 0);
  };
  await withGlobal("setTimeout", hurried, work);
  return waits;
}

export function rejection(promise: Promise<unknown>): Promise<Error> {
  return promise.then(
    (value) => expect.fail(`expected a rejection, but got ${JSON.stringify(value)}`),
    (error: Error) => error,
  );
}

export async function queryError(promise: Promise<unknown>): Promise<QueryError> {
  const error = await rejection(promise);
  expect(error).to.be.instanceOf(QueryError);
  return error as QueryError;
}

/** Compares two documents as the reference parser reads them, so that white space and commas do not count. */
export function expectDocument(actual: { toString(): string }, expected: string): void {
  expect(print(parse(actual.toString()))).to.equal(print(parse(expected)));
}

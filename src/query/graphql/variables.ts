import { tokenise } from "./tokens";
import { normalise, writeValue } from "./values";

export interface GraphRequest {
  query: string;
  variables?: Record<string, unknown>;
}

/**
 * The body of a request. Each of `variables` is written into the text, unless the operation declares it: then it
 * travels beside the text, as all of `args` do.
 */
export function bindVariables(document: string, variables: object, args: object): GraphRequest {
  const values = new Map(definedEntries(variables).map(([name, value]) => [`$${name}`, value]));
  const tokens = values.size > 0 ? tokenise(document) : [];
  // Only in its declaration is a variable followed by a colon.
  const declared = new Set(tokens.filter((_, index) => tokens[index + 1]?.text === ":").map(({ text }) => text));

  let query = "";
  let copied = 0;
  for (const { text, start } of tokens) {
    if (!values.has(text) || declared.has(text)) continue;
    query += document.slice(copied, start) + writeValue(values.get(text), text);
    copied = start + text.length;
  }
  query += document.slice(copied);

  const sent = [...values]
    .filter(([variable]) => declared.has(variable))
    .map(([variable, value]): [string, unknown] => [variable.slice(1), normalise(value, variable)])
    .concat(definedEntries(args));
  return sent.length > 0 ? { query, variables: Object.fromEntries(sent) } : { query };
}

function definedEntries(record: object): [string, unknown][] {
  return Object.entries(record).filter(([, value]) => value !== undefined);
}

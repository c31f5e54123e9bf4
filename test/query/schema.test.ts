import { expect } from "chai";
import { readFileSync } from "node:fs";
import { generateTypes, SCHEMA_FILE, TYPES_FILE } from "../../scripts/query-types";
import { rejection } from "./support/doubles";

describe("the builder's schema types", () => {
  it("match the indexer's schema", async () => {
    const fresh = await generateTypes(readFileSync(SCHEMA_FILE, "utf8"));
    expect(readFileSync(TYPES_FILE, "utf8"), "stale: run npx ts-node scripts/query-types.ts").to.equal(fresh);
  });

  it("follow nulls, lists, enums and interfaces, and leave out what only arguments use", async () => {
    const types = await generateTypes(`
      type Query { events(orderBy: Key): [Event!]! }
      interface Event { id: ID! }
      type Mint implements Event { id: ID! "Ends a */ comment" ids: [BigInt] side: Side! }
      type Burn implements Event { id: ID! }
      scalar BigInt
      enum Side { buy sell }
      enum Key { id }`);
    expect(types.replace(/\s+/g, " "))
      .to.contain("export interface Schema { events: Event[]; }")
      .and.contain("export type Event = Mint | Burn;")
      .and.contain('__typename?: "Mint"; id: string; /** Ends a *\\/ comment */ ids: (Numeric | null)[] | null;')
      .and.contain('export type Side = "buy" | "sell";')
      .and.not.contain("Key");
  });

  it("are not generated with a guess for an unknown scalar", async () => {
    const { message } = await rejection(generateTypes("scalar Money type Query { price: Money }"));
    expect(message).to.contain("The scalar Money has no type");
  });
});

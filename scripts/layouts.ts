import { join } from "node:path";
import { build, PACKAGE_ROOT } from "../deploy/build";
import { STATEFUL_CONTRACTS, writeLayouts } from "../src/ops/layouts";

/** Makes this build's storage layouts the baseline that the tests hold later builds to. */
async function main(): Promise<void> {
  const layouts = [];
  for (const contract of STATEFUL_CONTRACTS) {
    layouts.push([contract, { contract, layout: (await build.storage(contract)).layout }]);
  }
  const path = join(PACKAGE_ROOT, "test/ops/layouts.baseline.json");
  // Line numbers and the compiler's node numbers change with any edit, and would bury a real change in a review.
  const stable = JSON.stringify(Object.fromEntries(layouts))
    .replace(/(t_(?:struct|enum|contract|userDefinedValueType)\(\w+\))\d+/g, "$1")
    .replace(/\.sol:\d+/g, ".sol");
  writeLayouts(path, JSON.parse(stable));
  console.log(`Wrote ${path}`);
}

void main();

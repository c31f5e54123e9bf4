/* global module, process */
// Coverage looks at every opcode from JavaScript, so the pool's property tests get one run each.
process.env.RUNS ??= "1";

module.exports = {
  skipFiles: ["test"],
  istanbulReporter: ["html", "text", "json-summary"],
  // Instrumented code is larger and dearer and has other hashes, so tests that pin those cannot hold.
  // The same tag marks the few tests that run millions of opcodes.
  mocha: { grep: "\\[no-coverage\\]", invert: true },
};

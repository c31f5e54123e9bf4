/* global module */
module.exports = {
  skipFiles: ["test"],
  istanbulReporter: ["html", "text", "json-summary"],
  // Instrumented code is larger and dearer and has other hashes, so tests that pin those cannot hold.
  mocha: { grep: "\\[no-coverage\\]", invert: true },
};

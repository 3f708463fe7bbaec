const { availableParallelism } = require("node:os");

// Node reads these certificates as it starts, which takes longer than the rest. No test uses the network.
delete process.env.NODE_EXTRA_CA_CERTS;

module.exports = {
  roots: ["<rootDir>/lib", "<rootDir>/spec"],
  testMatch: ["<rootDir>/spec/**/*.spec.ts"],
  transform: { "\\.ts$": "<rootDir>/spec/transform.cjs" },
  moduleFileExtensions: ["ts", "js", "cjs", "json"],
  // An import() in the source names the built file.
  moduleNameMapper: { "^(\\.\\.?/.*)\\.js$": "$1" },
  // Looking up a global in jest's sandbox is slow, so these are handed to each module as variables.
  sandboxInjectedGlobals: [
    ...[
      "Array",
      "BigInt",
      "Infinity",
      "Map",
      "Math",
      "Number",
      "Object",
      "RegExp",
      "Set",
      "String",
      "Symbol",
    ],
    ...["Int32Array", "Uint8Array", "Uint16Array", "Uint32Array"],
  ],
  // By default jest leaves one core idle, which is half of a small machine.
  maxWorkers: availableParallelism(),
  testTimeout: 60_000,
};

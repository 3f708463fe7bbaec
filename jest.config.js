module.exports = {
  testMatch: ["<rootDir>/spec/**/*.spec.ts"],
  transform: { "\\.ts$": ["ts-jest", { tsconfig: "spec/tsconfig.json" }] },
  // An import() in the source names the built file.
  moduleNameMapper: { "^(\\.\\.?/.*)\\.js$": "$1" },
  testTimeout: 60_000,
};

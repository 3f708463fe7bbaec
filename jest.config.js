module.exports = {
  testMatch: ["<rootDir>/spec/**/*.spec.ts"],
  transform: { "\\.ts$": ["ts-jest", { tsconfig: "spec/tsconfig.json" }] },
  testTimeout: 60_000,
};

/** @type {import("jest").Config} */
module.exports = {
  roots: ["<rootDir>/test"],
  testMatch: ["**/*.test.ts"],
  // These have their own configurations: `npm run test:corpus` and `npm run test:csharp`.
  testPathIgnorePatterns: ["<rootDir>/test/corpus/", "<rootDir>/test/csharp/"],
  transform: { "\\.ts$": ["ts-jest", { tsconfig: "<rootDir>/test/tsconfig.json" }] },
  globalSetup: "<rootDir>/test/support/global-setup.ts",
  globalTeardown: "<rootDir>/test/support/global-teardown.ts",
  // Jest would leave one of two cores idle.
  maxWorkers: Math.max(2, require("node:os").availableParallelism() - 1),
  // Most tests start a compiler.
  testTimeout: 120_000,
};

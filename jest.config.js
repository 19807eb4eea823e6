/** @type {import("jest").Config} */
module.exports = {
  roots: ["<rootDir>/test"],
  testMatch: ["**/*.test.ts"],
  testPathIgnorePatterns: [
    // These drive real builds and watchers, so they run with the end-to-end tests.
    ...(process.env.LONG_RUN ? [] : ["<rootDir>/test/properties/same-bytes"]),
    // Each of these has its own configuration and script.
    "<rootDir>/test/(corpus|csharp|end-to-end|releases|tools)/",
  ],
  modulePathIgnorePatterns: ["<rootDir>/test/tools/(newest|oldest)/", "<rootDir>/test/releases/"],
  transform: { "\\.ts$": ["ts-jest", { tsconfig: "<rootDir>/test/tsconfig.json" }] },
  globalSetup: "<rootDir>/test/support/global-setup.ts",
  globalTeardown: "<rootDir>/test/support/global-teardown.ts",
  // Jest would leave one of two cores idle.
  maxWorkers: Math.max(2, require("node:os").availableParallelism() - 1),
  // Most tests start a compiler.
  testTimeout: 120_000,
};

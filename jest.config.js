/** @type {import("jest").Config} */
module.exports = {
  roots: ["<rootDir>/test"],
  testMatch: ["**/*.test.ts"],
  // These have their own configurations: `npm run test:corpus` and `npm run test:csharp`.
  testPathIgnorePatterns: ["<rootDir>/test/corpus/", "<rootDir>/test/csharp/"],
  transform: { "\\.ts$": ["ts-jest", { tsconfig: "<rootDir>/test/tsconfig.json" }] },
  globalSetup: "<rootDir>/test/support/global-setup.ts",
  globalTeardown: "<rootDir>/test/support/global-teardown.ts",
  // Most tests start a compiler.
  testTimeout: 120_000,
};

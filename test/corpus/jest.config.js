module.exports = {
  testMatch: ["<rootDir>/*.test.ts"],
  // zod takes as long as all the others together.
  testPathIgnorePatterns: process.env.LONG_RUN ? [] : ["<rootDir>/zod.test.ts"],
  transform: {
    "\\.ts$": [
      "ts-jest",
      { tsconfig: { module: "commonjs", target: "es2022", isolatedModules: true }, diagnostics: false },
    ],
  },
  testTimeout: 20 * 60 * 1000,
};

module.exports = {
  testMatch: ["<rootDir>/*.test.ts"],
  transform: {
    "\\.ts$": [
      "ts-jest",
      { tsconfig: { module: "commonjs", target: "es2022", isolatedModules: true }, diagnostics: false },
    ],
  },
  testTimeout: 20 * 60 * 1000,
};

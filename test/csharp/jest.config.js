const base = require("../../jest.config.js");

/** @type {import("jest").Config} */
module.exports = {
  ...base,
  rootDir: "../..",
  roots: ["<rootDir>/test/csharp"],
  testPathIgnorePatterns: [],
  globalSetup: "<rootDir>/test/csharp/global-setup.ts",
};

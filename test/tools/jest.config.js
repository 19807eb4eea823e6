// `TOOLS=oldest` takes the other set. Each is a package of its own, which `install.mjs` installs.
process.env.TOOLS ??= "newest";

/** @type {import("jest").Config} */
module.exports = {
  ...require("../../jest.config"),
  rootDir: "../..",
  roots: ["<rootDir>/test/tools"],
  testPathIgnorePatterns: [],
  testTimeout: 300_000,
};

/** @type {import("jest").Config} */
module.exports = {
  ...require("../../jest.config"),
  rootDir: "../..",
  roots: ["<rootDir>/test/end-to-end", "<rootDir>/test/properties"],
  testMatch: ["**/test/end-to-end/**/*.test.ts", "**/test/properties/same-bytes*.test.ts"],
  testPathIgnorePatterns: [],
};

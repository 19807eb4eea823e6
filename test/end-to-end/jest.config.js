/** @type {import("jest").Config} */
module.exports = {
  ...require("../../jest.config"),
  rootDir: "../..",
  roots: ["<rootDir>/test/end-to-end"],
  testPathIgnorePatterns: [],
};

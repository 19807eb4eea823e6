import { withInlineDefaults } from "../hosts/bundlers/next";

// `require` gives the function itself, and compiled imports find it under `default`.
export = Object.assign(withInlineDefaults, { default: withInlineDefaults });

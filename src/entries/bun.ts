import { inlineDefaults } from "../hosts/bundlers/bun";

// `require` gives the function itself, and compiled imports find it under `default`.
export = Object.assign(inlineDefaults, { default: inlineDefaults });

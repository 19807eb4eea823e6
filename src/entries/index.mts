// Importing CommonJS from a module would make the default export the whole of `module.exports`.
export { type TransformerHost, createTransformers } from "../hosts/compiler-api.js";
export { plugin as default } from "../hosts/ts-patch/plugin.js";
export type { PluginOptions, RuleName, Severity } from "../binding/options.js";

export { type TransformerHost, createTransformers } from "../hosts/compiler-api";
export { plugin as default } from "../hosts/ts-patch/plugin";
export type { PluginOptions, RuleName, Severity } from "../binding/options";

export type { BundlerOptions } from "../hosts/bundlers/options.js";
export { inlineDefaults as default } from "../hosts/bundlers/rspack.js";

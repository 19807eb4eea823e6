export type { BundlerOptions } from "../hosts/bundlers/options.js";
export { loader as default } from "../hosts/bundlers/loader.js";

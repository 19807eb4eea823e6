export type { BundlerOptions } from "../hosts/bundlers/options.js";
export { withInlineDefaults as default } from "../hosts/bundlers/next.js";

import type { Plugin } from "rollup";
import { PACKAGE_NAME, Workspace } from "../../project";
import { type BundlerOptions, checkOptions } from "./options";
import { buildHooks } from "./rollup-hooks";

/** Binds omitted arguments, before another plugin strips the types. */
export function inlineDefaults(options?: BundlerOptions): Plugin {
  const workspace = new Workspace(process.cwd(), checkOptions(options).tsconfig);
  return { name: PACKAGE_NAME, ...buildHooks(() => workspace) };
}

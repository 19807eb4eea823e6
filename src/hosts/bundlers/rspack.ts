import type { BundlerOptions } from "./options";
import { inlineDefaults as forWebpack } from "./webpack";

/** It names none of webpack's types, which a project that uses Rspack lacks. */
export interface RspackPlugin {
  apply(compiler: object): void;
}

/** Binds omitted arguments, before any loader runs. */
export const inlineDefaults: (options?: BundlerOptions) => RspackPlugin = forWebpack;

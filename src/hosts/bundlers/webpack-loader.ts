import type { LoaderContext } from "webpack";
import { PACKAGE_NAME } from "../../options";
import type { Bundle } from "./bundle";
import type { SourceMap } from "./rewrite";

/** The plugin hands its bundle to the loader through the loader's context. */
export type BindingContext = LoaderContext<unknown> & { inlineDefaults?: Bundle };

/** unplugin's own loader drops a source map unless an earlier loader made one. */
export default function loader(this: BindingContext, code: string, inputMap?: SourceMap): void {
  const { inlineDefaults: bundle, _module: module, _compiler: compiler } = this;
  if (!bundle || !module?.buildInfo || !compiler) {
    throw new Error(
      `${PACKAGE_NAME} has no type information for ${this.resourcePath} in a worker thread. Take thread-loader out of the rule for this file.`,
    );
  }
  const rewrite = isCode(module) ? bundle.rewrite(this.resource, code) : undefined;
  module.buildInfo[PACKAGE_NAME] = rewrite?.stamp;
  if (!rewrite?.output) return this.callback(null, code, inputMap);
  const { output, file } = rewrite;
  const map = this.sourceMap ? output.map(file) : undefined;
  const { SourceMapSource } = compiler.webpack.sources;
  const composed = map && inputMap && new SourceMapSource(output.code, file, map, code, inputMap, true).map();
  this.callback(null, output.code, composed ?? map);
}

/** An asset module gives a file's text or address. */
export function isCode({ type }: { type: string }): boolean {
  return !type.startsWith("asset");
}

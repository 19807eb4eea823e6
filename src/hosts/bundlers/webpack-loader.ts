import type { LoaderContext } from "webpack";
import { PACKAGE_NAME, type SourceMap, type Workspace } from "../../project";
import { rewriteModule } from "./module-ids";

/** The plugin hands its workspace to the loader through the loader's context. */
export type BindingContext = LoaderContext<unknown> & { inlineDefaults?: Workspace };

/** unplugin's own loader drops a source map unless an earlier loader made one. */
export default function loader(this: BindingContext, code: string, inputMap?: SourceMap): void {
  const { inlineDefaults: workspace, _module: module, _compiler: compiler } = this;
  if (!workspace || !module?.buildInfo || !compiler) {
    throw new Error(
      `${PACKAGE_NAME} has no type information for ${this.resourcePath} in a worker thread. Take thread-loader out of the rule for this file.`,
    );
  }
  const rewrite = isCode(module) ? rewriteModule(workspace, this.resource, code) : undefined;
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

// What the plugins' loader and the one that stands alone both do with a loader's context.
import fs from "node:fs";
import type { LoaderContext } from "webpack";
import type { Rewrite, SourceMap, Workspace } from "../../project";
import { rewriteModule } from "./module-ids";

export type Context = LoaderContext<unknown>;

/** An asset module gives a file's text or address. */
export function isCode({ type }: { type?: string }): boolean {
  return !type?.startsWith("asset");
}

export function rewriteResource(context: Context, workspace: Workspace, code: string): Rewrite | undefined {
  // In `resource`, a `#` in a folder's name is escaped.
  const id = context.resourcePath + (context.resourceQuery || "");
  return isCode(context._module ?? {}) ? rewriteModule(workspace, id, code) : undefined;
}

/** For a tool that cannot ask whether a cached module is still right, and only compares files. */
export function addDependencies(
  context: Context,
  workspace: Workspace,
  rewrite: Rewrite,
  canWatch: (file: string) => boolean = () => true,
): void {
  // After a fault in the set-up there is no program to tell what the file depends on.
  const settings = rewrite.errors.length > 0 ? workspace.watchFiles() : [];
  for (const file of new Set([...rewrite.dependencies(), ...rewrite.influences(), ...settings])) {
    if (!canWatch(file)) continue;
    if (settings.length === 0 || fs.existsSync(file)) context.addDependency(file);
    else context.addMissingDependency(file);
  }
}

export function handOn(context: Context, rewrite: Rewrite | undefined, code: string, inputMap?: SourceMap): void {
  if (!rewrite?.output) return context.callback(null, code, inputMap);
  const { output, file } = rewrite;
  const map = context.sourceMap === false ? undefined : output.map(file);
  // Turbopack has no `webpack`, and so no means to join two maps.
  const Source = (context._compiler as Partial<Context["_compiler"]>)?.webpack?.sources.SourceMapSource;
  const composed = map && inputMap && Source && new Source(output.code, file, map, code, inputMap, true).map();
  context.callback(null, output.code, composed ?? map);
}

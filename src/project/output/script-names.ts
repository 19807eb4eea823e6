import path from "node:path";
import { ancestorsOf, isBelow } from "../../base";

type Settings = Readonly<Record<string, unknown>>;

/** TypeScript's `JsxEmit.Preserve`, in every version. */
const PRESERVE_JSX = 1;

/** Names the JavaScript that each source is compiled to. `root` is the folder whose layout `outDir` repeats. */
export function scriptNames({ outDir, outFile, jsx }: Settings, root: string): (source: string) => string {
  return (source) => {
    if (typeof outFile === "string") return path.resolve(outFile);
    const name = source
      .replace(/\.([cm]?)ts$/, ".$1js")
      .replace(/\.[jt]sx$/, jsx === PRESERVE_JSX || jsx === "preserve" ? ".jsx" : ".js");
    return typeof outDir === "string" ? path.resolve(outDir, path.relative(root, name)) : path.resolve(name);
  };
}

/** The same, read off what was emitted, since each version of TypeScript has its own default for `rootDir`. */
export function emittedScriptNames(
  settings: Settings,
  sources: readonly string[],
  emitted: Iterable<string>,
): (source: string) => string {
  if (typeof settings.rootDir === "string") return scriptNames(settings, settings.rootDir);
  const names = new Set([...emitted].map((name) => path.resolve(name)));
  const holders = ancestorsOf(path.dirname(path.resolve(sources[0] ?? "."))).filter((folder) =>
    sources.every((source) => isBelow(folder, source)),
  );
  const root = holders.find((folder) => sources.map(scriptNames(settings, folder)).every((name) => names.has(name)));
  return scriptNames(settings, root ?? holders[0] ?? ".");
}

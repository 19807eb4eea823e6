import path from "node:path";
import type picomatch from "picomatch";

/** A test for the files that the `exclude` option names. As in a tsconfig, a folder stands for everything in it. */
export function createExclusion(globs: readonly string[], projectFolder: string): (fileName: string) => boolean {
  if (globs.length === 0) return () => false;
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- most projects exclude nothing, and never load it
  const compile = require("picomatch") as typeof picomatch;
  const relative = (name: string): string =>
    path.relative(projectFolder, path.resolve(projectFolder, name)).replaceAll(path.sep, "/").normalize("NFC");
  const patterns = globs
    .map((glob) => relative(glob.replaceAll("\\", "/")))
    // A tsconfig's only wildcards are `*` and `?`, and `app/(admin)/[id]` is an ordinary folder.
    .flatMap((glob) => [glob, glob.replace(/[()[\]{}|!+@^$"]/g, "\\$&")])
    .flatMap((glob) => (glob === "" ? ["**"] : [glob, `${glob}/**`]));
  const matches = compile(patterns, { dot: true, nonegate: true });
  return (fileName) => matches(relative(fileName));
}

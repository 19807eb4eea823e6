import fs from "node:fs";
import path from "node:path";
import { type OnUnreadable, type Package, UnreadableInput, ownFiles, relativePath } from "../../base";
import { Binder, defaultOptions } from "../../binding";
import type { Compiler } from "../../compiler";
import { offeredFiles } from "./dependencies";
import { type EntryPoints, type Imports, entryPoints, isDeclarationFile } from "./entry-points";
import { filesWithin, rootsOf } from "./roots";
import { COMMON_SIDES } from "./sides";
import { Surface } from "./surface";

/** Makes a program of declaration files. `folder` is the one that they belong to. */
export type OpenFiles = (rootFiles: string[], folder: string) => Compiler;

/** A package's files that may hold types, by their path within it. */
export function typedFiles({ folder }: Package, onUnreadable?: OnUnreadable): string[] {
  return ownFiles(folder, { onUnreadable })
    .filter((name) => /\.[cm]?tsx?$/.test(name))
    .map((file) => relativePath(folder, file));
}

/**
 * Where some imports of a package on disk lead. Sources that a side gets beside another's declarations say the same
 * and take far longer to read, so they are left out, unless that side is `wanted`.
 */
export function resolveEntries(
  library: Package,
  imports: Imports,
  open: OpenFiles,
  wanted: readonly string[] = [],
): EntryPoints {
  const entries = entryPoints(open([], library.folder), library, imports);
  for (const sides of entries.values()) {
    if (![...sides.values()].some(isDeclarationFile)) continue;
    for (const [side, file] of sides) if (!isDeclarationFile(file) && !wanted.includes(side)) sides.delete(side);
  }
  return entries;
}

/** One declaration file, as the main entry of a package. */
export function openDeclarationFile(file: string, open: OpenFiles): Surface {
  const { dir, base } = path.parse(fs.realpathSync(file));
  return openSurface(dir, new Map([[".", new Map(COMMON_SIDES.map((side) => [side, base]))]]), [], open);
}

/** A package's entry points, and `others` of its files. */
export function openSurface(folder: string, entries: EntryPoints, others: readonly string[], open: OpenFiles): Surface {
  const roots = [...new Set([...[...entries.values()].flatMap((sides) => [...sides.values()]), ...others])];
  const compiler = open(
    roots.map((name) => path.join(folder, name)),
    folder,
  );
  const files = filesWithin(compiler, folder);
  // What cannot be read would otherwise pass for declarations that were removed.
  const unread = roots.find((name) => !files.has(name));
  const broken = unread ?? [...files].find(([, file]) => compiler.hasSyntaxErrors(file))?.[0];
  if (broken !== undefined) {
    throw new UnreadableInput(
      path.join(folder, broken),
      unread ? "it cannot be read" : "it has a syntax error",
      "Get an undamaged copy, or install a TypeScript that is as new as the one that wrote it",
    );
  }
  const binder = new Binder(compiler, defaultOptions());
  return new Surface(binder, files, rootsOf(compiler, files, entries), offeredFiles(binder, new Set(files.values())));
}

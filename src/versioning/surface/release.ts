import fs from "node:fs";
import path from "node:path";
import { type Package, UnreadableInput, ownFiles, relativePath } from "../../base";
import { Binder, defaultOptions } from "../../binding";
import { entryPoints, isDeclarationFile } from "./entry-points";
import type { OpenFiles } from "../results";
import { filesWithin, rootsOf } from "./roots";
import { Surface } from "./surface";

/** A package on disk. With `deep`, also the declaration files that no entry point leads to. Nothing if it has no types. */
export function openPackage(library: Package, open: OpenFiles, deep: boolean): Surface | undefined {
  const files = ownFiles(library.folder)
    .map((file) => relativePath(library.folder, file))
    .filter((name) => /\.[cm]?tsx?$/.test(name));
  const entries = entryPoints(library, files);
  const others = deep || entries.size === 0 ? files.filter(isDeclarationFile) : [];
  const roots = [...new Set([...[...entries.values()].flat(), ...others])];
  return roots.length > 0 ? openSurface(library.folder, roots, entries, open) : undefined;
}

/** One declaration file, as the main entry of a package. */
export function openDeclarationFile(file: string, open: OpenFiles): Surface {
  const { dir, base } = path.parse(fs.realpathSync(file));
  return openSurface(dir, [base], new Map([[".", [base]]]), open);
}

function openSurface(folder: string, roots: string[], entries: Map<string, string[]>, open: OpenFiles): Surface {
  const compiler = open(
    roots.map((name) => path.join(folder, name)),
    folder,
  );
  const files = filesWithin(compiler, folder);
  // What cannot be read would otherwise pass for declarations that were removed.
  const unread = roots.find((name) => !files.has(name));
  const broken = unread ?? [...files].find(([name, { text }]) => !name.endsWith("x") && !compiler.parse(text))?.[0];
  if (broken !== undefined) {
    throw new UnreadableInput(
      path.join(folder, broken),
      unread ? "it cannot be read" : "it has a syntax error",
      "Get an undamaged copy, or install a TypeScript that is as new as the one that wrote it",
    );
  }
  return new Surface(new Binder(compiler, defaultOptions()), files, rootsOf(compiler, files, entries));
}

import path from "node:path";
import { canonicalPath, isFile, lazy, readPackage, resolvePackage, versionOf } from "../../base";
import { isDeclarationFile, subpathsOf } from "../surface/entry-points";
import type { Address } from "../surface/naming";
import { type OpenFiles, openSurface, resolveEntries, typedFiles } from "../surface/release";
import { DEEP } from "../surface/roots";
import { sidesOf } from "../surface/sides";
import type { Surface } from "../surface/surface";

export interface InstalledLibrary {
  version: string | undefined;
  surface: Surface;
}

/**
 * The folders in which TypeScript would look for a library's declarations now, in its order.
 * A release may have started or stopped shipping its own.
 */
export function foldersAlong(route: readonly string[], from: string): string[] {
  const holder = route.slice(0, -1).reduce<string | undefined>((at, name) => at && resolvePackage(name, at), from);
  const last = route.at(-1) ?? "";
  const own = last.replace(/^@types\/(.+)__/, "@$1/").replace(/^@types\//, "");
  const names = [own, `@types/${own.replace(/^@(.+)\//, "$1__")}`];
  return holder === undefined ? [] : names.flatMap((name) => resolvePackage(name, holder) ?? []);
}

export function packageAt(folder: string): string[] {
  return isFile(path.join(folder, "package.json")) ? [canonicalPath(folder)] : [];
}

/** As much of a library as these addresses need. Nothing if it has no declarations. */
export function openLibrary(
  folder: string,
  addresses: readonly Address[],
  open: OpenFiles,
): InstalledLibrary | undefined {
  const library = readPackage(folder);
  const files = lazy(() => typedFiles(library, () => {}));
  const subpaths = addresses.map(({ entry }) => entry).filter((entry) => entry.startsWith("."));
  const wanted = addresses.flatMap(({ sides }) => sides ?? []);
  const sides = [...wanted, ...sidesOf(library)];
  let entries = resolveEntries(library, { subpaths: [".", ...subpaths], sides }, open, wanted);
  const isDeep = subpaths.length < addresses.length;
  // A package whose recorded subpaths are all gone still has declarations, and that is a finding.
  if (isDeep || entries.size === 0)
    entries = resolveEntries(
      library,
      { subpaths: [...subpaths, ...subpathsOf(library, files())], sides },
      open,
      wanted,
    );
  const sources = addresses.flatMap(({ entry }) => (entry.startsWith(DEEP) ? entry.slice(DEEP.length) : []));
  const others =
    isDeep || entries.size === 0 ? files().filter((name) => isDeclarationFile(name) || sources.includes(name)) : [];
  if (entries.size + others.length === 0) return undefined;
  return { version: versionOf(library).version, surface: openSurface(folder, entries, others, open) };
}

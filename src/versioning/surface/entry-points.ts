import path from "node:path";
import { type Package, compareText, entryFor, groupBy, isRecord } from "../../base";
import type { Compiler } from "../../compiler";
import { LEGACY, branchesOf, resolutionsIn } from "./sides";

/** For each subpath, the file that each side gets, by its path within the package. */
export type EntryPoints = Map<string, Map<string, string>>;

/** The imports to try. */
export interface Imports {
  subpaths: readonly string[];
  sides: readonly string[];
}

/** Asks TypeScript where each import leads. A subpath that leads to no types is left out. */
export function entryPoints(compiler: Compiler, library: Package, { subpaths, sides }: Imports): EntryPoints {
  const resolutionOf = resolutionsIn(library);
  const alike = [...groupBy(new Set(sides), (side) => JSON.stringify(resolutionOf(side))).values()];
  const exported = exportsOf(library);
  // TypeScript would let a legacy caller import what `exports` closes, but Node would not run it.
  const isOpen = (subpath: string): boolean => !exported || branchesOf(entryFor(exported, subpath)).length > 0;
  // A declaration goes by the first subpath that leads to it, and `./operators` says more than `./internal/map`.
  const inOrder = [...new Set(subpaths)].sort((a, b) => a.split("/").length - b.split("/").length || compareText(a, b));
  const imports = inOrder.flatMap((subpath) =>
    alike
      .filter(([side]) => side !== LEGACY || isOpen(subpath))
      .map((group) => ({ subpath, group, ...resolutionOf(group[0] as string) })),
  );
  const files = compiler.resolveInPackage(library.folder, imports);
  const entries: EntryPoints = new Map();
  imports.forEach(({ subpath, group }, index) => {
    const file = files[index];
    if (file === undefined) return;
    const bySide = entries.get(subpath) ?? new Map<string, string>();
    for (const side of group) bySide.set(side, file);
    entries.set(subpath, bySide);
  });
  return entries;
}

/**
 * The subpaths that may lead to some of these files. TypeScript can resolve a name but cannot list the names,
 * so this proposes them, and decides nothing.
 */
export function subpathsOf(library: Package, files: readonly string[]): string[] {
  const { typesVersions } = library.json;
  const redirects = Object.values(isRecord(typesVersions) ? typesVersions : {})
    .filter(isRecord)
    .flatMap((table) => Object.entries(table));
  const proposed = (key: string, targets: unknown, spell: (file: string, target: string) => string[]): string[] => {
    const pattern = key.replace(/\/$/, "/*");
    if (!pattern.includes("*")) return [key];
    const patterns = branchesOf(targets).map(({ target }) => path.posix.normalize(target.replace(/\/$/, "/*")));
    return [...new Set(patterns)].flatMap((target) =>
      files.flatMap((file) => {
        const star = spell(file, target).flatMap((name) => starIn(target, name) ?? [])[0];
        return star ? pattern.replace("*", () => star) : [];
      }),
    );
  };
  const exported = Object.entries(exportsOf(library) ?? {}).flatMap(([key, to]) => proposed(key, to, namesOf));
  const redirected = redirects.flatMap(([key, to]) =>
    proposed(key, to, (file, target) => namesOf(file, target).flatMap((name) => [name.replace(/\.js$/, ""), name])),
  );
  return [...new Set([".", ...exported, ...redirected.map((key) => (key.startsWith(".") ? key : `./${key}`))])];
}

export function isDeclarationFile(name: string): boolean {
  return /\.d\.[cm]?ts$/.test(name);
}

function exportsOf({ json: { exports } }: Package): Record<string, unknown> | undefined {
  if (!exports) return undefined;
  return isRecord(exports) && Object.keys(exports).some((key) => key.startsWith(".")) ? exports : { ".": exports };
}

/** What a target may call a file, the usual name first. One that offers a whole folder does not mean its sources. */
function namesOf(file: string, target: string): string[] {
  if (!isDeclarationFile(file) && target.endsWith("*")) return [];
  return [file.replace(/(\.d)?\.([cm]?)tsx?$/, ".$2js"), file.replace(/(\.d)?\.tsx?$/, ".jsx"), file];
}

/** What a pattern's `*` stands for in a name. */
function starIn(pattern: string, name: string): string | undefined {
  const parts = pattern.split("*");
  const start = pattern.indexOf("*");
  if (start < 0 || !name.startsWith(parts[0] as string)) return undefined;
  const star = name.slice(start, start + (name.length - parts.join("").length) / (parts.length - 1));
  return parts.join(star) === name ? star : undefined;
}

import fs from "node:fs";
import {
  type Package,
  UnreadableInput,
  isFolder,
  isRecord,
  packageNameIn,
  printable,
  readPackage,
  versionOf,
} from "../../base";
import type { DiffReport } from "../results";
import { missingModules } from "../surface/dependencies";
import { type Imports, isDeclarationFile, subpathsOf } from "../surface/entry-points";
import { type OpenFiles, openDeclarationFile, openSurface, resolveEntries, typedFiles } from "../surface/release";
import { DEEP } from "../surface/roots";
import { sidesOf } from "../surface/sides";
import type { Surface } from "../surface/surface";
import { Comparison } from "./comparison";

/** A package's folder, or without `library` one declaration file. */
interface Release {
  name: string;
  library?: Package;
  files: string[];
}

const BUILD_IT = 'Build it with "declaration": true first';

/** Compares two releases, each a folder or a declaration file, for changes that affect compiled callers. */
export function diff(oldPath: string, newPath: string, open: OpenFiles): DiffReport {
  const [before, after] = [readRelease(oldPath), readRelease(newPath)];
  // Every import that either release offers is tried on both, as a caller's would be.
  const imports: Imports = {
    subpaths: [before, after].flatMap(({ library, files }) => (library ? subpathsOf(library, files) : [])),
    sides: [before, after].flatMap(({ library }) => (library ? sidesOf(library) : [])),
  };
  const [old, current] = [openRelease(before, imports, open), openRelease(after, imports, open)];
  const comparison = new Comparison(old, current);
  const entries = [...old.roots.keys()];
  comparison.walk(entries.filter((entry) => !entry.startsWith(DEEP)));
  if (allowsDeepImports(before)) comparison.walk(entries.filter((entry) => entry.startsWith(DEEP)));
  comparison.compareMentioned(entries.filter((entry) => allowsDeepImports(before) || !entry.startsWith(DEEP)));
  const { compared, findings } = comparison.result();

  const missing = {
    old: missingModules(old.compiler, old.offered),
    new: missingModules(current.compiler, current.offered),
  };
  const removed = findings.find(({ kind }) => kind === "declaration-removed");
  // A base class may come from a module that is only imported.
  const [had = [], lacks = []] = removed
    ? [old, current].map((one) => missingModules(one.compiler, one.offered, true))
    : [];
  const hidden = lacks.find((module) => !had.includes(module));
  if (removed && hidden !== undefined) throw notInstalled(newPath, hidden, `${removed.declaration} cannot be compared`);
  if (compared === 0 && findings.length === 0) {
    const [name, [module]] = missing.old.length > 0 ? [oldPath, missing.old] : [newPath, missing.new];
    if (module !== undefined) throw notInstalled(name, module, "nothing was compared");
    const problem = `nothing was compared, since it shares no declaration of a function or a constant with ${newPath}`;
    throw new UnreadableInput(oldPath, problem, `Check that both are releases of one library. ${BUILD_IT}`);
  }
  // What is not installed goes unreported only if this release has not changed which version of it is asked for.
  for (const [release, modules] of [
    [before, missing.old],
    [after, missing.new],
  ] as const) {
    const changed = modules.find((module) => rangeOf(before, module) !== rangeOf(after, module));
    if (changed !== undefined && findings.length === 0)
      throw notInstalled(release.name, changed, "its change of version cannot be judged");
  }
  const unchecked = (["old", "new"] as const).flatMap((release) =>
    missing[release].map((module) => {
      const message = `The ${release} release re-exports from '${module}', whose declarations are not installed.`;
      return { release, module, message: printable(message) };
    }),
  );
  const [oldVersion, newVersion] = [before, after].map(({ library }) =>
    typeof library?.json.name === "string" ? versionOf(library) : undefined,
  );
  return { old: oldVersion, new: newVersion, compared, findings, unchecked };
}

function readRelease(name: string): Release {
  if (!fs.existsSync(name)) throw new UnreadableInput(name, "there is no such file or folder", "Check the path");
  if (isFolder(name)) {
    const library = readPackage(name);
    return { name, library, files: typedFiles(library) };
  }
  if (isDeclarationFile(name)) return { name, files: [] };
  throw new UnreadableInput(name, "it is not a release", "Name a package's folder, its .tgz or a .d.ts file");
}

/** Without an `exports` map, any file can be imported. */
function allowsDeepImports({ library }: Release): boolean {
  return library !== undefined && !library.json.exports;
}

function openRelease(release: Release, imports: Imports, open: OpenFiles): Surface {
  const { name, library, files } = release;
  if (!library) return openDeclarationFile(name, open);
  const entries = resolveEntries(library, imports, open);
  const others = allowsDeepImports(release) ? files.filter(isDeclarationFile) : [];
  // A stray declaration file among the sources does not make a package built.
  const promisesTypes = Boolean(library.json.types ?? library.json.typings);
  if (entries.size > 0 || (others.length > 0 && !promisesTypes))
    return openSurface(library.folder, entries, others, open);
  throw new UnreadableInput(name, "it has no declaration files that a caller can import", BUILD_IT);
}

function rangeOf({ library }: Release, module: string): unknown {
  const name = packageNameIn(module);
  const { dependencies, peerDependencies, optionalDependencies } = library?.json ?? {};
  return [dependencies, optionalDependencies, peerDependencies]
    .filter(isRecord)
    .find((list) => Object.hasOwn(list, name))?.[name];
}

function notInstalled(release: string, module: string, consequence: string): UnreadableInput {
  const problem = `it takes declarations from '${module}', whose types are not installed, so ${consequence}`;
  return new UnreadableInput(release, problem, "Install the release with its dependencies, and give its folder");
}

import path from "node:path";
import type ts from "typescript";
import {
  canonicalPath,
  groupBy,
  isPackageName,
  lazy,
  memoize,
  packageAround,
  readPackage,
  versionOf,
} from "../../base";
import type { Binder } from "../../binding";
import { namesAround, spokenName, spokenPath } from "../surface/naming";
import { EVERY_FILE } from "../surface/roots";
import { sideOf } from "../surface/sides";
import { outlineOf } from "../surface/signatures";
import type { Manifest, RecordedPackage, RecordedSite, RecordedValue } from "./format";
import { ImportedPackages } from "./imported-packages";
import { LibraryView } from "./library-view";
import { manifestFrom } from "./merge";
import { routesFrom } from "./routes";
import { storedPath, withoutRoot } from "./stored-paths";
import { type LibraryOf, type Use, nodeOf, usesIn } from "./uses";

/** Where a build's JavaScript goes. Every path is absolute. */
export interface Destination {
  /** The manifest's folder. */
  folder: string;
  configPath?: string;
  /** The file that a source is compiled to. A bundler has no such thing. */
  outputOf?: (source: string) => string;
}

/** The calls that pass one value, and came to it the same way. */
interface Group extends Pick<Use, "library" | "value"> {
  install: string;
  forwarders: string[];
  declaration: ts.Node;
  parameter: ts.ParameterDeclaration | undefined;
  uses: Use[];
}

/** What a program bakes in from other packages. Nothing if it bakes in none. */
export function buildManifest(binder: Binder, destination: Destination): Manifest | undefined {
  const { compiler } = binder;
  const emitted = emittedFiles(binder);
  const emittedNames = new Set(emitted.map(({ fileName }) => fileName));
  const project = lazy(() => packageAround(compiler.projectFolder));
  const packageOf = memoize((folder: string) => packageAround(folder)?.folder);
  const libraryOf: LibraryOf = memoize((fileName: string) => {
    const folder = emittedNames.has(fileName) ? undefined : packageOf(path.dirname(path.resolve(fileName)));
    return folder && folder !== project()?.folder ? folder : undefined;
  });
  const uses = emitted.flatMap((file) => usesIn(binder, file, libraryOf));
  if (uses.length === 0) return undefined;

  const files = new Map(compiler.files(EVERY_FILE).map((file) => [file.fileName, file]));
  const groups = groupsOf(binder, uses, files, new ImportedPackages(compiler, emitted, libraryOf));
  const installs = [...[...files.keys()].flatMap((name) => libraryOf(name) ?? []), ...groups.map((one) => one.install)];
  const realFolder = canonicalPath(compiler.projectFolder);
  const routes = routesFrom(project(), realFolder, new Set(installs));
  // The output folder may not exist yet, so it has no real path of its own.
  const output = path.resolve(realFolder, path.relative(compiler.projectFolder, destination.folder));

  const sideIn = memoize((file: ts.SourceFile) => sideOf(compiler.resolutionIn(file)));
  const sidesOf = (uses: readonly Use[]): string[] => [...new Set(uses.map(({ caller }) => sideIn(caller)))];
  const viewsOf = (
    isIn: (group: Group, folder: string) => boolean,
    forwards: boolean,
  ): ((folder: string) => LibraryView) =>
    memoize((folder: string) => {
      const wanted = new Set(groups.filter((group) => isIn(group, folder)).map(({ declaration }) => declaration));
      return new LibraryView(binder, folder, sidesOf(uses), wanted, forwards);
    });
  const libraries = viewsOf(({ library }, folder) => library === folder, false);
  const forwarders = viewsOf((group, folder) => group.forwarders.includes(folder), true);
  const throughOf = ({ declaration, uses, ...group }: Group): RecordedValue["through"] => {
    for (const folder of group.forwarders) {
      const route = routes.get(folder);
      const address = route && forwarders(folder).addressOf(declaration, sidesOf(uses));
      if (address?.path) return { ...versionOf(readPackage(folder)), route: route as string[], ...address };
    }
    return undefined;
  };

  const packages = [...groupBy(groups, ({ install }) => install)].map(([folder, groups]): RecordedPackage => {
    const library = versionOf(readPackage(folder));
    const values = groups.flatMap((group) => {
      const described = describe(libraries(group.library), group, sidesOf(group.uses));
      const sites = group.uses.map((use) => siteOf(binder, use, destination));
      return described ? { ...described, value: group.value, through: throughOf(group), sites } : [];
    });
    return { ...library, ...locationOf(routes.get(folder), storedPath(output, folder), library.name), values };
  });
  return manifestFrom(packages);
}

export function emittedFiles(binder: Binder): ts.SourceFile[] {
  return binder.projectFiles().filter((file) => !file.isDeclarationFile);
}

function groupsOf(
  { compiler }: Binder,
  uses: readonly Use[],
  files: ReadonlyMap<string, ts.SourceFile>,
  imported: ImportedPackages,
): Group[] {
  const ways = uses.flatMap((use) =>
    imported.installsFor(use).map((install) => ({ use, install, forwarders: imported.forwardersFor(use) })),
  );
  const alike = groupBy(ways, ({ use, ...way }) => JSON.stringify([use.at, use.value, way]));
  return [...alike.values()].flatMap((group) => {
    const { use, ...way } = group[0] as (typeof ways)[number];
    const file = files.get(use.at.file);
    const node = file && nodeOf(compiler, file, use);
    if (!node) return [];
    const parameter = compiler.syntax.isParameter(node) ? node : undefined;
    const declaration = parameter?.parent ?? node;
    return {
      ...way,
      library: use.library,
      value: use.value,
      declaration,
      parameter,
      uses: group.map(({ use }) => use),
    };
  });
}

function describe(
  view: LibraryView,
  { declaration, parameter }: Group,
  sides: readonly string[],
): Pick<RecordedValue, "declaration" | "parameter"> | undefined {
  const { surface } = view;
  const address = view.addressOf(declaration, sides);
  if (!address) return undefined;
  // A constant that has no path is private to a library's sources, and part of an exported one.
  if (!parameter) return address.path && { declaration: { name: spokenPath(address.path), ...address } };
  const signature = parameter.parent;
  const found = surface.binder.defaults.of(signature).find(({ node }) => node === parameter);
  return (
    found && {
      declaration: {
        name: address.path
          ? spokenName(surface, signature, address.path)
          : namesAround(surface.compiler.syntax, signature),
        ...address,
        parameters: outlineOf(surface.compiler.syntax, signature),
      },
      parameter: { name: found.name, position: found.position, callerTag: found.caller?.tag },
    }
  );
}

function siteOf({ compiler }: Binder, { caller, start }: Use, destination: Destination): RecordedSite {
  const { folder, configPath, outputOf } = destination;
  const { line, character } = caller.getLineAndCharacterOfPosition(start);
  return {
    file: withoutRoot(compiler.relativePath(caller.fileName)),
    line: line + 1,
    column: character + 1,
    project: configPath && storedPath(folder, configPath),
    output: outputOf && storedPath(folder, outputOf(caller.fileName)),
  };
}

/** A library on another drive has no relative folder, so its name is all that `verify` can go by. */
export function locationOf(
  route: string[] | undefined,
  folder: string | undefined,
  name: string,
): Pick<RecordedPackage, "route" | "folder"> {
  if (route) return { route };
  return folder === undefined ? { route: [isPackageName(name) ? name : "unnamed"] } : { folder };
}

import path from "node:path";
import type ts from "typescript";
import {
  type Package,
  compareText,
  dependenciesOf,
  groupBy,
  installedName,
  lazy,
  memoize,
  packageAround,
  readPackage,
  realPathOrSame,
  relativePath,
  resolvePackage,
  versionOf,
} from "../../base";
import type { Binder } from "../../binding";
import { type Span, walk } from "../../compiler";
import { literalText } from "../../constants";
import { entryPoints } from "../surface/entry-points";
import { MANIFEST_FORMAT, type Manifest, type RecordedPackage, type RecordedValue } from "./format";
import { addressesOf, spokenName, spokenPath } from "../surface/naming";
import type { CallSite } from "../results";
import { EVERY_FILE, filesWithin, rootsOf } from "../surface/roots";
import { outlineOf } from "../surface/signatures";
import { Surface } from "../surface/surface";

/** One value that one call takes from another package. */
interface Use {
  /** That package's folder. */
  library: string;
  /** A parameter, or a constant's definition. */
  at: Span;
  isConstant: boolean;
  value: string | undefined;
  site: CallSite;
}

/** What a program bakes in from other packages, for a manifest in `outputFolder`. Nothing if it bakes in none. */
export function buildManifest(binder: Binder, outputFolder: string): Manifest | undefined {
  const { compiler } = binder;
  const emitted = binder.projectFiles().filter((file) => !file.isDeclarationFile);
  const emittedNames = new Set(emitted.map(({ fileName }) => fileName));
  const project = lazy(() => packageAround(compiler.projectFolder));
  const packageOf = memoize((folder: string) => packageAround(folder)?.folder);
  const libraryOf = memoize((fileName: string): string | undefined => {
    const folder = emittedNames.has(fileName) ? undefined : packageOf(path.dirname(path.resolve(fileName)));
    return folder && folder !== project()?.folder ? folder : undefined;
  });
  const uses = emitted.flatMap((file) => usesIn(binder, file, libraryOf));
  if (uses.length === 0) return undefined;

  const files = new Map(compiler.files(EVERY_FILE).map((file) => [file.fileName, file]));
  const inProgram = new Set([...files.keys()].flatMap((name) => libraryOf(name) ?? []));
  const routes = routesFrom(project(), realPathOrSame(compiler.projectFolder), inProgram);
  // The output folder may not exist yet, so it has no real path of its own.
  const output = path.resolve(
    realPathOrSame(compiler.projectFolder),
    path.relative(compiler.projectFolder, outputFolder),
  );
  const packages = [...groupBy(uses, ({ library }) => library)].map(([folder, uses]): RecordedPackage => {
    const library = readPackage(folder);
    const route = routes.get(folder);
    const location = route ? { route } : { folder: relativePath(output, folder) };
    return { ...versionOf(library), ...location, values: recordValues(binder, library, uses, files) };
  });
  const recorded = packages.filter(({ values }) => values.length > 0);
  if (recorded.length === 0) return undefined;
  return { format: MANIFEST_FORMAT, packages: sorted(recorded, (one) => [one.name, one.route, one.folder]) };
}

function usesIn(binder: Binder, file: ts.SourceFile, libraryOf: (fileName: string) => string | undefined): Use[] {
  const uses: Use[] = [];
  for (const { site, omitted, expansion } of binder.bindFile(file).calls) {
    if (expansion?.hasFiller) continue;
    const use = (at: Span, isConstant: boolean, value: () => string | undefined): void => {
      const library = libraryOf(at.file);
      if (!library) return;
      const { line, character } = file.getLineAndCharacterOfPosition(site.start);
      const place = { file: binder.compiler.relativePath(file.fileName), line: line + 1, column: character + 1 };
      uses.push({ library, at, isConstant, value: value(), site: place });
    };
    for (const { outcome } of omitted) {
      if (outcome.kind === "left") continue;
      const value = (): string | undefined => (outcome.kind === "default" ? literalText(outcome.value) : undefined);
      for (const { at } of outcome.origins) use(at, false, value);
      // The constants behind a library's own default are covered by that default.
      if (outcome.kind !== "default" || outcome.origins.every(({ at }) => libraryOf(at.file))) continue;
      for (const { at, value } of outcome.constants) use(at, true, () => literalText(value));
    }
  }
  return uses;
}

function recordValues(
  binder: Binder,
  library: Package,
  uses: readonly Use[],
  programFiles: ReadonlyMap<string, ts.SourceFile>,
): RecordedValue[] {
  const { compiler } = binder;
  const { syntax } = compiler;
  const files = filesWithin(compiler, library.folder);
  const surface = new Surface(binder, files, rootsOf(compiler, files, entryPoints(library, [...files.keys()])));
  const groups = [...groupBy(uses, ({ at, value }) => JSON.stringify([at, value])).values()].flatMap((group) => {
    const { at, isConstant, value } = group[0] as Use;
    const file = programFiles.get(at.file);
    const node = file && nodeAt(file, at, (node) => isConstant || syntax.isParameter(node));
    if (!node) return [];
    const parameter = syntax.isParameter(node) ? node : undefined;
    return { declaration: parameter?.parent ?? node, parameter, value, sites: group.map(({ site }) => site) };
  });
  const addresses = addressesOf(surface, new Set(groups.map(({ declaration }) => declaration)));
  const values = groups.flatMap(({ declaration, parameter, value, sites: unsorted }): RecordedValue | [] => {
    const address = addresses.get(declaration);
    if (!address) return [];
    const sites = unsorted.sort((a, b) => compareText(a.file, b.file) || a.line - b.line || a.column - b.column);
    // A constant that has no path is private to a library's sources, and part of an exported one.
    if (!parameter)
      return address.path ? { declaration: { name: spokenPath(address.path), ...address }, value, sites } : [];
    const signature = parameter.parent;
    const found = binder.defaults.of(signature).find(({ node }) => node === parameter);
    if (!found) return [];
    return {
      declaration: {
        name: spokenName(surface, signature, address.path),
        ...address,
        parameters: outlineOf(syntax, signature),
      },
      parameter: { name: found.name, position: found.position, callerTag: found.caller?.tag },
      value,
      sites,
    };
  });
  return sorted(values, ({ declaration, parameter, value, sites }) => [declaration, parameter?.position, value, sites]);
}

/** The outermost node with exactly this span. */
function nodeAt(file: ts.SourceFile, { start, end }: Span, test: (node: ts.Node) => boolean): ts.Node | undefined {
  let found: ts.Node | undefined;
  walk(file, (node) => {
    if (node.end === end && node.getStart(file) === start && test(node)) found ??= node;
    return !found && node.pos <= start && node.end >= end;
  });
  return found;
}

/**
 * The names that lead to each library. Declared dependencies come first, so that a route does not
 * depend on what an installer happened to hoist. A package that none leads to goes by its own name.
 */
function routesFrom(
  project: Package | undefined,
  start: string,
  libraries: ReadonlySet<string>,
): Map<string, string[]> {
  const routes = new Map<string, string[]>();
  const extend = (names: readonly string[], from: string, route: readonly string[]): void => {
    for (const name of names) {
      const folder = resolvePackage(name, from);
      if (!folder || !libraries.has(folder) || routes.has(folder)) continue;
      routes.set(folder, [...route, name]);
    }
  };
  const undeclared = [...libraries].map((folder) => installedName(folder) ?? versionOf(readPackage(folder)).name);
  for (const names of [project ? dependenciesOf(project, true) : [], undeclared.sort(compareText)]) {
    extend(names, start, []);
    for (const [folder, route] of routes) extend(dependenciesOf(readPackage(folder), false), folder, route);
  }
  for (const [folder, route] of routes) extend(undeclared, folder, route);
  return routes;
}

function sorted<Value>(values: Value[], keyOf: (value: Value) => unknown): Value[] {
  return values.sort((a, b) => compareText(JSON.stringify(keyOf(a)), JSON.stringify(keyOf(b))));
}

import {
  type Package,
  compareText,
  dependenciesOf,
  installedName,
  readPackage,
  resolvePackage,
  versionOf,
} from "../../base";

/**
 * The names that lead to each library. Declared dependencies come first, so that a route does not
 * depend on what an installer happened to hoist. A package that none leads to goes by its own name.
 */
export function routesFrom(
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

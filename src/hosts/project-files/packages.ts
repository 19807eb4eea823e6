// Only package.json files are read here. No package is loaded, since TypeScript 7 has no compiler API to load.
import fs from "node:fs";
import path from "node:path";
import { parse } from "jsonc-parser";
import { ancestorsOf } from "../../compiler/paths";

type Manifest = Record<string, unknown>;

/** The folder of a package, as Node would find it from another folder. */
export function packageFolder(name: string, from: string): string | undefined {
  return ancestorsOf(from)
    .map((folder) => path.join(folder, "node_modules", name))
    .find((folder) => fs.existsSync(folder));
}

export function installedVersion(name: string, from: string): string | undefined {
  const folder = packageFolder(name, from);
  const version = folder === undefined ? undefined : manifestIn(folder).version;
  return typeof version === "string" ? version : undefined;
}

/** What a package and the workspace around it ask for. What is installed says less: Jest alone brings Babel. */
export function declaredPackages(from: string): string[] {
  return ancestorsOf(from)
    .map(manifestIn)
    .flatMap(({ dependencies, devDependencies }) => [dependencies, devDependencies])
    .flatMap((list) => Object.keys(list ?? {}));
}

/** The `type` of the package that a file is in, which decides whether it compiles to an ES module. */
export function packageTypeOf(file: string): string {
  const folder = ancestorsOf(path.dirname(file)).find((one) => isFile(path.join(one, "package.json")));
  return folder !== undefined && manifestIn(folder).type === "module" ? "module" : "commonjs";
}

export function manifestIn(folder: string): Manifest {
  const name = path.join(folder, "package.json");
  return isFile(name) ? ((parse(fs.readFileSync(name, "utf8")) as Manifest | null | undefined) ?? {}) : {};
}

export function isFile(name: string): boolean {
  return fs.existsSync(name) && fs.statSync(name).isFile();
}

import fs from "node:fs";
import path from "node:path";

import { isFile, isFolder } from "./disk";
import { isRecord, readJson } from "./json";
import { ancestorsOf, canonicalPath, isInstalled, realPathOrSame } from "./paths";
import { plugAndPlayFor } from "./plug-and-play";
import { compareText } from "./text";

export interface Package {
  /** Absolute, with links followed. */
  folder: string;
  /** Its package.json, which may hold anything. Empty if there is none. */
  json: Record<string, unknown>;
}

export interface PackageVersion {
  name: string;
  version?: string;
}

/** One folder of `node_modules`, or a scope and a folder. Neither starts with a dot, so it cannot lead elsewhere. */
const PACKAGE_NAME = /^(@[\w~-][\w.~-]*\/)?[\w~-][\w.~-]*$/;

export function isPackageName(name: unknown): name is string {
  return typeof name === "string" && PACKAGE_NAME.test(name);
}

/** `@scope/name` for `@scope/name/subpath`. */
export function packageNameIn(specifier: string): string {
  return specifier.split("/", specifier.startsWith("@") ? 2 : 1).join("/");
}

export function readPackage(folder: string): Package {
  const file = path.join(folder, "package.json");
  const json = fs.existsSync(file) ? readJson(file, "Repair it, or install the package again") : {};
  return { folder: canonicalPath(folder), json: isRecord(json) ? json : {} };
}

export function versionOf({ folder, json: { name, version } }: Package): PackageVersion {
  return {
    name: typeof name === "string" ? name : (installedName(folder) ?? path.basename(folder)),
    ...(typeof version === "string" && { version }),
  };
}

/** The name under which a folder stands in `node_modules`. */
export function installedName(folder: string): string | undefined {
  const name = /.*\/node_modules\/(.+)$/.exec(folder.replaceAll(path.sep, "/"))?.[1];
  return isPackageName(name) ? name : undefined;
}

/** The package that a folder is part of. A package.json that only sets `type` for a subfolder starts none. */
export function packageAround(folder: string): Package | undefined {
  for (const ancestor of ancestorsOf(realPathOrSame(folder))) {
    if (installedName(ancestor)) return readPackage(ancestor);
    if (isInstalled(ancestor)) continue;
    const found = readPackage(ancestor);
    if (Object.keys(found.json).some((key) => key !== "type" && key !== "sideEffects")) return found;
  }
  return undefined;
}

/** The real folder of the package that Node would load for code in `from`. */
export function resolvePackage(name: string, from: string): string | undefined {
  if (!isPackageName(name)) return undefined;
  const found =
    plugAndPlayFor(from)?.(name) ??
    ancestorsOf(from)
      .filter((folder) => path.basename(folder) !== "node_modules")
      .map((folder) => path.join(folder, "node_modules", name))
      .find(isFolder);
  return found && canonicalPath(found);
}

export function dependenciesOf({ json }: Package, withDevelopment: boolean): string[] {
  const lists = [json.dependencies, json.peerDependencies, json.optionalDependencies];
  if (withDevelopment) lists.push(json.devDependencies);
  return [...new Set(lists.filter(isRecord).flatMap(Object.keys))].sort(compareText);
}

/** The version of the package that Node would load for code in `from`. Nothing of it is loaded. */
export function installedVersion(name: string, from: string): string | undefined {
  const folder = resolvePackage(name, from);
  return folder === undefined ? undefined : versionOf(readPackage(folder)).version;
}

/** The `type` of the package that a file is in, which decides whether it compiles to an ES module. */
export function packageTypeOf(file: string): "module" | "commonjs" {
  const folder = ancestorsOf(path.dirname(file)).find((one) => isFile(path.join(one, "package.json")));
  return folder !== undefined && readPackage(folder).json.type === "module" ? "module" : "commonjs";
}

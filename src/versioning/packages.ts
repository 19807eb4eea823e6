import fs from "node:fs";
import path from "node:path";
import { ancestorsOf, realPathOrSame } from "../compiler/paths";
import type { PackageVersion } from "./results";
import { UnreadableInput } from "./unreadable-input";

export interface Package {
  /** Absolute, with links followed. */
  folder: string;
  /** Its package.json, which may hold anything. Empty if there is none. */
  json: Record<string, unknown>;
}

/** One folder of `node_modules`, or a scope and a folder. Neither starts with a dot, so it cannot lead elsewhere. */
const PACKAGE_NAME = /^(@[\w~-][\w.~-]*\/)?[\w~-][\w.~-]*$/;

export function isPackageName(name: unknown): name is string {
  return typeof name === "string" && PACKAGE_NAME.test(name);
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** By code unit, so that no locale has a say. */
export function compareText(a: string, b: string): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

export function relativePath(from: string, to: string): string {
  return path.relative(from, to).replaceAll(path.sep, "/") || ".";
}

export function readJson(file: string, remedy: string): unknown {
  const attempt = <Value>(problem: string, step: () => Value): Value => {
    try {
      return step();
    } catch (error) {
      throw new UnreadableInput(file, `${problem} (${(error as Error).message})`, remedy);
    }
  };
  const bytes = attempt("it cannot be read", () => fs.readFileSync(file));
  const encoding = encodingOf(bytes);
  const text = attempt(`it is not valid ${encoding} text`, () =>
    new TextDecoder(encoding, { fatal: true }).decode(bytes),
  );
  return attempt("it is not valid JSON", () => JSON.parse(text) as unknown);
}

/** Windows tools save text as UTF-16. Without a byte-order mark, it shows in the zero byte of JSON's first character. */
function encodingOf([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return "UTF-16LE";
  return (first === 0xfe && second === 0xff) || (first === 0 && second !== 0) ? "UTF-16BE" : "UTF-8";
}

/** A folder's entries, in the same order on every system. */
export function listFolder(folder: string): fs.Dirent[] {
  try {
    return fs.readdirSync(folder, { withFileTypes: true }).sort((a, b) => compareText(a.name, b.name));
  } catch (error) {
    throw new UnreadableInput(folder, `it cannot be listed (${(error as Error).message})`, "Check its permissions");
  }
}

/** The files under a folder, without those of installed packages. Links are not followed. */
export function ownFiles(folder: string, onNodeModules?: (folder: string) => void): string[] {
  return listFolder(folder).flatMap((entry) => {
    const name = path.join(folder, entry.name);
    if (entry.name === "node_modules") onNodeModules?.(name);
    else if (entry.isDirectory()) return entry.name === ".git" ? [] : ownFiles(name, onNodeModules);
    return entry.isFile() ? name : [];
  });
}

export function isFolder(name: string): boolean {
  return fs.existsSync(name) && fs.statSync(name).isDirectory();
}

export function readPackage(folder: string): Package {
  const file = path.join(folder, "package.json");
  const json = fs.existsSync(file) ? readJson(file, "Repair it, or install the package again") : {};
  return { folder: realPathOrSame(folder), json: isRecord(json) ? json : {} };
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

export function isInstalled(name: string): boolean {
  return name.split(/[\\/]/).includes("node_modules");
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
  const found = ancestorsOf(from)
    .filter((folder) => path.basename(folder) !== "node_modules")
    .map((folder) => path.join(folder, "node_modules", name))
    .find(isFolder);
  return found && realPathOrSame(found);
}

export function dependenciesOf({ json }: Package, withDevelopment: boolean): string[] {
  const lists = [json.dependencies, json.peerDependencies, json.optionalDependencies];
  if (withDevelopment) lists.push(json.devDependencies);
  return [...new Set(lists.filter(isRecord).flatMap(Object.keys))].sort(compareText);
}

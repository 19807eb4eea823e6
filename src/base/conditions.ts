import path from "node:path";
import { isFile } from "./disk";
import { isRecord } from "./json";
import { readPackage, resolvePackage } from "./packages";
import { ancestorsOf } from "./paths";
import { UnreadableInput } from "./unreadable-input";

/** Whether the `imports` or `exports` of a package.json lead a specifier to different files under different conditions. */
export function isConditional(specifier: string, from: string): boolean {
  if (specifier.startsWith(".")) return false;
  try {
    const scope = ancestorsOf(from).find((folder) => isFile(path.join(folder, "package.json")));
    const own = scope === undefined ? {} : readPackage(scope).json;
    if (specifier.startsWith("#")) {
      const [first, ...others] = new Set(targetsOf(entryFor(own.imports, specifier)));
      return others.length > 0 || (first !== undefined && !first.startsWith("#") && isConditional(first, from));
    }
    const [, name = "", subpath = ""] = /^((?:@[^/]+\/)?[^/]+)(.*)$/.exec(specifier) ?? [];
    const folder = own.name === name && own.exports ? scope : resolvePackage(name, from);
    const exported = folder === undefined ? undefined : readPackage(folder).json.exports;
    const hasSubpaths = isRecord(exported) && Object.keys(exported).some((key) => key.startsWith("."));
    return new Set(targetsOf(entryFor(hasSubpaths ? exported : { ".": exported }, `.${subpath}`))).size > 1;
  } catch (error) {
    // The compiler passes over a broken package.json, so it must not fail the build here.
    if (error instanceof UnreadableInput) return true;
    throw error;
  }
}

/** As in Node: the key itself, else the pattern with the longest start. */
export function entryFor(entries: unknown, key: string): unknown {
  if (!isRecord(entries)) return undefined;
  if (Object.hasOwn(entries, key)) return entries[key];
  const [pattern] = Object.keys(entries)
    .filter((one) => {
      const [start = "", end] = one.split("*");
      return end !== undefined && key.startsWith(start) && key.slice(start.length).endsWith(end);
    })
    .sort((a, b) => b.indexOf("*") - a.indexOf("*") || b.length - a.length);
  return pattern === undefined ? undefined : entries[pattern];
}

/** The files that may run. A `types` condition names none. */
function targetsOf(entry: unknown): string[] {
  if (typeof entry === "string") return [entry];
  if (Array.isArray(entry)) return entry.flatMap(targetsOf);
  if (!isRecord(entry)) return [];
  return Object.entries(entry).flatMap(([condition, target]) =>
    /^types(@|$)/.test(condition) ? [] : targetsOf(target),
  );
}

import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { ancestorsOf, isFile, isFolder, isRecord, readPackage } from "../../base";

/** Those with which tsc reads a package's `exports` for a config. */
const CONDITIONS = new Set(["require", "types", "node", "default"]);

/** The file that an `extends` names, for a tsconfig in `folder`. */
export function baseConfig(written: string, folder: string): string | undefined {
  const name = written.replaceAll("\\", "/");
  if (isPath(name)) return [name, `${name}.json`].map((one) => path.resolve(folder, one)).find(isFile);
  const candidates = /^\.\.?$/.test(name) ? inFolder(path.resolve(folder, name)) : inPackages(name, folder);
  const found = candidates.find((candidate) => candidate.endsWith(".json") && isFile(candidate));
  return found && fs.realpathSync(found);
}

export function isPath(name: string): boolean {
  return path.isAbsolute(name) || /^\.\.?[/\\]/.test(name);
}

/** As in tsc, and unlike in Node: only JSON counts, so neither `main` nor a `base.js` hides `base.json`. */
function inPackages(specifier: string, from: string): string[] {
  const [, name = "", rest = ""] = /^((?:@[^/]+\/)?[^/]+)(.*)$/s.exec(specifier) ?? [];
  const installed = ancestorsOf(from)
    .map((folder) => path.join(folder, "node_modules", name))
    .filter(isFolder);
  if (installed.length === 0) return resolvedByNode(specifier, from);
  return installed.flatMap((root) => {
    const { exports } = readPackage(root).json;
    if (exports) return exported(exports, `.${rest}`).map((target) => path.join(root, target));
    const inner = path.join(root, rest);
    return [...asFile(inner), ...inFolder(inner)];
  });
}

function asFile(name: string): string[] {
  return [name.replace(/\.(js|ts)$/, ".json"), `${name}.json`];
}

function inFolder(folder: string): string[] {
  if (!isFolder(folder)) return [];
  const { tsconfig } = readPackage(folder).json;
  const named = typeof tsconfig === "string" ? path.join(folder, tsconfig) : undefined;
  return [...(named ? [...asFile(named), path.join(named, "tsconfig.json")] : []), path.join(folder, "tsconfig.json")];
}

/** The targets of the entry that matches a subpath: its own, or else the pattern with the longest prefix. */
function exported(exports: unknown, subpath: string): string[] {
  const isMap = isRecord(exports) && Object.keys(exports).some((key) => key.startsWith("."));
  const entries = isMap ? exports : { ".": exports };
  if (subpath in entries) return targetsOf(entries[subpath]);
  const patterns = Object.keys(entries).sort((a, b) => b.indexOf("*") - a.indexOf("*") || b.length - a.length);
  for (const pattern of patterns) {
    const [before = "", after] = pattern.split("*");
    if (after === undefined || !subpath.startsWith(before) || !subpath.slice(before.length).endsWith(after)) continue;
    const matched = subpath.slice(before.length, subpath.length - after.length);
    return targetsOf(entries[pattern]).map((target) => target.replaceAll("*", () => matched));
  }
  return [];
}

function targetsOf(entry: unknown): string[] {
  if (typeof entry === "string") return [entry];
  if (Array.isArray(entry)) return entry.flatMap(targetsOf);
  return Object.entries(isRecord(entry) ? entry : {}).flatMap(([key, inner]) =>
    CONDITIONS.has(key) ? targetsOf(inner) : [],
  );
}

/** For what is in no `node_modules`: a package's own name, and its `#imports`. */
function resolvedByNode(specifier: string, from: string): string[] {
  try {
    return [createRequire(path.join(from, "tsconfig.json")).resolve(specifier)];
  } catch {
    return [];
  }
}

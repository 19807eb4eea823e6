import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { isFile, readPackage, resolvePackage } from "../../base";

/** The file that an `extends` names, for a tsconfig in `folder`. */
export function baseConfig(written: string, folder: string): string | undefined {
  const name = written.replaceAll("\\", "/");
  if (isPath(name)) return [name, `${name}.json`].map((one) => path.resolve(folder, one)).find(isFile);
  const found = candidatesInPackage(name, folder).find(isFile);
  return found && fs.realpathSync(found);
}

export function isPath(name: string): boolean {
  return path.isAbsolute(name) || /^\.\.?[/\\]/.test(name);
}

/** As in tsc: the package's `exports`, a file in it, its `tsconfig` field, or a folder's tsconfig.json. */
function candidatesInPackage(name: string, folder: string): string[] {
  const candidates: string[] = [];
  try {
    candidates.push(createRequire(path.join(folder, "tsconfig.json")).resolve(name));
  } catch {
    // Node knows only the first two ways.
  }
  const inner = /^\.\.?$/.test(name) ? path.resolve(folder, name) : folderInPackage(name, folder);
  if (inner !== undefined) {
    const { tsconfig } = readPackage(inner).json;
    if (typeof tsconfig === "string") candidates.push(path.join(inner, tsconfig), path.join(inner, `${tsconfig}.json`));
    candidates.push(path.join(inner, "tsconfig.json"));
  }
  return candidates.filter((candidate) => path.isAbsolute(candidate) && candidate.endsWith(".json"));
}

/** What `name` or `@scope/name/folder` stands for. */
function folderInPackage(specifier: string, from: string): string | undefined {
  const [, name = "", rest = ""] = /^((?:@[^/]+\/)?[^/]+)(.*)$/s.exec(specifier) ?? [];
  const folder = resolvePackage(name, from);
  return folder && path.join(folder, rest);
}

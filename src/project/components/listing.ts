import path from "node:path";
import { isFile, isRecord, readText, realPathOrSame } from "../../base";
import { createExclusion } from "../../binding/exclusion";
import { COMPONENT } from "../file-kinds";
import { searchedEntries } from "../live/disk-record";
import type { Inputs } from "../live/inputs";
import { baseConfig } from "../tsconfig/base-config";

/**
 * The components that a tsconfig's `files`, `include` and `exclude` take in, which no compiler lists.
 * A pattern for scripts, such as `src/**\/*.ts`, covers the components beside them.
 */
export function listComponents(configPath: string, searched: Inputs): string[] {
  const folder = path.dirname(configPath);
  const [files, include, exclude] = ["files", "include", "exclude"].map((key) => patterns(configPath, key, folder));
  const wanted = (include ?? (files ? [] : [folder])).map((pattern) => pattern.replace(/\*\.[cm]?[jt]sx?$/, "*"));
  const [isIncluded, isExcluded] = [createExclusion(wanted, folder), createExclusion(exclude ?? [], folder)];
  for (const start of new Set(wanted.map((pattern) => pattern.replace(/[^/\\]*[*?].*$/, ""))))
    searched.noteSearch(start);
  const found = searched.folders
    .existing()
    .flatMap((one) => searchedEntries(one).map(({ name }) => path.join(one, name)))
    .filter((name) => COMPONENT.test(name) && isIncluded(name) && !isExcluded(name));
  const named = [...(files ?? []), ...wanted].filter((name) => COMPONENT.test(name));
  return [...new Set([...found, ...named].filter(isFile).map(realPathOrSame))].sort();
}

/** A list from a tsconfig or the last of its bases that has it, made absolute. */
function patterns(config: string, key: string, root: string, seen = new Set<string>()): string[] | undefined {
  if (!isFile(config) || seen.size === seen.add(config).size) return undefined;
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- few projects have components
  const json: unknown = (require("jsonc-parser") as typeof import("jsonc-parser")).parse(readText(config));
  if (!isRecord(json)) return undefined;
  const strings = (value: unknown): string[] => [value].flat().filter((one) => typeof one === "string");
  const folder = path.dirname(config);
  if (Array.isArray(json[key]))
    return strings(json[key]).map((pattern) =>
      path.resolve(
        folder,
        pattern.replace("${configDir}", () => root),
      ),
    );
  return strings(json.extends)
    .flatMap((base) => baseConfig(base, folder) ?? [])
    .reverse()
    .map((base) => patterns(base, key, root, seen))
    .find((list) => list !== undefined);
}

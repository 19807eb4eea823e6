import path from "node:path";
import { type Package, addTo, isRecord } from "../../base";

/** A subpath and the file that it leads to. Both may hold a `*`. */
type Mapping = [subpath: string, target: string];

/**
 * The files behind each subpath that a package offers, under any condition and for any compiler version.
 * `files` are those to choose from, relative to the package.
 */
export function entryPoints({ json }: Package, files: readonly string[]): Map<string, string[]> {
  const mappings = json.exports ? exported(json.exports) : [mainOf(json)];
  const closed = isRecord(json.exports) ? Object.entries(json.exports).filter(([, to]) => to === null) : [];
  const entries = new Map<string, string[]>();
  const known = new Set(files);
  for (const [subpath, target] of [...mappings, ...redirected(json)]) {
    for (const spelling of declarationsFor(target)) {
      for (const file of spelling.includes("*") ? files : known.has(spelling) ? [spelling] : []) {
        const star = match(spelling, file);
        if (star === undefined) continue;
        const entry = subpath.replace("*", () => star);
        const isClosed = closed.some(([pattern]) => match(pattern, entry) !== undefined) && subpath.includes("*");
        if (!isClosed && !entries.get(entry)?.includes(file)) addTo(entries, entry, file);
      }
    }
  }
  // Sources that a condition offers beside the declarations say the same, and take far longer to read.
  for (const [entry, names] of entries) {
    if (names.some(isDeclarationFile)) entries.set(entry, names.filter(isDeclarationFile));
  }
  return entries;
}

export function isDeclarationFile(name: string): boolean {
  return /\.d\.[cm]?ts$/.test(name);
}

function mainOf({ types, typings, main }: Package["json"]): Mapping {
  return [".", [types, typings, main].find((target) => typeof target === "string") ?? "index"];
}

function exported(exports: unknown): Mapping[] {
  const hasSubpaths = isRecord(exports) && Object.keys(exports).some((key) => key.startsWith("."));
  return Object.entries(hasSubpaths ? exports : { ".": exports }).flatMap(([subpath, targets]) =>
    targetsIn(targets).map((target): Mapping => [subpath, target]),
  );
}

/** `typesVersions` redirects subpaths, and also the file that `types` names. */
function redirected(json: Package["json"]): Mapping[] {
  const tables = isRecord(json.typesVersions) ? Object.values(json.typesVersions).filter(isRecord) : [];
  const main = path.posix.normalize(mainOf(json)[1]);
  return tables.flatMap(Object.entries).flatMap(([pattern, targets]: [string, unknown]) =>
    targetsIn(targets).flatMap((target): Mapping[] => {
      const star = match(pattern, main);
      const root: Mapping[] = star === undefined ? [] : [[".", target.replace("*", () => star)]];
      // A pattern offers every file, and files are not part of what a package promises to keep.
      return pattern.includes("*")
        ? root
        : [...root, [path.posix.normalize(pattern) === "." ? "." : `./${pattern}`, target]];
    }),
  );
}

function targetsIn(targets: unknown): string[] {
  const pending = [targets];
  for (const value of pending)
    if (typeof value === "object" && value) pending.push(...(Object.values(value) as unknown[]));
  return pending.filter((value) => typeof value === "string");
}

function declarationsFor(target: string): string[] {
  const name = path.posix.normalize(target).replace(/\/$/, "");
  if (/\.[cm]?tsx?$/.test(name)) return [name];
  if (/\.[cm]?jsx?$/.test(name)) return [name.replace(/\.([cm]?)jsx?$/, ".d.$1ts")];
  return [`${name}.d.ts`, path.posix.join(name, "index.d.ts")];
}

/** What a pattern's `*` stands for in a name. */
function match(pattern: string, name: string): string | undefined {
  const parts = pattern.split("*");
  if (parts.length === 1) return pattern === name ? "" : undefined;
  const start = pattern.indexOf("*");
  const star = name.slice(start, start + (name.length - parts.join("").length) / (parts.length - 1));
  return parts.join(star) === name ? star : undefined;
}

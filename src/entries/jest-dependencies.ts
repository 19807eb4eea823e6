// Jest's `dependencyExtractor`. `--watch` and `--onlyChanged` choose tests by an import graph that
// leaves out `import type`, though a default can reach a caller that way.

const TYPE_ONLY = /\b(import|export)\s+type\s+(?!from\s*["'])/g;

export function extract(code: string, _fileName: string, extractImports: (code: string) => Set<string>): Set<string> {
  const specifiers = [...extractImports(code.replace(TYPE_ONLY, "$1 "))];
  // Jest does not try a declaration file's extension, and ignores a name that it cannot resolve.
  const declarations = specifiers
    .filter((specifier) => specifier.startsWith("."))
    .map((specifier) => specifier.replace(/(?:\.([cm]?)js)?$/, ".d.$1ts"));
  return new Set([...specifiers, ...declarations]);
}

/** Jest keeps its graph until this changes. */
export function getCacheKey(): string {
  return `${TYPE_ONLY.source}${extract.toString()}`;
}

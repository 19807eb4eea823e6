import path from "node:path";
import type ts from "typescript";
import type { TypeScript } from "../../compiler/classic";

/** Parsed once for all programs: the default libraries take longer than everything else. */
const diskFiles = new WeakMap<TypeScript, Map<string, ts.SourceFile>>();

/** A program of in-memory files that appear to be in `folder`, and can import the packages installed there. */
export function createMemoryProgram(
  typescript: TypeScript,
  folder: string,
  files: ReadonlyMap<string, string>,
  options: ts.CompilerOptions,
  rootNames: readonly string[] = sourcesAmong(folder, files.keys(), options.allowJs === true),
): ts.Program {
  const disk = typescript.createCompilerHost(options);
  const libraryFolder = path.dirname(disk.getDefaultLibFileName(options));
  const parsed = diskFiles.get(typescript) ?? new Map<string, ts.SourceFile>();
  diskFiles.set(typescript, parsed);
  const folders = new Set([...files.keys()].flatMap(ancestorsOf));
  // The folder itself exists only in memory.
  const isOnDisk = (name: string): boolean => !name.startsWith(`${folder}/`);
  const readFile = (name: string): string | undefined =>
    files.get(name) ?? (isOnDisk(name) ? disk.readFile(name) : undefined);

  const host: ts.CompilerHost = {
    ...disk,
    readFile,
    getCurrentDirectory: () => folder,
    fileExists: (name) => files.has(name) || (isOnDisk(name) && disk.fileExists(name)),
    directoryExists: (name) => folders.has(name) || (disk.directoryExists?.(name) ?? false),
    realpath: (name) => (files.has(name) ? name : (disk.realpath?.(name) ?? name)),
    getSourceFile: (name, format) => {
      const cached = parsed.get(name);
      const text = cached ? undefined : readFile(name);
      if (text === undefined) return cached;
      const file = typescript.createSourceFile(name, text.replace(/^\ufeff/, ""), format);
      if (path.dirname(name) === libraryFolder) parsed.set(name, file);
      return file;
    },
  };
  return typescript.createProgram({ rootNames, options, host });
}

/** The files that a tsconfig in `folder` would include. */
export function sourcesAmong(folder: string, names: Iterable<string>, allowJs: boolean): string[] {
  const extensions = allowJs ? /\.[cm]?[jt]sx?$/ : /\.[cm]?tsx?$/;
  return [...names].filter((name) => extensions.test(name) && !name.slice(folder.length).includes("/node_modules/"));
}

function ancestorsOf(name: string): string[] {
  const parent = path.posix.dirname(name);
  return parent === name ? [] : [parent, ...ancestorsOf(parent)];
}

// The commands' only way to a compiler: nothing else on their path knows which TypeScript is installed.
import fs from "node:fs";
import path from "node:path";
import type ts from "typescript";
import type { Compiler } from "../compiler";
import { ClassicCompiler, type TypeScript } from "../compiler/classic";
import { type ReadOptions, findEntries, readOptions } from "../options";
import { lazy } from "../program";
import { loadTypeScript } from "./installed-typescript";

/** A tsconfig that has been read. Every path is absolute. */
export interface ProjectSettings extends ReadOptions {
  configPath: string;
  /** Why the tsconfig cannot be used, in the compiler's words. */
  configErrors: string[];
  /** Without an entry of ours, `options` holds the defaults. */
  hasEntry: boolean;
  /** The files that the tsconfig lists. There are none if it only holds references. */
  rootFiles: string[];
  /** The tsconfig of each referenced project. */
  references: string[];
}

export interface OpenedProject extends ProjectSettings {
  /** Reads the sources, on the first call. */
  compiler(): Compiler;
  /** The referenced projects that lack declaration output, so that imports from them do not resolve. */
  unbuiltReferences(): string[];
}

/** "No inputs were found" and "The 'files' list is empty": such a project has no calls, which is no fault. */
const NO_INPUTS = [18002, 18003];

/** A program over some declaration files and all that they import. Paths are relative to `folder`. */
export function openFiles(rootFiles: readonly string[], folder: string): Compiler {
  // `folder` may be an unpacked tarball, from which no code may be loaded.
  const typescript = loadTypeScript();
  const options: ts.CompilerOptions = {
    target: typescript.ScriptTarget.ESNext,
    lib: ["lib.esnext.d.ts"],
    // The most lenient resolution: it follows `exports`, and needs no file extensions.
    module: typescript.ModuleKind.Preserve,
    moduleResolution: typescript.ModuleResolutionKind.Bundler,
    strict: true,
    types: [],
    noEmit: true,
  };
  const host = createHost(typescript, options);
  host.getCurrentDirectory = () => path.resolve(folder);
  const rootNames = rootFiles.map((name) => path.resolve(folder, name));
  return new ClassicCompiler(typescript, typescript.createProgram({ rootNames, options, host }));
}

export function openProject(tsconfigPath: string): OpenedProject {
  const configPath = path.resolve(tsconfigPath);
  const typescript = loadTypeScript(path.dirname(configPath));
  const { parsed, settings } = readConfig(typescript, configPath);
  const { options = {}, fileNames = [], projectReferences = [] } = parsed ?? {};
  const program = lazy((): ts.Program => {
    const host = createHost(typescript, options);
    return typescript.createProgram({ rootNames: fileNames, options, projectReferences, host });
  });
  return {
    ...settings,
    compiler: lazy((): Compiler => new ClassicCompiler(typescript, program())),
    unbuiltReferences: () =>
      (program().getResolvedProjectReferences() ?? []).flatMap((reference) =>
        reference && !isBuilt(typescript, reference.commandLine) ? path.resolve(reference.sourceFile.fileName) : [],
      ),
  };
}

/** Reads a tsconfig with TypeScript 5 or 6. `system` lets a caller see which files that takes. */
export function readConfig(
  typescript: TypeScript,
  configPath: string,
  system: ts.System = typescript.sys,
): { parsed: ts.ParsedCommandLine | undefined; settings: ProjectSettings } {
  const { parsed, errors } = parseConfig(typescript, configPath, system);
  const { options, fileNames = [], projectReferences = [] } = parsed ?? {};
  const [entry] = findEntries(options?.plugins);
  const settings = {
    ...readOptions(entry),
    configPath,
    configErrors: errors.filter(({ code }) => !NO_INPUTS.includes(code)).map((error) => describe(typescript, error)),
    hasEntry: entry !== undefined,
    rootFiles: fileNames.map((name) => path.resolve(name)),
    references: projectReferences.map((reference) => path.resolve(typescript.resolveProjectReferencePath(reference))),
  };
  return { parsed, settings };
}

export function createHost(typescript: TypeScript, options: ts.CompilerOptions): ts.CompilerHost {
  // As in tsc. Tags are read from the source text, so parsing every JSDoc comment would be wasted.
  const jsDocParsingMode = typescript.JSDocParsingMode.ParseForTypeErrors;
  return Object.assign(typescript.createCompilerHost(options), { jsDocParsingMode });
}

function parseConfig(
  typescript: TypeScript,
  configPath: string,
  system: ts.System,
): { parsed: ts.ParsedCommandLine | undefined; errors: ts.Diagnostic[] } {
  const errors: ts.Diagnostic[] = [];
  const parsed = typescript.getParsedCommandLineOfConfigFile(configPath.replaceAll(path.sep, "/"), undefined, {
    ...system,
    onUnRecoverableConfigFileDiagnostic: (error) => errors.push(error),
  });
  if (parsed) errors.push(...typescript.getConfigFileParsingDiagnostics(parsed));
  return { parsed, errors };
}

function describe(typescript: TypeScript, { file, start, messageText }: ts.Diagnostic): string {
  const message = typescript.flattenDiagnosticMessageText(messageText, " ");
  if (!file || start === undefined) return message;
  const { line, character } = file.getLineAndCharacterOfPosition(start);
  return `${path.basename(file.fileName)}(${line + 1},${character + 1}): ${message}`;
}

function isBuilt(typescript: TypeScript, project: ts.ParsedCommandLine): boolean {
  return project.fileNames
    .flatMap((name) => typescript.getOutputFileNames(project, name, !typescript.sys.useCaseSensitiveFileNames))
    .every((output) => !/\.d\.[cm]?ts$/.test(output) || fs.existsSync(output));
}

// The commands' only way to a compiler: nothing else on their path knows which TypeScript is installed.
import fs from "node:fs";
import path from "node:path";
import type { Compiler } from "../compiler";
import { type ReadOptions, findEntries, readOptions } from "../options";
import { lazy } from "../program";
import { type Config, type Reported, toolchainFor } from "./toolchain";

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
  config: Config;
  /** Reads the sources, on the first call. */
  compiler(): Compiler;
  /** The referenced projects that lack declaration output, so that imports from them do not resolve. */
  unbuiltReferences(): string[];
}

/** "No inputs were found" and "The 'files' list is empty": such a project has no calls, which is no fault. */
const NO_INPUTS = [18002, 18003];

/** The most lenient resolution: it follows `exports`, and needs no file extensions. */
const LENIENT = { target: "esnext", lib: ["esnext"], module: "preserve", moduleResolution: "bundler" };

/** A program over some declaration files and all that they import. Paths are relative to `folder`. */
export function openFiles(rootFiles: readonly string[], folder: string): Compiler {
  const names = rootFiles.map((name) => path.resolve(folder, name));
  // `folder` may be an unpacked tarball, from which no code may be loaded.
  return toolchainFor()
    .compileFiles(path.resolve(folder), names, { ...LENIENT, strict: true, types: [], noEmit: true })
    .compiler();
}

export function openProject(tsconfigPath: string): OpenedProject {
  const configPath = path.resolve(tsconfigPath);
  const toolchain = toolchainFor(path.dirname(configPath));
  const config = toolchain.readConfig(configPath);
  return {
    ...settingsOf(config),
    config,
    compiler: lazy(() => config.compile().compiler()),
    unbuiltReferences: () => config.references.filter((name) => !isBuilt(toolchain.readConfig(name))),
  };
}

export function settingsOf({ path: configPath, settings, errors, rootFiles, references }: Config): ProjectSettings {
  const [entry] = findEntries(settings.plugins);
  const configErrors = errors.filter(({ code }) => !NO_INPUTS.includes(code)).map(describe);
  return { ...readOptions(entry), configPath, configErrors, hasEntry: entry !== undefined, rootFiles, references };
}

function describe({ place, message }: Reported): string {
  const text = message.replace(/\n\s*/g, " ");
  return place ? `${path.basename(place.file)}(${place.line},${place.column}): ${text}` : text;
}

/** A referenced project is composite, so its `rootDir` is the tsconfig's folder unless it names another. */
function isBuilt({ path: configPath, settings, rootFiles }: Config): boolean {
  const { outFile, declarationDir, outDir, rootDir = path.dirname(configPath) } = settings as Record<string, string>;
  if (outFile !== undefined) return fs.existsSync(outFile.replace(/\.js$/, ".d.ts"));
  return rootFiles
    .filter((name) => !/\.json$|\.d\.([cm]?ts|[^./\\]+\.ts)$/.test(name))
    .map((name) => path.resolve(declarationDir ?? outDir ?? rootDir, path.relative(rootDir, name)))
    .every((name) => fs.existsSync(name.replace(/\.([cm]?)[jt]sx?$/, ".d.$1ts")));
}

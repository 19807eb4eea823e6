import fs from "node:fs";
import path from "node:path";
import { findEntries } from "../options/entries";
import { type ReadOptions, readOptions } from "../options/read-options";
import type { Config, Reported } from "../toolchain";

/** A tsconfig that has been read. Every path is absolute. */
export interface ProjectSettings extends ReadOptions {
  config: Config;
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

/** "No inputs were found" and "The 'files' list is empty": such a project has no calls, which is no fault. */
const NO_INPUTS = [18002, 18003];

export function settingsOf(config: Config): ProjectSettings {
  const { path: configPath, settings, errors, rootFiles, references } = config;
  const [entry] = findEntries(settings.plugins);
  const configErrors = errors.filter(({ code }) => !NO_INPUTS.includes(code)).map(describe);
  return {
    ...readOptions(entry),
    config,
    configPath,
    configErrors,
    hasEntry: entry !== undefined,
    rootFiles,
    references,
  };
}

function describe({ place, message }: Reported): string {
  const text = message.replace(/\n\s*/g, " ");
  return place ? `${path.basename(place.file)}(${place.line},${place.column}): ${text}` : text;
}

/** A referenced project is composite, so its `rootDir` is the tsconfig's folder unless it names another. */
export function isBuilt({ path: configPath, settings, rootFiles }: Config): boolean {
  const { outFile, declarationDir, outDir, rootDir = path.dirname(configPath) } = settings as Record<string, string>;
  if (outFile !== undefined) return fs.existsSync(outFile.replace(/\.js$/, ".d.ts"));
  return rootFiles
    .filter((name) => !/\.json$|\.d\.([cm]?ts|[^./\\]+\.ts)$/.test(name))
    .map((name) => path.resolve(declarationDir ?? outDir ?? rootDir, path.relative(rootDir, name)))
    .every((name) => fs.existsSync(name.replace(/\.([cm]?)[jt]sx?$/, ".d.$1ts")));
}

import path from "node:path";
import type { TypeScript } from "../../compiler/classic";
import { findEntries } from "../../options/entry";

/** As much of a tsconfig as a run on a warm cache needs. Paths are absolute. */
export interface Listing {
  rootFiles: ReadonlySet<string>;
  references: string[];
  hasEntry: boolean;
  /** The tsconfig with the inline options in it, if there are any. */
  mergedText: string | undefined;
}

/**
 * `inlineOptions` are laid over the file's `compilerOptions`, as ts-jest does. With them, the file need
 * not exist. Faults are left to be reported when the program is bound.
 */
export function readListing(typescript: TypeScript, configPath: string, inlineOptions: object | undefined): Listing {
  const { sys } = typescript;
  const mergedText = inlineOptions && merge(typescript, configPath, inlineOptions);
  const parsed = typescript.getParsedCommandLineOfConfigFile(configPath.replaceAll(path.sep, "/"), undefined, {
    ...sys,
    readFile: (name) => (path.resolve(name) === configPath ? mergedText : undefined) ?? sys.readFile(name),
    onUnRecoverableConfigFileDiagnostic: () => undefined,
  });
  const { fileNames = [], projectReferences = [], options } = parsed ?? {};
  return {
    rootFiles: new Set(fileNames.map((name) => path.resolve(name))),
    references: projectReferences.map((one) => path.resolve(typescript.resolveProjectReferencePath(one))),
    hasEntry: findEntries(options?.plugins).length > 0,
    mergedText,
  };
}

function merge(typescript: TypeScript, configPath: string, inlineOptions: object): string | undefined {
  const read = typescript.parseConfigFileTextToJson(configPath, typescript.sys.readFile(configPath) ?? "{}");
  if (read.error) return undefined;
  const config = (read.config ?? {}) as { compilerOptions?: object };
  return JSON.stringify({ ...config, compilerOptions: { ...config.compilerOptions, ...inlineOptions } });
}

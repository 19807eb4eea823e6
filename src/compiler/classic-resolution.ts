import type ts from "typescript";
import { memoize } from "../base";
import {
  CALLER_FOLDER,
  INSTALL_FOLDER,
  type PackageImport,
  resolutionOptions,
  specifierOf,
  typedFileOf,
} from "./package-imports";

export function resolveInPackage(
  typescript: typeof ts,
  folder: string,
  imports: readonly PackageImport[],
): (string | undefined)[] {
  const { sys, ModuleKind, ModuleResolutionKind } = typescript;
  const isInPackage = (name: string): boolean => `${name}/`.startsWith(`${INSTALL_FOLDER}/`);
  const onDisk = (name: string): string => folder + name.slice(INSTALL_FOLDER.length);
  const host: ts.ModuleResolutionHost = {
    fileExists: memoize((name) => isInPackage(name) && sys.fileExists(onDisk(name))),
    readFile: (name) => sys.readFile(onDisk(name)),
    directoryExists: memoize((name) =>
      isInPackage(name) ? sys.directoryExists(onDisk(name)) : INSTALL_FOLDER.startsWith(name),
    ),
    getCurrentDirectory: () => CALLER_FOLDER,
  };
  // Only the parsed package.json files are shared, since each import has its own options.
  const packageJsons = typescript.createModuleResolutionCache(CALLER_FOLDER, (name) => name).getPackageJsonInfoCache();
  return imports.map((one) => {
    const options = {
      ...resolutionOptions(one),
      module: ModuleKind.ESNext,
      moduleResolution: ModuleResolutionKind.Bundler,
    };
    const cache = typescript.createModuleResolutionCache(CALLER_FOLDER, (name) => name, undefined, packageJsons);
    const mode = one.mode === "import" ? ModuleKind.ESNext : ModuleKind.CommonJS;
    const caller = `${CALLER_FOLDER}/main.ts`;
    const { resolvedModule } = typescript.resolveModuleName(
      specifierOf(one),
      caller,
      options,
      host,
      cache,
      undefined,
      mode,
    );
    return typedFileOf(resolvedModule?.resolvedFileName);
  });
}

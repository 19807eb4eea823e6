import { groupBy } from "../base";
import { askInBatches } from "./native-batches";
import type { NativeModules } from "./native-modules";
import {
  CALLER_FOLDER,
  INSTALL_FOLDER,
  type PackageImport,
  resolutionOptions,
  specifierOf,
  typedFileOf,
} from "./package-imports";

export function resolveInPackage(
  { api, fs, sync }: NativeModules,
  folder: string,
  imports: readonly PackageImport[],
): (string | undefined)[] {
  const { ModuleKind, ModuleResolutionKind } = sync;
  const symlinks = { [INSTALL_FOLDER]: { target: folder, host: true } };
  const snapshot = api.createSnapshot({ fileSystem: fs.createFileSystemLayer([], { symlinks }) });
  const files = new Map<PackageImport, string | undefined>();
  for (const group of groupBy(imports, ({ conditions }) => JSON.stringify(conditions)).values()) {
    const resolver = api.createModuleResolver({
      ...resolutionOptions(group[0] as PackageImport),
      module: ModuleKind.ESNext,
      moduleResolution: ModuleResolutionKind.Bundler,
    });
    const answers = askInBatches(api, group, (one) => {
      const mode = one.mode === "import" ? ModuleKind.ESNext : ModuleKind.CommonJS;
      return resolver.resolveModuleName.gen(specifierOf(one), CALLER_FOLDER, mode, { snapshot });
    });
    group.forEach((one, index) => files.set(one, typedFileOf(answers[index]?.resolvedModule?.resolvedFileName)));
    resolver.dispose();
  }
  snapshot.dispose();
  return imports.map((one) => files.get(one));
}

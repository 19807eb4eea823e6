import fs from "node:fs";
import path from "node:path";
import type { Compilation, Compiler, NormalModule, WebpackPluginInstance } from "webpack";
import {
  COMPONENT,
  INSTALLED,
  MANIFEST_NAME,
  OWN_VERSION,
  PACKAGE_NAME,
  SCRIPT,
  Workspace,
  formatMessage,
  isError,
} from "../../project";
import { isCode } from "./loader-context";
import { fileOf } from "./module-ids";
import { type BundlerOptions, checkOptions } from "./options";
import type { BindingContext } from "./webpack-loader";

const LOADER = require.resolve("./webpack-loader");
/** The end of that path, which no escaping changes. */
const LOADER_NAME = LOADER.split(path.sep).slice(-3).join(path.sep);

/** Binds omitted arguments in webpack or Rspack, before any loader runs. */
export function inlineDefaults(options?: BundlerOptions): WebpackPluginInstance {
  const { tsconfig } = checkOptions(options);
  return { apply: (compiler) => setUp(compiler, tsconfig) };
}

function setUp(compiler: Compiler, tsconfig: string | undefined): void {
  const workspace = new Workspace(compiler.context, tsconfig);
  const { hooks, webpack } = compiler;
  const isRspack = "rspackVersion" in webpack;

  // The last rule's loader runs first, and other plugins add rules too.
  hooks.afterEnvironment.tap(PACKAGE_NAME, () => {
    // Rspack knows a cached module by its loaders' queries, and cannot see what else would bind it differently.
    const options = isRspack ? `key=${encodeURIComponent(`${OWN_VERSION} ${tsconfig ?? ""}`)}` : undefined;
    // In a request, `#` starts a fragment unless it is escaped.
    const loader = LOADER.replaceAll("#", isRspack ? "\u200b#" : "\0#");
    compiler.options.module.rules.push({
      test: [SCRIPT, COMPONENT],
      exclude: INSTALLED,
      enforce: "pre",
      use: [{ loader, options }],
    });
  });

  // Unlike `thisCompilation`, this is called for child compilers too.
  hooks.compilation.tap(PACKAGE_NAME, (compilation) => {
    const { loader, needBuild } = webpack.NormalModule.getCompilationHooks(compilation);
    loader.tap(PACKAGE_NAME, (context) => void ((context as BindingContext).inlineDefaults = { workspace, isRspack }));
    if (isRspack) return;
    // webpack asks this when it would take a module from its cache, in memory or on disk.
    needBuild.tap(PACKAGE_NAME, (module) => (isStale(workspace, module) ? true : undefined));
  });

  hooks.thisCompilation.tap(PACKAGE_NAME, (compilation) => {
    workspace.startBuild();
    const stage = webpack.Compilation.PROCESS_ASSETS_STAGE_ADDITIONAL;
    compilation.hooks.processAssets.tap({ name: PACKAGE_NAME, stage }, () => {
      if (isRspack) meetCachedModules(workspace, compilation);
      finish(workspace, compilation);
    });
  });

  // webpack leaves an earlier build's files in place.
  hooks.afterEmit.tap(PACKAGE_NAME, (compilation) => {
    if (!compilation.getAsset(MANIFEST_NAME) && compilation.errors.length === 0) {
      workspace.storeManifest(outputFolder(compilation));
    }
  });

  hooks.shutdown.tap(PACKAGE_NAME, () => workspace.close());
}

/** No loader runs for a module that Rspack has kept, and its project still has diagnostics and a manifest. */
function meetCachedModules(workspace: Workspace, compilation: Compilation): void {
  for (const module of compilation.modules as Iterable<NormalModule>) {
    const file = fileOfModule(module);
    if (file !== undefined && isCode(module) && module.identifier().includes(LOADER_NAME)) workspace.rewrite(file);
  }
}

/** Only a module that comes from a file has a `resource`. */
function fileOfModule({ resource }: Partial<NormalModule>): string | undefined {
  return resource ? fileOf(resource.replace(/[\0\u200b]([#?])/g, "$1")) : undefined;
}

function isStale(workspace: Workspace, module: NormalModule): boolean {
  if (!isCode(module) || !module.loaders.some(({ loader }) => loader.endsWith(LOADER_NAME))) return false;
  const file = fileOfModule(module);
  return (file === undefined ? undefined : workspace.rewrite(file)?.stamp) !== module.buildInfo?.[PACKAGE_NAME];
}

function finish(workspace: Workspace, compilation: Compilation): void {
  const { WebpackError, sources } = compilation.compiler.webpack;
  for (const module of compilation.modules) workspace.checkComponent(fileOfModule(module) ?? "");
  for (const file of workspace.watchFiles()) {
    (fs.existsSync(file) ? compilation.fileDependencies : compilation.missingDependencies).add(file);
  }
  const messages = workspace.messages();
  for (const message of messages) {
    (isError(message) ? compilation.errors : compilation.warnings).push(new WebpackError(formatMessage(message)));
  }
  const manifest = messages.some(isError) ? undefined : workspace.manifest(outputFolder(compilation));
  if (manifest !== undefined) compilation.emitAsset(MANIFEST_NAME, new sources.RawSource(manifest));
}

function outputFolder(compilation: Compilation): string {
  return compilation.getPath(compilation.compiler.outputPath);
}

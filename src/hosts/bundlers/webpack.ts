import fs from "node:fs";
import { createWebpackPlugin } from "unplugin";
import type { Compilation, Compiler, NormalModule, WebpackPluginInstance } from "webpack";
import {
  COMPONENT,
  INSTALLED,
  MANIFEST_NAME,
  PACKAGE_NAME,
  SCRIPT,
  Workspace,
  formatMessage,
  isError,
} from "../../project";
import { fileOf, rewriteModule } from "./module-ids";
import { type BundlerOptions, checkOptions } from "./options";
import { type BindingContext, isCode } from "./webpack-loader";

const LOADER = require.resolve("./webpack-loader");

/** Binds omitted arguments, before any loader runs. */
export function inlineDefaults(options?: BundlerOptions): WebpackPluginInstance {
  const { tsconfig } = checkOptions(options);
  return createWebpackPlugin(() => ({ name: PACKAGE_NAME, webpack: (compiler) => setUp(compiler, tsconfig) }))();
}

function setUp(compiler: Compiler, tsconfig: string | undefined): void {
  const workspace = new Workspace(compiler.context, tsconfig);
  const { hooks, webpack } = compiler;

  // The last rule's loader runs first, and other plugins add rules too.
  hooks.afterEnvironment.tap(PACKAGE_NAME, () => {
    compiler.options.module.rules.push({
      test: [SCRIPT, COMPONENT],
      exclude: INSTALLED,
      enforce: "pre",
      loader: LOADER,
    });
  });

  // Unlike `thisCompilation`, this is called for child compilers too.
  hooks.compilation.tap(PACKAGE_NAME, (compilation) => {
    const { loader, needBuild } = webpack.NormalModule.getCompilationHooks(compilation);
    loader.tap(PACKAGE_NAME, (context) => void ((context as BindingContext).inlineDefaults = workspace));
    // webpack asks this when it would take a module from its cache, in memory or on disk.
    needBuild.tap(PACKAGE_NAME, (module) => (isStale(workspace, module) ? true : undefined));
  });

  hooks.thisCompilation.tap(PACKAGE_NAME, (compilation) => {
    workspace.startBuild();
    const stage = webpack.Compilation.PROCESS_ASSETS_STAGE_ADDITIONAL;
    compilation.hooks.processAssets.tap({ name: PACKAGE_NAME, stage }, () => finish(workspace, compilation));
  });

  // webpack leaves an earlier build's files in place.
  hooks.afterEmit.tap(PACKAGE_NAME, (compilation) => {
    if (!compilation.getAsset(MANIFEST_NAME) && compilation.errors.length === 0) {
      workspace.storeManifest(outputFolder(compilation));
    }
  });

  hooks.shutdown.tap(PACKAGE_NAME, () => workspace.close());
}

function isStale(workspace: Workspace, module: NormalModule): boolean {
  if (!isCode(module) || !module.loaders.some(({ loader }) => loader === LOADER)) return false;
  return rewriteModule(workspace, module.resource)?.stamp !== module.buildInfo?.[PACKAGE_NAME];
}

function finish(workspace: Workspace, compilation: Compilation): void {
  const { NormalModule, WebpackError, sources } = compilation.compiler.webpack;
  for (const module of compilation.modules)
    if (module instanceof NormalModule) workspace.checkComponent(fileOf(module.resource) ?? "");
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

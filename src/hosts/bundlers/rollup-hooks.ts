import path from "node:path";
import type { Plugin, PluginContext } from "rollup";
import { PACKAGE_NAME, type Rewrite, type Workspace, failure, formatMessage, isError } from "../../project";
import { rewriteModule } from "./module-ids";

/** The hooks of a build, for Rollup and for `vite build`. */
export function buildHooks(workspace: () => Workspace): Omit<Plugin, "name"> {
  let watched: number | undefined;
  // tsdown runs a build for each format at once, and none may forget the projects that another has met.
  let running = 0;
  return {
    buildStart() {
      watched = undefined;
      if (running++ === 0) workspace().startBuild();
      else workspace().detectChanges();
    },

    transform: {
      order: "pre",
      handler(code, id) {
        const rewrite = rewriteModule(workspace(), id, code);
        if (!rewrite) return null;
        // What is left of a broken module may not parse, and that error would hide ours.
        if (rewrite.errors.length > 0) report(this, workspace(), true);
        return { ...transformResult(rewrite), meta: { [PACKAGE_NAME]: { stamp: rewrite.stamp } } };
      },
    },

    shouldTransformCachedModule({ id, meta }) {
      const cached = meta[PACKAGE_NAME] as { stamp: string } | undefined;
      // `false` would keep later plugins from being asked.
      return rewriteModule(workspace(), id)?.stamp === cached?.stamp ? null : true;
    },

    // Unlike `transform`, this is called for a cached module too.
    moduleParsed() {
      if (watchesLate(this) || watched === workspace().revision()) return;
      watched = workspace().revision();
      for (const file of workspace().watchFiles()) this.addWatchFile(file);
    },

    buildEnd(error) {
      running = Math.max(0, running - 1);
      if (!error) report(this, workspace(), watchesLate(this));
    },

    writeBundle({ dir, file }) {
      const folder = dir ?? (file === undefined ? undefined : path.dirname(file));
      if (folder !== undefined) workspace().storeManifest(path.resolve(folder));
    },

    closeBundle() {
      if (!this.meta.watchMode && running === 0) workspace().close();
    },

    closeWatcher: () => workspace().close(),
  };
}

export function transformResult({ file, output }: Rewrite): { code: string; map: string } | undefined {
  return output && { code: output.code, map: JSON.stringify(output.map(file)) };
}

/** Before 4.6, Rollup takes no file to watch in `buildEnd`. */
function watchesLate({ meta }: PluginContext): boolean {
  return !/^(3\.|4\.[0-5]\.)/.test(meta.rollupVersion);
}

function report(context: PluginContext, workspace: Workspace, canWatch: boolean): void {
  const watchFiles = workspace.watchFiles();
  for (const file of canWatch ? watchFiles : []) context.addWatchFile(file);
  const messages = workspace.messages();
  for (const message of messages.filter((one) => !isError(one))) {
    context.warn({ message: formatMessage(message), pluginCode: message.rule });
  }
  const errors = messages.filter(isError);
  // After an error at the end of a first build, Rollup watches only the files that the error names.
  if (errors.length > 0) context.error(Object.assign(failure(errors), { watchFiles }));
}

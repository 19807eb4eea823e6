import path from "node:path";
import type { Plugin, PluginContext } from "rollup";
import { PACKAGE_NAME } from "../../options";
import type { Bundle } from "./bundle";
import { storeBundleManifest } from "./manifest";
import { failure, formatMessage, isError } from "./messages";
import type { Rewrite } from "./rewrite";

/** The hooks of a build, for Rollup and for `vite build`. */
export function buildHooks(bundle: () => Bundle): Omit<Plugin, "name"> {
  return {
    buildStart: () => bundle().startBuild(),

    transform: {
      order: "pre",
      handler(code, id) {
        const rewrite = bundle().rewrite(id, code);
        if (!rewrite) return null;
        // What is left of a broken module may not parse, and that error would hide ours.
        if (rewrite.errors.length > 0) report(this, bundle());
        return { ...transformResult(rewrite), meta: { [PACKAGE_NAME]: { stamp: rewrite.stamp } } };
      },
    },

    shouldTransformCachedModule({ id, meta }) {
      const cached = meta[PACKAGE_NAME] as { stamp: string } | undefined;
      // `false` would keep later plugins from being asked.
      return bundle().rewrite(id)?.stamp === cached?.stamp ? null : true;
    },

    buildEnd(error) {
      if (!error) report(this, bundle());
    },

    writeBundle({ dir, file }) {
      const folder = dir ?? (file === undefined ? undefined : path.dirname(file));
      if (folder !== undefined) storeBundleManifest(bundle(), path.resolve(folder));
    },

    closeBundle() {
      if (!this.meta.watchMode) bundle().close();
    },

    closeWatcher: () => bundle().close(),
  };
}

export function transformResult({ file, output }: Rewrite): { code: string; map: string } | undefined {
  return output && { code: output.code, map: JSON.stringify(output.map(file)) };
}

function report(context: PluginContext, bundle: Bundle): void {
  const watchFiles = bundle.watchFiles();
  for (const file of watchFiles) context.addWatchFile(file);
  const messages = bundle.messages();
  for (const message of messages.filter((one) => !isError(one))) {
    context.warn({ message: formatMessage(message), pluginCode: message.rule });
  }
  const errors = messages.filter(isError);
  // After an error at the end of a first build, Rollup watches only the files that the error names.
  if (errors.length > 0) context.error(Object.assign(failure(errors), { watchFiles }));
}

import fs from "node:fs";
import type { Plugin, TransformHook } from "rollup";
import { Declarations, INSTALLED, PACKAGE_NAME, Workspace, formatMessage } from "../../project";
import { type BundlerOptions, checkOptions } from "./options";
import { buildHooks } from "./rollup-hooks";

/** It names none of Rolldown's types, so that it checks in a project that has only tsdown. */
export interface RolldownPlugin {
  name: string;
}

interface InputOptions {
  cwd?: string;
  plugins?: unknown;
}

interface TsdownConfig {
  inputOptions?:
    | InputOptions
    | ((options: InputOptions, format: string, context: { cjsDts: boolean }) => Promise<InputOptions | undefined>);
}

const DECLARATION = /\.d\.([cm]?)ts$/;

/** Binds omitted arguments in Rolldown and tsdown, and publishes the tags in bundled declarations. */
export function inlineDefaults(options?: BundlerOptions): RolldownPlugin {
  const { tsconfig } = checkOptions(options);
  let root = process.cwd();
  let opened: Workspace | undefined;
  const workspace = (): Workspace => (opened ??= new Workspace(root, tsconfig));
  const hooks = buildHooks(workspace);
  const { handler } = hooks.transform as { handler: TransformHook };
  const load = loadDeclarations(workspace);
  const plugin: Plugin & { tsdownConfig(config: TsdownConfig): void } = {
    ...hooks,
    name: PACKAGE_NAME,
    options: (options) => void (root = (options as InputOptions).cwd ?? root),
    load,
    // It serves only an old Rollup, and would cost a call from Rust for each module.
    moduleParsed: undefined,
    transform: {
      order: "pre",
      handler(code, id, ...rest) {
        return DECLARATION.test(id) ? null : handler.call(this, code, id, ...rest);
      },
    },
    tsdownConfig(config) {
      // In watch mode, either build may be the first to start after an edit.
      const buildStart = (): void => workspace().detectChanges();
      joinEveryBuild(config, { name: `${PACKAGE_NAME}:declarations`, options: plugin.options, buildStart, load });
    },
  };
  return plugin;
}

/** rolldown-plugin-dts loads `a.d.ts` to get the declarations of `a.ts`. This answers first where there are tags. */
function loadDeclarations(workspace: () => Workspace): Plugin["load"] {
  let declarations: Declarations | undefined;
  return {
    order: "pre",
    filter: { id: DECLARATION },
    handler(id) {
      const source = sourceOf(id);
      if (source === undefined) return null;
      const published = (declarations ??= new Declarations(workspace())).of(source);
      if (published.kind === "failed") this.warn(formatMessage(published.warning));
      if (published.kind !== "tagged") return null;
      for (const file of published.dependencies) this.addWatchFile(file);
      return { code: published.code, map: published.map };
    },
  };
}

function sourceOf(id: string): string | undefined {
  if (!DECLARATION.test(id) || INSTALLED.test(id) || fs.existsSync(id)) return undefined;
  return [".$1ts", ".tsx", ".$1js", ".jsx"].map((ending) => id.replace(DECLARATION, ending)).find(fs.existsSync);
}

/** tsdown makes the declarations for CommonJS in a build of their own, without the user's plugins. */
function joinEveryBuild(config: TsdownConfig, plugin: Plugin): void {
  const own = config.inputOptions;
  // tsdown merges an object into its defaults in a way of its own, which a function would have to copy.
  if (typeof own !== "function") return void (config.inputOptions = { ...own, plugins: [own?.plugins, plugin].flat() });
  config.inputOptions = async (defaults, format, context) => {
    const options = (await own(defaults, format, context)) ?? defaults;
    return { ...options, plugins: [options.plugins, plugin] };
  };
}

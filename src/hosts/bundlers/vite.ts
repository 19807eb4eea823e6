import { createVitePlugin } from "unplugin";
import type { DevEnvironment, Plugin, ViteDevServer } from "vite" with { "resolution-mode": "import" };
import { PACKAGE_NAME, Workspace, failure } from "../../project";
import { type BundlerOptions, checkOptions } from "./options";
import { buildHooks, transformResult } from "./rollup-hooks";
import { ServedModules } from "./vite-server";

/** What Vitest passes to `configureVitest`. */
interface VitestContext {
  vitest: { vite: ViteDevServer };
  experimental_defineCacheKeyGenerator?: (
    key: (module: { id: string; sourceCode: string; environment: DevEnvironment }) => unknown,
  ) => void;
}

const CHANGES = { create: "created", update: "changed", delete: "deleted" } as const;

/** Binds omitted arguments in Vite's builds and dev server, and in Vitest. */
export function inlineDefaults(options?: BundlerOptions): Plugin[] {
  const { tsconfig } = checkOptions(options);
  return createVitePlugin<undefined, true>(() =>
    [forBuilds(tsconfig), forServers(tsconfig)].map((vite) => ({ name: PACKAGE_NAME, enforce: "pre", vite })),
  )() as Plugin[];
}

function forBuilds(tsconfig: string | undefined): Partial<Plugin> {
  let root = process.cwd();
  let workspace: Workspace | undefined;
  return {
    ...(buildHooks(() => (workspace ??= new Workspace(root, tsconfig))) as Partial<Plugin>),
    apply: "build",
    configResolved: (config) => void (root = config.root),
  };
}

function forServers(tsconfig: string | undefined): Partial<Plugin> & { configureVitest(context: VitestContext): void } {
  let modules: ServedModules | undefined;
  let testWatcher: ViteDevServer["watcher"] | undefined;
  return {
    apply: "serve",

    configureServer(server) {
      modules = new ServedModules(new Workspace(server.config.root, tsconfig), server);
      if (testWatcher) modules.followTestWatcher(testWatcher);
    },

    configureVitest({ vitest, experimental_defineCacheKeyGenerator: defineCacheKey }) {
      // This comes before `configureServer` for Vitest's root, and after it for each of its projects.
      testWatcher = vitest.vite.watcher;
      modules?.followTestWatcher(testWatcher);
      defineCacheKey?.(({ id, sourceCode, environment }) => modules?.serve(id, sourceCode, environment)?.stamp);
    },

    transform: {
      order: "pre",
      handler(code, id) {
        const rewrite = modules?.serve(id, code, this.environment as DevEnvironment | undefined);
        if (rewrite?.errors.length) this.error(failure(rewrite.errors));
        return rewrite && transformResult(rewrite);
      },
    },

    watchChange: (file, { event }) => modules?.fileChanged(file, CHANGES[event]),

    hotUpdate(update) {
      const stale = modules?.takeStale(this.environment) ?? [];
      return stale.length > 0 ? [...new Set([...update.modules, ...stale])] : undefined;
    },

    closeBundle: () => modules?.close(),
  };
}

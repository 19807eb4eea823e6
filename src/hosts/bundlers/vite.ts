import type { DevEnvironment, Plugin, ViteDevServer } from "vite" with { "resolution-mode": "import" };
import { PACKAGE_NAME, Workspace, failure } from "../../project";
import { type BundlerOptions, checkOptions } from "./options";
import { rewriteModule } from "./module-ids";
import { buildHooks, transformResult } from "./rollup-hooks";
import { ServedModules } from "./vite-server";

type DefineCacheKey = (
  key: (module: { id: string; sourceCode: string; environment: DevEnvironment }) => unknown,
) => void;

/** What Vitest passes to `configureVitest`. */
interface VitestContext {
  vitest: { vite: ViteDevServer };
  defineCacheKeyGenerator?: DefineCacheKey;
  /** Its name in Vitest 4. */
  experimental_defineCacheKeyGenerator?: DefineCacheKey;
}

const CHANGES = { create: "created", update: "changed", delete: "deleted" } as const;

/** Binds omitted arguments in Vite's builds and dev server, and in Vitest. */
export function inlineDefaults(options?: BundlerOptions): Plugin[] {
  const { tsconfig } = checkOptions(options);
  return [forBuilds(tsconfig), forServers(tsconfig)].map((hooks) => ({ name: PACKAGE_NAME, enforce: "pre", ...hooks }));
}

function forBuilds(tsconfig: string | undefined): Partial<Plugin> {
  let root = process.cwd();
  let opened: Workspace | undefined;
  const workspace = (): Workspace => (opened ??= new Workspace(root, tsconfig));
  return {
    ...(buildHooks(workspace) as Partial<Plugin>),
    apply: "build",
    config: () => ({ worker: { plugins: () => [forWorkers(workspace)] } }),
    configResolved: (config) => void (root = config.root),
  };
}

/** A worker is bundled apart, in the middle of the main build. That one reports the warnings and writes the manifest. */
function forWorkers(workspace: () => Workspace): Plugin {
  return {
    name: `${PACKAGE_NAME}:worker`,
    enforce: "pre",
    transform: {
      order: "pre",
      handler(code, id) {
        // The user has listed the plugin in `worker.plugins` too.
        if (this.getModuleInfo(id)?.meta[PACKAGE_NAME]) return undefined;
        const rewrite = rewriteModule(workspace(), id, code);
        if (rewrite?.errors.length) this.error(failure(rewrite.errors));
        return rewrite && transformResult(rewrite);
      },
    },
    buildEnd() {
      // Vite keeps a worker's bundle until one of these changes.
      for (const file of workspace().watchFiles()) this.addWatchFile(file);
    },
  };
}

function forServers(tsconfig: string | undefined): Partial<Plugin> & { configureVitest(context: VitestContext): void } {
  // A restart may keep this plugin, and closes the old server only after it has configured the new one.
  const servers: ServedModules[] = [];
  const serverOf = (environment: unknown): ServedModules | undefined =>
    servers.find((modules) => modules.has(environment)) ?? servers.at(-1);
  let testWatcher: ViteDevServer["watcher"] | undefined;
  return {
    apply: "serve",

    configureServer(server) {
      const modules = new ServedModules(new Workspace(server.config.root, tsconfig), server);
      servers.push(modules);
      if (testWatcher) modules.followTestWatcher(testWatcher);
    },

    configureVitest(context) {
      // This may come before or after `configureServer`, by Vitest's version and by whether it is for a project.
      testWatcher = context.vitest.vite.watcher;
      for (const modules of servers) modules.followTestWatcher(testWatcher);
      (context.defineCacheKeyGenerator ?? context.experimental_defineCacheKeyGenerator)?.(
        ({ id, sourceCode, environment }) => serverOf(environment)?.serve(id, sourceCode, environment)?.stamp,
      );
    },

    transform: {
      order: "pre",
      handler(code, id) {
        const environment = this.environment as DevEnvironment | undefined;
        const rewrite = serverOf(environment)?.serve(id, code, environment);
        if (rewrite?.errors.length) this.error(failure(rewrite.errors));
        return rewrite && transformResult(rewrite);
      },
    },

    async watchChange(file, { event }) {
      await Promise.all(servers.map((modules) => modules.fileChanged(file, CHANGES[event])));
    },

    hotUpdate: {
      // Vue's plugin keeps only the blocks whose written text has changed.
      order: "post",
      handler(update) {
        const stale = serverOf(this.environment)?.takeStale(this.environment) ?? [];
        return stale.length > 0 ? [...new Set([...update.modules, ...stale])] : undefined;
      },
    },

    closeBundle() {
      // Vite 5 has no environments, and there the oldest server is the one that closes.
      const environment = this.environment as unknown;
      const index = environment ? servers.findIndex((modules) => modules.has(environment)) : 0;
      if (index >= 0) servers.splice(index, 1)[0]?.close();
    },
  };
}

import path from "node:path";
import { setImmediate as nextTurn } from "node:timers/promises";
import type { DevEnvironment, EnvironmentModuleNode, ViteDevServer } from "vite" with { "resolution-mode": "import" };
import { type FileChange, MAY_BE_INPUT } from "../live-project/live-project";
import type { Bundle, Rewrite } from "./bundle";
import { formatMessage, isError } from "./messages";
import { INSTALLED } from "./module-ids";

type Watcher = ViteDevServer["watcher"];

/**
 * Keeps a dev server's modules current. Any edit may change any binding, as a new override does, so
 * after each one the modules that were served are bound again, and those whose text differs are replaced.
 */
export class ServedModules {
  private readonly served = new Map<string, { stamp: string | undefined; changedText: string | undefined }>();
  private readonly awaitingUpdate = new Map<DevEnvironment, Set<EnvironmentModuleNode>>();
  private readonly watched = new Set<string>();
  private logged = new Set<string>();
  private sweep: Promise<void> | undefined;
  private testWatcher: Watcher | undefined;
  private published: number | undefined;
  private isClosed = false;

  constructor(
    private readonly bundle: Bundle,
    private readonly server: ViteDevServer,
  ) {}

  /** Vitest reruns tests on its own watcher's events, and all its projects share that one watcher. */
  followTestWatcher(watcher: Watcher): void {
    this.testWatcher = watcher;
    const events = { add: "created", change: "changed", unlink: "deleted" } as const;
    for (const [event, change] of Object.entries(events)) {
      watcher.on(event, (file: string) => void this.fileChanged(file, change));
    }
  }

  serve(id: string, code: string): Rewrite | undefined {
    const rewrite = this.bundle.rewrite(id, code);
    if (rewrite) this.served.set(id, { stamp: rewrite.stamp, changedText: rewrite.isFromDisk ? undefined : code });
    this.publish();
    return rewrite;
  }

  /** Changes that arrive together, as when a branch is checked out, share one sweep. */
  fileChanged(file: string, change: FileChange): Promise<void> {
    if (this.isClosed) return Promise.resolve();
    this.bundle.reportChange(file, change);
    if (!MAY_BE_INPUT.test(file)) return Promise.resolve();
    return (this.sweep ??= nextTurn().then(() => {
      this.sweep = undefined;
      if (!this.isClosed) this.replaceStale();
    }));
  }

  /** The modules that a hot update should take along. */
  takeStale(environment: DevEnvironment): EnvironmentModuleNode[] {
    const modules = [...(this.awaitingUpdate.get(environment) ?? [])];
    this.awaitingUpdate.delete(environment);
    return modules;
  }

  close(): void {
    this.isClosed = true;
    this.bundle.close();
  }

  private replaceStale(): void {
    try {
      for (const [id, module] of this.served) {
        const rewrite = this.bundle.rewrite(id, module.changedText);
        if (rewrite?.stamp === module.stamp) continue;
        module.stamp = rewrite?.stamp;
        if (rewrite) this.invalidate(id, rewrite.file);
        else this.served.delete(id);
      }
      this.publish();
    } catch (error) {
      // No request is waiting for this, and an unhandled rejection would end the server.
      this.server.config.logger.error(error instanceof Error ? error.message : String(error));
    }
  }

  private invalidate(id: string, file: string): void {
    // Vite 5 has no environments.
    const environments = Object.values((this.server as Partial<ViteDevServer>).environments ?? {});
    for (const environment of environments) {
      const module = environment.moduleGraph.getModuleById(id);
      if (!module) continue;
      environment.moduleGraph.invalidateModule(module);
      this.awaitingUpdate.set(environment, (this.awaitingUpdate.get(environment) ?? new Set()).add(module));
    }
    if (this.testWatcher ?? environments.length === 0) (this.testWatcher ?? this.server.watcher).emit("change", file);
  }

  /** Logs what is new, and watches the files that Vite does not: those outside its root that it never loads. */
  private publish(): void {
    if (this.published === this.bundle.revision()) return;
    this.published = this.bundle.revision();
    const { logger, root } = this.server.config;
    const messages = new Map(this.bundle.messages().map((message) => [formatMessage(message), message]));
    for (const [text, message] of messages) {
      if (!this.logged.has(text)) logger[isError(message) ? "error" : "warn"](text);
    }
    this.logged = new Set(messages.keys());

    const inside = path.join(root, path.sep);
    const isUnwatched = (file: string): boolean =>
      !file.startsWith(inside) && !INSTALLED.test(file) && !this.watched.has(file);
    const files = this.bundle.watchFiles().filter(isUnwatched);
    for (const file of files) this.watched.add(file);
    if (files.length > 0) (this.testWatcher ?? this.server.watcher).add(files);
  }
}

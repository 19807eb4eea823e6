import path from "node:path";
import { setTimeout as delay, setImmediate as nextTurn } from "node:timers/promises";
import type { DevEnvironment, EnvironmentModuleNode, ViteDevServer } from "vite" with { "resolution-mode": "import" };
import {
  COMPONENT,
  type FileChange,
  INSTALLED,
  MAY_BE_INPUT,
  type Rewrite,
  type Workspace,
  formatMessage,
  isError,
} from "../../project";
import { rewriteModule } from "./module-ids";

type Watcher = ViteDevServer["watcher"];

interface Served extends Pick<Rewrite, "file" | "reads" | "imports" | "values"> {
  changedText: string | undefined;
  /** What each environment holds. Vite 5 has no environments. */
  stamps: Map<DevEnvironment | undefined, string>;
}

/** Up to this many modules, or importers of an edited file, are all checked before an update is sent. */
const FEW_MODULES = 100;
/** In milliseconds: the time that an update has to itself, and the longest that a request then waits. */
const HEAD_START = 200;
const TIME_SLICE = 10;

/**
 * Keeps a dev server's modules current. Any edit may change any binding, as a new override does, so after
 * each one the modules that were served are bound again, and those whose text differs are replaced.
 * Those next to the edit go first and join its hot update. The rest follow in the background.
 */
export class ServedModules {
  private readonly served = new Map<string, Served>();
  private readonly edited = new Set<string>();
  private readonly awaitingUpdate = new Map<DevEnvironment, Set<EnvironmentModuleNode>>();
  private readonly watched = new Set<string>();
  private logged = new Set<string>();
  private nextCheck: Promise<void> | undefined;
  private background: Generator<void> | undefined;
  private testWatcher: Watcher | undefined;
  private published: number | undefined;
  private isClosed = false;
  private readonly environments: unknown[];

  constructor(
    private readonly workspace: Workspace,
    private readonly server: ViteDevServer,
  ) {
    // A restart puts the new server's parts into the old one's object.
    this.environments = Object.values((server as Partial<ViteDevServer>).environments ?? {});
  }

  has(environment: unknown): boolean {
    return this.environments.includes(environment);
  }

  /** Vitest reruns tests on its own watcher's events, and all its projects share that one watcher. */
  followTestWatcher(watcher: Watcher): void {
    if (this.testWatcher === watcher) return;
    this.testWatcher = watcher;
    const events = { add: "created", change: "changed", unlink: "deleted" } as const;
    for (const [event, change] of Object.entries(events)) {
      watcher.on(event, (file: string) => void this.fileChanged(file, change));
    }
  }

  serve(id: string, code: string, environment: DevEnvironment | undefined): Rewrite | undefined {
    const rewrite = rewriteModule(this.workspace, id, code);
    if (rewrite) {
      const { file, reads, imports, values, stamp, isFromDisk } = rewrite;
      const stamps = (this.served.get(id)?.stamps ?? new Map<DevEnvironment | undefined, string>()).set(
        environment,
        stamp,
      );
      this.served.set(id, { file, reads, imports, values, stamps, changedText: isFromDisk ? undefined : code });
    }
    if (!this.background) this.publish();
    return rewrite;
  }

  /** Changes that arrive together, as when a branch is checked out, share one check. */
  async fileChanged(file: string, change: FileChange): Promise<void> {
    if (this.isClosed || !MAY_BE_INPUT.test(file)) return;
    this.edited.add(path.resolve(file));
    await this.loggingFaults(() => this.workspace.reportChange(file, change));
    await (this.nextCheck ??= nextTurn().then(() => {
      this.nextCheck = undefined;
      return this.loggingFaults(() => this.checkAfterEdit());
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
    this.background = undefined;
    this.workspace.close();
  }

  private checkAfterEdit(): void {
    if (this.isClosed) return;
    const edited = new Set(this.edited);
    this.edited.clear();
    for (const [id, served] of this.served) if (edited.has(served.file)) this.followOwnEdit(id, served);
    const all = [...this.served.keys()];
    const touching = (how: "reads" | "imports"): string[] =>
      all.filter((id) => this.served.get(id)?.[how].some((file) => edited.has(file)));
    const importers = touching("imports");
    const nearby = [...touching("reads"), ...(importers.length <= FEW_MODULES ? importers : [])];
    // A test run must not start on a stale module.
    const first = new Set(this.testWatcher !== undefined || all.length <= FEW_MODULES ? all : nearby);
    for (const id of first) this.check(id);
    const later = [...new Set([...importers, ...all])].filter((id) => !first.has(id));
    const steps = (this.background = this.checkInSteps(later));
    void this.loggingFaults(() => this.runInBackground(steps));
  }

  /** Vite replaces an edited file by itself. Of a component it replaces the edited blocks, but the others may have moved. */
  private followOwnEdit(id: string, served: Served): void {
    const rewrite = served.values === undefined ? undefined : rewriteModule(this.workspace, id);
    if (!rewrite) this.served.delete(id);
    else if (rewrite.values === served.values)
      for (const key of served.stamps.keys()) served.stamps.set(key, rewrite.stamp);
  }

  private *checkInSteps(ids: readonly string[]): Generator<void> {
    for (const id of ids) yield this.check(id);
    for (const environment of [...this.awaitingUpdate.keys()]) {
      for (const module of this.takeStale(environment)) void this.loggingFaults(() => environment.reloadModule(module));
    }
    yield* this.workspace.bindInSteps();
    this.publish();
  }

  /** A newer edit takes over, and covers all that is left. */
  private async runInBackground(steps: Generator<void>): Promise<void> {
    try {
      for (await delay(HEAD_START); this.background === steps; await nextTurn()) {
        const end = performance.now() + TIME_SLICE;
        do if (steps.next().done) return;
        while (performance.now() < end);
      }
    } finally {
      if (this.background === steps) this.background = undefined;
    }
  }

  private check(id: string): void {
    const served = this.served.get(id);
    if (!served) return;
    const rewrite = rewriteModule(this.workspace, id, served.changedText);
    if (rewrite) Object.assign(served, { reads: rewrite.reads, imports: rewrite.imports });
    const stale = [...served.stamps].flatMap(([environment, stamp]) => (stamp === rewrite?.stamp ? [] : [environment]));
    for (const environment of stale) {
      served.stamps.delete(environment);
      if (!environment) continue;
      for (const module of modulesOf(environment.moduleGraph, id)) {
        environment.moduleGraph.invalidateModule(module);
        if (this.testWatcher) continue;
        this.awaitingUpdate.set(environment, (this.awaitingUpdate.get(environment) ?? new Set()).add(module));
      }
    }
    if (served.stamps.size === 0) this.served.delete(id);
    const watcher = this.testWatcher ?? (stale.includes(undefined) ? this.server.watcher : undefined);
    if (watcher && !this.testWatcher && COMPONENT.test(served.file)) {
      // A framework's plugin ignores a change that leaves the file as it was.
      for (const module of modulesOf(this.server.moduleGraph, id)) {
        this.server.moduleGraph.invalidateModule(module);
        void this.loggingFaults(() => this.server.reloadModule(module));
      }
    } else if (stale.length > 0) watcher?.emit("change", served.file);
  }

  /** No request waits for this work, and an unhandled rejection would end the server. */
  private async loggingFaults(work: () => unknown): Promise<void> {
    try {
      await work();
    } catch (error) {
      this.server.config.logger.error(error instanceof Error ? error.message : String(error));
    }
  }

  /** Logs what is new, and watches the files that Vite does not: those outside its root that it never loads. */
  private publish(): void {
    if (this.published === this.workspace.revision()) return;
    this.published = this.workspace.revision();
    const { logger, root } = this.server.config;
    const messages = new Map(this.workspace.messages().map((message) => [formatMessage(message), message]));
    for (const [text, message] of messages) {
      if (!this.logged.has(text)) logger[isError(message) ? "error" : "warn"](text);
    }
    this.logged = new Set(messages.keys());

    const inside = path.join(root, path.sep);
    const isUnwatched = (file: string): boolean =>
      !file.startsWith(inside) && !INSTALLED.test(file) && !this.watched.has(file);
    const files = this.workspace.watchFiles().filter(isUnwatched);
    for (const file of files) this.watched.add(file);
    if (files.length > 0) (this.testWatcher ?? this.server.watcher).add(files);
  }
}

/** A module, and for a component the blocks of code that its plugin has cut from it. */
function modulesOf<Module extends { id: string | null; file: string | null }>(
  graph: { getModuleById(id: string): Module | undefined; getModulesByFile(file: string): Set<Module> | undefined },
  id: string,
): Module[] {
  const module = graph.getModuleById(id);
  const others = [...(graph.getModulesByFile(module?.file ?? "") ?? [])];
  return module ? [module, ...others.filter((one) => /[?&]vue&type=(script|template)/.test(one.id ?? ""))] : [];
}

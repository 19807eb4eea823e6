import path from "node:path";
import { setTimeout as delay, setImmediate as nextTurn } from "node:timers/promises";
import type { DevEnvironment, EnvironmentModuleNode, ViteDevServer } from "vite" with { "resolution-mode": "import" };
import {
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

interface Served extends Pick<Rewrite, "file" | "reads" | "imports"> {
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

  constructor(
    private readonly workspace: Workspace,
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

  serve(id: string, code: string, environment: DevEnvironment | undefined): Rewrite | undefined {
    const rewrite = rewriteModule(this.workspace, id, code);
    if (rewrite) {
      const { file, reads, imports, stamp, isFromDisk } = rewrite;
      const stamps = (this.served.get(id)?.stamps ?? new Map<DevEnvironment | undefined, string>()).set(
        environment,
        stamp,
      );
      this.served.set(id, { file, reads, imports, stamps, changedText: isFromDisk ? undefined : code });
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
    // Vite replaces an edited file by itself.
    for (const [id, { file }] of this.served) if (edited.has(file)) this.served.delete(id);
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
      const module = environment?.moduleGraph.getModuleById(id);
      if (!environment || !module) continue;
      environment.moduleGraph.invalidateModule(module);
      if (this.testWatcher) continue;
      this.awaitingUpdate.set(environment, (this.awaitingUpdate.get(environment) ?? new Set()).add(module));
    }
    if (served.stamps.size === 0) this.served.delete(id);
    const watcher = this.testWatcher ?? (stale.includes(undefined) ? this.server.watcher : undefined);
    if (stale.length > 0) watcher?.emit("change", served.file);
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

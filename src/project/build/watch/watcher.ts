import path from "node:path";
import { type Stamp, isCurrent, stamp } from "../../live/disk-record";
import type { BuildResult, Progress } from "../result";
import type { BuildState } from "../state";
import { Child } from "./child";
import { DiskEvents } from "./disk-events";
import { QuickPasses } from "./quick-passes";
import type { PassEnd, PassMessage, PassRequest } from "./whole-pass";

export interface WatchListener {
  onProgress(progress: Progress): void;
  /** The output now equals a clean build's. `written` counts all that was written since the last result. */
  onResult(result: BuildResult): void;
  /** A build could not be made. The watcher goes on. */
  onFailure(message: string): void;
}

const STOPPED = "The build stopped unexpectedly, as when it is killed or runs out of memory. Save a file to try again.";

/**
 * Keeps a project's output up to date. After an edit, a quick pass writes the JavaScript of the edited files and their
 * callers. A whole pass then makes everything exact, and is abandoned if a source is edited meanwhile.
 */
export class Watcher {
  private readonly states = new Map<string, BuildState>();
  private readonly written = new Map<string, Set<string>>();
  private readonly events = new DiskEvents(() => this.look());
  private readonly quick = new QuickPasses();
  /** The disk as the output reflects it. While a pass runs, only the sources, since it changes the rest itself. */
  private seen: Stamp[] = [];
  private pass: Child<PassRequest, PassMessage> | undefined;
  private wake: (() => void) | undefined;
  private isAbandoned = false;
  private isClosed = false;

  constructor(
    private readonly target: Omit<PassRequest, "states">,
    private readonly listener: WatchListener,
  ) {}

  /** Ends only when it is closed. */
  async run(): Promise<void> {
    while (!this.isClosed) {
      const changed = new Set(this.seen.filter((one) => !isCurrent(one)).map(([name]) => name));
      const before = [...new Set(this.seen.map(([name]) => name))].map(stamp);
      await this.runQuickPass(changed);
      const sources = new Set([...this.states.values()].flatMap(({ callers }) => callers.map(([name]) => name)));
      this.seen = before.filter(([name]) => sources.has(name));
      if (!this.seen.every(isCurrent)) continue;
      let { end, stamps } = await this.runWholePass();
      if (end && "failure" in end && end.isWorthRetrying) ({ end, stamps } = await this.runWholePass());
      if (!end) continue;
      // A build that failed has not read everything, and any of the rest may be what mends it.
      const fresh = new Set(stamps.map(([name]) => name));
      const rest = "failure" in end ? before.filter(([name]) => !fresh.has(name)) : [];
      this.seen = [...(fresh.size > 0 ? stamps : [stamp(this.target.root)]), ...rest];
      this.events.follow(this.seen);
      if ("failure" in end) this.listener.onFailure(end.failure);
      else this.report(end.result);
      this.warmUp();
      await new Promise<void>((resolve) => {
        this.wake = resolve;
        this.look();
      });
    }
  }

  /** Settles when no process of the watcher's is left. */
  async close(): Promise<void> {
    this.isClosed = true;
    this.events.close();
    this.wake?.();
    await Promise.all([this.pass?.stop(), this.quick.stop()]);
  }

  private look(): void {
    if (!this.isClosed && ((!this.wake && !this.pass) || this.seen.every(isCurrent))) return;
    this.isAbandoned = true;
    void this.pass?.stop();
    this.wake?.();
    this.wake = undefined;
  }

  private async runQuickPass(changed: ReadonlySet<string>): Promise<void> {
    // A process cannot unload a compiler, and another may have been installed.
    if ([...changed].some((name) => path.basename(name) === "package.json")) return this.quick.stop();
    for (const { outline, callers } of [...this.states.values()]) {
      const { configPath } = outline;
      const sources = [...new Set(callers.flatMap(([name, others]) => (changed.has(name) ? [name, ...others] : [])))];
      if (sources.length === 0 || this.isClosed || !outline.stamps.every(isCurrent)) continue;
      this.noteWritten(configPath, await this.quick.run({ configPath, sources, writes: true }));
    }
  }

  /** So that the first edit is as quick as the later ones. */
  private warmUp(): void {
    const state = [...this.states.values()].findLast(({ callers }) => callers.length > 0);
    if (!state || this.quick.isRunning || this.isClosed) return;
    const sources = state.callers.slice(-1).map(([name]) => name);
    void this.quick.run({ configPath: state.outline.configPath, sources, writes: false });
  }

  /** It has no `end` if it was abandoned. */
  private async runWholePass(): Promise<{ end?: PassEnd; stamps: Stamp[] }> {
    if (this.isClosed) return { stamps: [] };
    let end: PassEnd | undefined;
    let stamps: Stamp[] = [];
    let unfinished: Stamp[] = [];
    this.isAbandoned = false;
    this.pass = new Child(require.resolve("./whole-pass"), (message: PassMessage) => {
      if ("progress" in message) this.listener.onProgress(message.progress);
      else if ("consulted" in message) stamps = stamps.concat(message.consulted);
      else if ("reading" in message) unfinished = unfinished.concat(message.reading);
      else if ("state" in message) {
        unfinished = [];
        this.noteWritten(message.state.outline.configPath, message.written);
        this.states.set(message.state.outline.configPath, message.state);
        stamps = stamps.concat(message.state.outline.stamps, message.state.stamps);
      } else end = message;
    });
    this.pass.send({ ...this.target, states: [...this.states.values()] });
    await this.pass.ended;
    this.pass = undefined;
    if (this.isAbandoned || this.isClosed) return { stamps };
    return { end: end ?? { failure: STOPPED, isWorthRetrying: true }, stamps: stamps.concat(unfinished) };
  }

  private noteWritten(configPath: string, files: readonly string[]): Set<string> {
    const all = new Set([...(this.written.get(configPath) ?? []), ...files]);
    this.written.set(configPath, all);
    return all;
  }

  private report(result: BuildResult): void {
    for (const step of "steps" in result ? result.steps : [])
      step.written = [...this.noteWritten(step.configPath, step.written)].sort();
    this.written.clear();
    this.listener.onResult(result);
  }
}

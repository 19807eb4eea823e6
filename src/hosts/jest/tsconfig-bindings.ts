import path from "node:path";
import type { TypeScript } from "../../compiler/classic";
import { ClassicLiveProject } from "../live-project/classic";
import { isCurrent } from "../live-project/disk-record";
import type { ProjectSettings } from "../open-compiler";
import { type BoundFile, OWN_VERSION, hash } from "./bound-file";
import { failure } from "./failure";
import type { JestSettings } from "./jest-settings";
import { type ProgramBindings, type Snapshot, readSnapshot, writeSnapshot } from "./snapshot";
import { warnOnce } from "./warnings";

export interface BindingHost {
  typescript: TypeScript;
  jest: JestSettings;
  /** Absent under `--no-cache`. */
  cacheFolder: string | undefined;
  /** Whether a project that this one references lists the file. */
  isReferenced(from: TsconfigBindings, fileName: string): boolean;
}

export function loadBinder(): typeof import("./bind-program") {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- a run on a warm cache has no use for it
  return require("./bind-program") as typeof import("./bind-program");
}

/** The bindings of one tsconfig's program, alone or with further files. No program is built while a stored snapshot holds. */
export class TsconfigBindings {
  private readonly live: ClassicLiveProject;
  /** By the name of their further files: those that are known to hold, and those of an earlier run. */
  private readonly checked = new Map<string, Snapshot>();
  private readonly earlier = new Map<string, Snapshot>();
  private listed: Set<string> | undefined;
  private added: readonly string[] = [];

  /** `inlineOptions` are laid over the file's `compilerOptions`, as ts-jest does. With them, the file need not exist. */
  constructor(
    private readonly host: BindingHost,
    readonly configPath: string,
    private readonly inlineOptions?: object,
  ) {
    this.live = new ClassicLiveProject(host.typescript, configPath);
    this.applyInlineOptions();
  }

  settings(): ProjectSettings {
    return this.live.settings();
  }

  lists(fileName: string): boolean {
    return (this.listed ??= new Set(this.settings().rootFiles)).has(fileName);
  }

  /** Makes the next question look at the disk again. */
  refresh(): void {
    this.applyInlineOptions();
    this.live.detectChanges();
    this.checked.clear();
    this.listed = undefined;
  }

  /** The program that tspc builds. */
  own(): ProgramBindings {
    return this.with("", () => []);
  }

  with(name: string, furtherFiles: () => readonly string[]): ProgramBindings {
    const known = this.checked.get(name);
    if (known) return known;
    const further = furtherFiles();
    const roots = hash(...this.usableSettings().rootFiles, "", ...further);
    const holds = (snapshot: Snapshot | undefined): snapshot is Snapshot =>
      snapshot?.roots === roots && snapshot.stamps.every(isCurrent);

    const stored = this.snapshotPath(name);
    let snapshot = this.earlier.get(name);
    if (!holds(snapshot)) {
      snapshot = stored === undefined ? undefined : readSnapshot(stored);
      if (!holds(snapshot)) {
        snapshot = { ...this.bind(further), roots, stamps: this.live.stamps() };
        if (stored !== undefined) writeSnapshot(stored, snapshot);
      }
    }
    for (const snapshots of [this.checked, this.earlier]) snapshots.set(name, snapshot);
    snapshot.warnings.forEach(warnOnce);
    return snapshot;
  }

  /** Binds a text that is not the one on disk, as when another transform has run first. */
  bindText(fileName: string, text: string): BoundFile | undefined {
    this.live.overrideText(fileName, text);
    try {
      return this.bind([fileName]).files.get(fileName);
    } finally {
      this.live.overrideText(fileName, undefined);
    }
  }

  private bind(further: readonly string[]): ProgramBindings {
    const { live, host } = this;
    for (const name of this.added) live.removeRoot(name);
    for (const name of (this.added = further)) live.addRoot(name);
    return loadBinder().bindProgram(live, host.jest, (name) => !this.lists(name) && host.isReferenced(this, name));
  }

  private usableSettings(): ProjectSettings {
    const settings = this.settings();
    const name = path.relative(this.host.jest.rootDir, this.configPath).replaceAll(path.sep, "/");
    const faults = [
      ...settings.configErrors.map((error) => `${name} cannot be used. ${error}`),
      ...settings.problems.map((problem) => loadBinder().formatSetupFault("invalid-option", problem, name)),
    ];
    if (faults.length > 0) throw failure(faults.join("\n"));
    return settings;
  }

  private snapshotPath(name: string): string | undefined {
    const { cacheFolder, typescript, jest } = this.host;
    const versions = [OWN_VERSION, typescript.version, process.versions.v8];
    const key = JSON.stringify([versions, jest, this.configPath, this.inlineOptions, name]);
    return cacheFolder && path.join(cacheFolder, hash(key));
  }

  private applyInlineOptions(): void {
    const { configPath, inlineOptions } = this;
    if (!inlineOptions) return;
    const { typescript } = this.host;
    const read = typescript.parseConfigFileTextToJson(configPath, typescript.sys.readFile(configPath) ?? "{}");
    const config = (read.config ?? {}) as { compilerOptions?: object };
    const merged = { ...config, compilerOptions: { ...config.compilerOptions, ...inlineOptions } };
    this.live.overrideText(configPath, read.error ? undefined : JSON.stringify(merged));
  }
}

import path from "node:path";
import type { TypeScript } from "../../compiler/classic";
import type { ClassicLiveProject } from "../live-project/classic";
import { isCurrent } from "../live-project/disk-record";
import { type BoundFile, OWN_VERSION, hash } from "./bound-file";
import type { JestSettings } from "./jest-settings";
import { type ProgramBindings, type Snapshot, readSnapshot, writeSnapshot } from "./snapshot";
import { type Listing, readListing } from "./tsconfig-listing";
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
  private live: ClassicLiveProject | undefined;
  /** By the name of their further files: those that are known to hold, and those of an earlier run. */
  private readonly checked = new Map<string, Snapshot>();
  private readonly earlier = new Map<string, Snapshot>();
  private listed: Listing | undefined;
  private added: readonly string[] = [];

  constructor(
    private readonly host: BindingHost,
    readonly configPath: string,
    private readonly inlineOptions?: object,
  ) {}

  listing(): Listing {
    return (this.listed ??= readListing(this.host.typescript, this.configPath, this.inlineOptions));
  }

  lists(fileName: string): boolean {
    return this.listing().rootFiles.has(fileName);
  }

  /** Makes the next question look at the disk again. */
  refresh(): void {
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
    const roots = hash(JSON.stringify([[...this.listing().rootFiles], further]));
    const holds = (snapshot: Snapshot | undefined): snapshot is Snapshot =>
      snapshot?.roots === roots && snapshot.stamps.every(isCurrent);

    const stored = this.snapshotPath(name);
    let snapshot = this.earlier.get(name);
    if (!holds(snapshot)) {
      snapshot = stored === undefined ? undefined : readSnapshot(stored);
      if (!holds(snapshot)) {
        const live = this.currentProject();
        snapshot = { ...this.bind(live, further), roots, stamps: live.stamps() };
        if (stored !== undefined) writeSnapshot(stored, snapshot);
      }
    }
    for (const snapshots of [this.checked, this.earlier]) snapshots.set(name, snapshot);
    snapshot.warnings.forEach(warnOnce);
    return snapshot;
  }

  /** Binds a text that is not the one on disk, as when another transform has run first. */
  bindText(fileName: string, text: string): BoundFile | undefined {
    const live = this.currentProject();
    live.overrideText(fileName, text);
    try {
      return this.bind(live, [fileName]).files.get(fileName);
    } finally {
      live.overrideText(fileName, undefined);
    }
  }

  private currentProject(): ClassicLiveProject {
    const live = (this.live ??= new (loadBinder().ClassicLiveProject)(this.host.typescript, this.configPath));
    live.overrideText(this.configPath, this.listing().mergedText);
    live.detectChanges();
    return live;
  }

  private bind(live: ClassicLiveProject, further: readonly string[]): ProgramBindings {
    const { host } = this;
    for (const name of this.added) live.removeRoot(name);
    for (const name of (this.added = further)) live.addRoot(name);
    return loadBinder().bindProgram(live, host.jest, (name) => !this.lists(name) && host.isReferenced(this, name));
  }

  private snapshotPath(name: string): string | undefined {
    const { cacheFolder, typescript, jest } = this.host;
    const versions = [OWN_VERSION, typescript.version, process.versions.v8];
    const key = JSON.stringify([versions, jest, this.configPath, this.inlineOptions, name]);
    return cacheFolder && path.join(cacheFolder, hash(key));
  }
}

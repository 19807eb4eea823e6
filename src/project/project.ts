import path from "node:path";
import { ancestorsOf, lazy, realPathOrSame } from "../base";
import type { Compiler } from "../compiler";
import { type Environment, ONE_RUN, loadCompilers } from "./environment";

import { type Stamp, isCurrent, mocksStamp, stamp } from "./live/disk-record";
import { COMPONENT, MAY_BE_INPUT } from "./file-kinds";

import type { FileChange, LiveProject } from "./live/live-project";
import { type Message, setupMessage } from "./messages";
import type { Snapshot } from "./snapshot";
import { withOverlay } from "./tsconfig/overlay";
import type { ProjectSettings } from "./tsconfig/settings";

/** As much of a tsconfig as it takes to tell which files are its own. Paths are absolute. */
export interface Listing {
  /** The files that it lists, by the paths that it gives and by their real paths. */
  files: ReadonlySet<string>;
  references: string[];
  hasEntry: boolean;
  allowsJs: boolean;
}

/** One tsconfig, on TypeScript 5.4 to 7. Nothing is read, and no compiler is loaded, until it is needed. */
export class Project {
  /** A tsconfig that only holds references lends its entry to those that have none. */
  solution: Project | undefined;
  private opened: LiveProject | undefined;
  private listed: { settings?: ProjectSettings; listing: Listing } | undefined;
  private last: Snapshot | undefined;

  /** `overlay` holds compiler options that are laid over the file's. With it, the file need not exist. */
  constructor(
    readonly configPath: string,
    readonly environment: Environment = ONE_RUN,
    readonly overlay?: object,
  ) {}

  /** The program that follows edits, in which a referenced project is read from its sources. */
  get live(): LiveProject {
    if (!this.opened) {
      const { follow, ComponentProject } = loadCompilers();
      const live = follow(this.environment.toolchains(), this.configPath);
      this.opened = this.environment.hasComponents ? new ComponentProject(live) : live;
      this.applyOverlay();
    }
    return this.opened;
  }

  /** The program that a build sees now, in which a referenced project is read from its declarations. */
  readonly asBuilt = lazy((): Compiler => this.settings().config.compile().compiler());

  settings(): ProjectSettings {
    return this.live.settings();
  }

  listing(): Listing {
    const { store } = this.environment;
    const key = ["listing", this.configPath, this.overlay];
    const stored = this.opened || this.listed ? undefined : store?.read<Listing>(key);
    if (stored) this.listed = { listing: stored.value };
    if (this.listed && !this.opened) return this.listed.listing;

    const settings = this.settings();
    if (this.listed?.settings !== settings) {
      const { rootFiles, references, hasEntry, config } = settings;
      const allowsJs = (config.settings.allowJs ?? config.settings.checkJs) === true;
      const listing = {
        files: new Set([...rootFiles, ...rootFiles.map(realPathOrSame)]),
        references,
        hasEntry,
        allowsJs,
      };
      this.listed = { settings, listing };
      if (settings.configErrors.length === 0)
        store?.write(key, { value: listing, stamps: [...this.live.inputs.listingStamps(), ...this.compilerStamps()] });
    }
    return this.listed.listing;
  }

  lists(file: string): boolean {
    return COMPONENT.test(file) ? this.live.listsComponent?.(file) === true : this.listing().files.has(file);
  }

  /** Why the tsconfig cannot be used. */
  setupErrors(): Message[] {
    const entry = this.entry();
    return [
      ...this.settings().configErrors.map((error) => setupMessage("invalid-option", error, this.configPath)),
      ...entry.problems.map((problem) => setupMessage("invalid-option", problem, entry.configPath)),
    ];
  }

  snapshot(): Snapshot {
    const { live, last } = this;
    const { options } = this.entry();
    if (last?.binder.compiler === live.compiler() && last.binder.options === options) return last;
    return (this.last = new (loadCompilers().Snapshot)(live, options));
  }

  /** All that the present snapshot depends on, but for which files the tsconfig lists. */
  stamps(): Stamp[] {
    const lent = this.settings().hasEntry ? undefined : this.solution?.live.inputs.settingFiles.all();
    return [...this.live.inputs.programStamps(), ...(lent ?? []), ...this.mockStamps()];
  }

  /** The installed TypeScript, on which every result depends. */
  compilerStamps(): Stamp[] {
    const folders = ancestorsOf(path.dirname(this.configPath));
    return folders.map((folder) => stamp(path.join(folder, "node_modules/typescript/package.json")));
  }

  reportChange(file: string, change: FileChange): void {
    if (MAY_BE_INPUT.test(file) && this.opened?.inputs.sources.find(file) === undefined) this.detectOtherMocks();
    if (this.opened) this.opened.reportChange(file, change);
    else this.listed = undefined;
  }

  detectChanges(): void {
    if (!this.opened) return void (this.listed = undefined);
    this.applyOverlay();
    this.opened.detectChanges();
    this.detectOtherMocks();
  }

  close(): void {
    this.opened?.close();
    this.last = undefined;
  }

  private mockStamps(): Stamp[] {
    return [...(this.last?.binder.facts.substitutions.searched ?? [])].map((found) => mocksStamp(...found));
  }

  /** A test that the program does not hold can change what is bound in it. */
  private detectOtherMocks(): void {
    if (!this.mockStamps().every(isCurrent)) this.last = undefined;
  }

  private entry(): ProjectSettings {
    const own = this.settings();
    const lent = own.hasEntry ? undefined : this.solution?.settings();
    return lent?.hasEntry ? lent : own;
  }

  private applyOverlay(): void {
    if (this.overlay) this.opened?.overrideText(this.configPath, withOverlay(this.configPath, this.overlay));
  }
}

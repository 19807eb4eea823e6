import { type EnvironmentOptions, createEnvironment } from "../environment";
import { failure, noTsconfig } from "../messages";
import type { Project } from "../project";
import { noteServed } from "../served-files";
import { Owners, type Search } from "../tsconfig/owners";
import type { BoundFile, ProgramBindings } from "./bound-file";
import { StoredBindings } from "./stored-bindings";

export interface StoredWorkspaceOptions extends EnvironmentOptions {
  search: Search;
  /** Files that the tool loads although no tsconfig lists them, in named groups, the likeliest first. */
  furtherFiles: Record<string, () => readonly string[]>;
  /** Hears of each program whose bindings are served, stored or new. */
  onProgram: (bindings: ProgramBindings) => void;
}

/**
 * The engine for a tool that starts anew for each run, as a test runner does. Whole programs are bound
 * at once and kept on disk. No answer depends on what was asked before.
 */
export class StoredWorkspace {
  private readonly owners: Owners;
  private readonly bindings = new Map<Project, StoredBindings>();

  constructor(private readonly options: StoredWorkspaceOptions) {
    this.owners = new Owners(options.search, createEnvironment(options));
  }

  /**
   * The bindings of a file as it is on disk. One that tspc compiles is bound in that very program, which no
   * test can sway. The others are bound with a group of further files added, or else with only themselves.
   */
  bindStored(fileName: string): BoundFile | undefined {
    noteServed(fileName);
    const owner = this.ownerOf(fileName);
    const built = owner.own().files.get(fileName);
    if (built) return built;
    for (const [name, find] of Object.entries(this.options.furtherFiles)) {
      const { files, scripts } = owner.with(name, find);
      // Each script is run in a scope of its own, so two tests may both declare a name.
      if (scripts.has(fileName)) break;
      if (files.has(fileName)) return files.get(fileName);
    }
    return owner.with(fileName, () => [fileName]).files.get(fileName);
  }

  /** The bindings of a text that is not on disk. They are not stored. */
  bindText(fileName: string, text: string): BoundFile | undefined {
    noteServed(fileName);
    return this.ownerOf(fileName).bindText(fileName, text);
  }

  /** Makes the next question look at the disk again. */
  refresh(): void {
    this.owners.detectChanges();
    for (const bindings of this.bindings.values()) bindings.refresh();
  }

  private ownerOf(fileName: string): StoredBindings {
    const { owners } = this;
    const project = owners.listerOf(fileName) ?? owners.first();
    if (!project) throw failure([noTsconfig(fileName)]);
    const bindings = this.bindings.get(project) ?? new StoredBindings(owners, project, this.options.onProgram);
    this.bindings.set(project, bindings);
    return bindings;
  }
}

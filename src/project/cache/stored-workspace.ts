import { type EnvironmentOptions, createEnvironment } from "../environment";
import { failure, noTsconfig } from "../messages";
import type { Project } from "../project";
import { noteServed } from "../served-files";
import { Owners, type Search } from "../tsconfig/owners";
import { type BoundFile, type Form, type ProgramBindings, hashText } from "./bound-file";
import { StoredBindings } from "./stored-bindings";

export interface StoredWorkspaceOptions extends EnvironmentOptions {
  search: Search;
  /** Files that the tool loads although no tsconfig lists them, in named groups, the likeliest first. */
  furtherFiles: (fileName: string) => Record<string, () => readonly string[]>;
  form: Form;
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
    for (const [name, find] of Object.entries(this.options.furtherFiles(fileName))) {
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

  /** The bindings of a file whose text a tool has read, if that is the text on disk. */
  bindRead(fileName: string, text: string): BoundFile | undefined {
    const textHash = hashText(text);
    const stored = this.bindStored(fileName);
    if (stored?.textHash === textHash) return stored;
    this.refresh();
    const fresh = this.bindStored(fileName);
    return fresh?.textHash === textHash ? fresh : undefined;
  }

  /** Whether a tsconfig lists a file. */
  lists(fileName: string): boolean {
    return this.owners.listerOf(fileName) !== undefined;
  }

  allowsJs(fileName: string): boolean {
    return this.projectOf(fileName).listing().allowsJs;
  }

  /** Makes the next question look at the disk again. */
  refresh(): void {
    this.owners.detectChanges();
    for (const bindings of this.bindings.values()) bindings.refresh();
  }

  private ownerOf(fileName: string): StoredBindings {
    return this.bindingsOf(this.projectOf(fileName));
  }

  private projectOf(fileName: string): Project {
    const { owners } = this;
    const lister = owners.listerOf(fileName);
    if (lister) return lister;
    const first = owners.first();
    const imports = (project: Project): boolean =>
      project.listing().files.size > 0 && this.bindingsOf(project).own().files.has(fileName);
    const project =
      first && (this.options.search.others !== "all" || imports(first)) ? first : owners.neighbourOf(fileName);
    if (!project) throw failure([noTsconfig(fileName)]);
    return project;
  }

  private bindingsOf(project: Project): StoredBindings {
    const { form, onProgram } = this.options;
    const bindings = this.bindings.get(project) ?? new StoredBindings(this.owners, project, form, onProgram);
    this.bindings.set(project, bindings);
    return bindings;
  }
}

import { hash } from "../../base";
import { loadCompilers } from "../environment";
import { isCurrent } from "../live/disk-record";
import { failure } from "../messages";
import type { Project } from "../project";
import type { Owners } from "../tsconfig/owners";
import type { BoundFile, Form, ProgramBindings } from "./bound-file";
import type { Stored } from "./store";

type Kept = Stored<ProgramBindings & { roots: string }>;

/** The bindings of one project, alone or with further files. No program is built while a stored result holds. */
export class StoredBindings {
  /** By the name of their further files: those that are known to hold, and those from before the last `refresh`. */
  private readonly checked = new Map<string, Kept>();
  private readonly earlier = new Map<string, Kept>();
  private added: readonly string[] = [];

  /** `onChecked` hears of each result, stored or new, when it is first found to hold. */
  constructor(
    private readonly owners: Owners,
    private readonly project: Project,
    private readonly form: Form,
    private readonly onChecked: (bindings: ProgramBindings) => void,
  ) {}

  /** Makes the next question look at the disk again. */
  refresh(): void {
    this.checked.clear();
  }

  /** The program that tspc builds. */
  own(): ProgramBindings {
    return this.with("", () => []);
  }

  with(name: string, furtherFiles: () => readonly string[]): ProgramBindings {
    const known = this.checked.get(name);
    if (known) return known.value;
    const { project } = this;
    const { store } = project.environment;
    const further = furtherFiles();
    const roots = hash(JSON.stringify([[...project.listing().files], further, project.solution?.configPath]));
    const key = ["bindings", this.form, project.configPath, project.overlay, name];
    const earlier = this.earlier.get(name);
    let kept =
      earlier?.value.roots === roots && earlier.stamps.every(isCurrent) ? earlier : store?.read<Kept["value"]>(key);
    if (kept?.value.roots !== roots) {
      kept = { value: { ...this.bind(further), roots }, stamps: [...project.stamps(), ...project.compilerStamps()] };
      store?.write(key, kept);
    }
    for (const results of [this.checked, this.earlier]) results.set(name, kept);
    this.onChecked(kept.value);
    return kept.value;
  }

  /** Binds a text that is not the one on disk, as when another transform has run first. */
  bindText(fileName: string, text: string): BoundFile | undefined {
    const { live } = this.project;
    live.overrideText(fileName, text);
    try {
      return this.bind([fileName]).files.get(fileName);
    } finally {
      live.overrideText(fileName, undefined);
    }
  }

  private bind(further: readonly string[]): ProgramBindings {
    const { owners, project } = this;
    project.detectChanges();
    const errors = project.setupErrors();
    if (errors.length > 0) throw failure(errors);
    for (const name of this.added) project.live.removeRoot(name);
    for (const name of (this.added = further)) project.live.addRoot(name);
    const referenced = owners.withReferences(project);
    const isForeign = (name: string): boolean => !project.lists(name) && referenced.some((one) => one.lists(name));
    return loadCompilers().bindProgram(project.snapshot(), this.form, isForeign);
  }
}

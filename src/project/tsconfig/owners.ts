import path from "node:path";
import { ancestorsOf, closure, isFile, isFolder, realPathOrSame } from "../../base";
import { type Environment, createEnvironment } from "../environment";
import { COMPONENT, TYPESCRIPT } from "../file-kinds";
import type { FileChange } from "../live/live-project";
import { Project } from "../project";

/** Where a tool's search for a file's tsconfig starts. */
export interface Search {
  /** The tool's own folder. The nearest tsconfig.json at or above it comes first: tspc would build that one there. */
  root: string;
  /** For an editor, which has no build's folder: the tsconfig nearest to each file comes first. */
  nearestFirst?: boolean;
  /** A tsconfig or its folder, from `root`, to take in that one's place. */
  tsconfig?: string;
  /** Compiler options that the tool lays over that tsconfig's. */
  overlay?: object;
  /** Which of the tsconfigs above a file may own it too. */
  others: "all" | "with-entry" | "none";
}

/** Chooses the tsconfig that owns a file, and keeps one project for each. No choice depends on an earlier one. */
export class Owners {
  private readonly projects = new Map<string, Project>();
  private readonly annexes = new Map<Project, Project>();
  private readonly configsAbove = new Map<string, string[]>();
  private readonly soughtAgain = new Set<string>();

  constructor(
    private readonly search: Search,
    private readonly environment: Environment = createEnvironment(),
  ) {}

  /** The project that the search starts from. */
  first(): Project | undefined {
    const { root, tsconfig, overlay } = this.search;
    const named = tsconfig === undefined ? undefined : path.resolve(root, tsconfig);
    const found = named === undefined ? this.above(root)[0] : isFolder(named) ? path.join(named, CONFIG_NAME) : named;
    const config = found ?? (overlay && path.join(root, CONFIG_NAME));
    return config === undefined ? undefined : this.open(config, overlay);
  }

  /** The tsconfig that lists a file, else one whose files import it. */
  ownerOf(file: string): Project | undefined {
    const listing = this.listerOf(file);
    if (listing) return listing;
    if ((TYPESCRIPT.test(file) || COMPONENT.test(file)) && !this.soughtAgain.has(file)) {
      this.soughtAgain.add(file);
      // A tool may find a new file before its watcher does.
      this.reportChange(file, "created");
      const late = this.listerOf(file);
      if (late) return late;
    }
    return this.candidatesFor(file).find(
      (project) => project.listing().files.size > 0 && project.live.sourceFile(file),
    );
  }

  /** Of the projects that one tsconfig leads to, one that has the entry comes before one that does not. */
  listerOf(file: string): Project | undefined {
    for (const group of this.groupsFor(file)) {
      const listers = group.filter((project) => project.lists(file));
      const lister = listers.find((project) => project.listing().hasEntry) ?? listers[0];
      if (lister) return lister;
    }
    return undefined;
  }

  /** For a file that no tsconfig compiles: the project whose files are closest to it. */
  neighbourOf(file: string): Project | undefined {
    let best: { project: Project; depth: number } | undefined;
    const folders = ancestorsOf(path.dirname(file)).map((folder) => path.join(folder, path.sep));
    for (const project of this.candidatesFor(file)) {
      const listed = [...project.listing().files];
      const shared = folders.findIndex((folder) => listed.some((name) => name.startsWith(folder)));
      const depth = shared === -1 ? 0 : folders.length - shared;
      if (!best || depth > best.depth) best = { project, depth };
    }
    return best?.project;
  }

  /**
   * A second program for a tsconfig, for files that it does not list and text that is not on disk.
   * In the first they could change how the project's own files bind, which would then differ from tspc.
   */
  annexOf(project: Project): Project {
    const annex = this.annexes.get(project) ?? new Project(project.configPath, this.environment, project.overlay);
    this.annexes.set(project, annex);
    annex.solution = project.solution;
    return annex;
  }

  /** Every project that may compile a file, whether or not its tsconfig can be read. */
  candidatesFor(file: string): Project[] {
    return [...new Set([...this.groupsFor(file)].flat())];
  }

  /** The tsconfig.json nearest above a file, if there is one. */
  nearest(file: string): Project[] {
    return this.above(path.dirname(file))
      .slice(0, 1)
      .map((config) => this.open(config));
  }

  /** A project, and all that its references lead to. */
  withReferences(start: Project): Project[] {
    const reached = closure([start], (project) => {
      const { references, files, hasEntry } = project.listing();
      const referenced = references.map((reference) => this.open(reference));
      if (files.size === 0) for (const one of referenced) one.solution = hasEntry ? project : project.solution;
      return referenced;
    });
    return [...reached];
  }

  configPaths(): string[] {
    return [...this.projects.keys()];
  }

  reportChange(file: string, change: FileChange): void {
    if (path.basename(file) === CONFIG_NAME) this.configsAbove.clear();
    for (const project of this.opened()) project.reportChange(file, change);
  }

  detectChanges(): void {
    this.configsAbove.clear();
    for (const project of this.opened()) project.detectChanges();
  }

  close(): void {
    for (const project of this.opened()) project.close();
    for (const held of [this.projects, this.annexes, this.configsAbove]) held.clear();
    this.environment.close();
  }

  private opened(): Project[] {
    return [...this.projects.values(), ...this.annexes.values()];
  }

  /** Each tsconfig of the search with its references. One is read only when those before it have not served. */
  private *groupsFor(file: string): Generator<Project[]> {
    const { others } = this.search;
    const first = this.search.nearestFirst ? undefined : this.first();
    if (first) yield this.withReferences(first);
    for (const config of others === "none" ? [] : this.above(path.dirname(file))) {
      if (others === "all") yield this.withReferences(this.open(config));
      // One that lies over the first is what the tool's own setting has replaced.
      else if (first?.configPath.startsWith(path.join(path.dirname(config), path.sep))) return;
      else
        yield this.withReferences(this.open(config)).filter(
          (one) => (one.solution ?? one).listing().hasEntry || one.listing().hasEntry,
        );
    }
  }

  private above(start: string): string[] {
    const configs = this.configsAbove.get(start) ?? configsAbove(realPathOrSame(start));
    this.configsAbove.set(start, configs);
    return configs;
  }

  private open(config: string, overlay?: object): Project {
    const project = this.projects.get(config) ?? new Project(config, this.environment, overlay);
    this.projects.set(config, project);
    return project;
  }
}

const CONFIG_NAME = "tsconfig.json";

/** Each tsconfig.json at or above a folder, the nearest first. */
export function configsAbove(folder: string): string[] {
  return ancestorsOf(folder)
    .map((one) => path.join(one, CONFIG_NAME))
    .filter(isFile);
}

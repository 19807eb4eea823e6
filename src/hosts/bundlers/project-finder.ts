import fs from "node:fs";
import path from "node:path";
import { ancestorsOf, realPathOrSame } from "../../compiler/paths";
import { closure } from "../../program";
import type { FileChange } from "../live-project";
import { BoundProject } from "./bound-project";
import { TYPESCRIPT } from "./module-ids";

/** Finds the tsconfig that compiles a file, and keeps one program for each. */
export class ProjectFinder {
  private readonly projects = new Map<string, BoundProject>();
  private readonly annexes = new Map<BoundProject, BoundProject>();
  private readonly configsAbove = new Map<string, string[]>();
  private readonly soughtAgain = new Set<string>();

  constructor(
    private readonly root: string,
    private readonly tsconfig: string | undefined,
  ) {}

  /** The tsconfig that lists a file, else one whose files import it. */
  ownerOf(file: string): BoundProject | undefined {
    const listing = this.listerOf(file);
    if (listing) return listing;
    if (TYPESCRIPT.test(file) && !this.soughtAgain.has(file)) {
      this.soughtAgain.add(file);
      // The bundler may find a new file before its watcher does.
      this.reportChange(file, "created");
      const late = this.listerOf(file);
      if (late) return late;
    }
    return this.candidatesFor(file).find((project) => project.listedFiles().size > 0 && project.live.sourceFile(file));
  }

  listerOf(file: string): BoundProject | undefined {
    for (const config of this.configsFor(file)) {
      const project = this.withReferences(config).find((one) => one.listedFiles().has(file));
      if (project) return project;
    }
    return undefined;
  }

  /** For a file that no tsconfig compiles: the project whose files are closest to it. */
  neighbourOf(file: string): BoundProject | undefined {
    let best: { project: BoundProject; depth: number } | undefined;
    const folders = ancestorsOf(path.dirname(file)).map((folder) => path.join(folder, path.sep));
    for (const project of this.candidatesFor(file)) {
      const listed = [...project.listedFiles()];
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
  annexOf(project: BoundProject): BoundProject {
    const annex = this.annexes.get(project) ?? new BoundProject(project.configPath);
    this.annexes.set(project, annex);
    annex.solution = project.solution;
    return annex;
  }

  /** Every project that may compile a file, whether or not its tsconfig can be read. */
  candidatesFor(file: string): BoundProject[] {
    return [...new Set(this.configsFor(file).flatMap((config) => this.withReferences(config)))];
  }

  configPaths(): string[] {
    return [...this.projects.keys()];
  }

  reportChange(file: string, change: FileChange): void {
    if (path.basename(file) === "tsconfig.json") this.configsAbove.clear();
    for (const { live } of this.opened()) live.reportChange(file, change);
  }

  detectChanges(): void {
    this.configsAbove.clear();
    for (const { live } of this.opened()) live.detectChanges();
  }

  close(): void {
    for (const { live } of this.opened()) live.close();
    for (const held of [this.projects, this.annexes, this.configsAbove]) held.clear();
  }

  private opened(): BoundProject[] {
    return [...this.projects.values(), ...this.annexes.values()];
  }

  /** The bundler's own tsconfig comes first: it is the one that tspc would build there. */
  private configsFor(file: string): string[] {
    if (this.tsconfig !== undefined) {
      const named = path.resolve(this.root, this.tsconfig);
      const isFolder = fs.statSync(named, { throwIfNoEntry: false })?.isDirectory();
      return [isFolder ? path.join(named, "tsconfig.json") : named];
    }
    return [...new Set([...this.above(this.root).slice(0, 1), ...this.above(path.dirname(file))])];
  }

  private above(start: string): string[] {
    const configs =
      this.configsAbove.get(start) ??
      ancestorsOf(realPathOrSame(start))
        .map((folder) => path.join(folder, "tsconfig.json"))
        .filter((config) => fs.existsSync(config));
    this.configsAbove.set(start, configs);
    return configs;
  }

  private withReferences(config: string): BoundProject[] {
    const reached = closure([this.open(config)], (project) => {
      const { references, rootFiles, hasEntry } = project.live.settings();
      const referenced = references.map((reference) => this.open(reference));
      if (rootFiles.length === 0) for (const one of referenced) one.solution = hasEntry ? project : project.solution;
      return referenced;
    });
    return [...reached];
  }

  private open(config: string): BoundProject {
    const project = this.projects.get(config) ?? new BoundProject(config);
    this.projects.set(config, project);
    return project;
  }
}

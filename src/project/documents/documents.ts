import fs from "node:fs";
import path from "node:path";
import type ts from "typescript";
import { isFile, memoize, readText, realPathOrSame } from "../../base";
import type { Binder } from "../../binding";
import { createEnvironment } from "../environment";
import { INSTALLED, SCRIPT, TYPESCRIPT } from "../file-kinds";
import type { Listing, Project } from "../project";
import { Owners } from "../tsconfig/owners";

/** A file in one of the programs that hold it. */
export interface View {
  project: Project;
  binder: Binder;
  file: ts.SourceFile;
}

/** The projects behind an editor's files, in which unsaved text stands in for the disk's. Names are real paths. */
export class Documents {
  /** The editor's workspace folders, where other projects may mention a parameter. */
  folders: string[] = [];
  private readonly owners = new Owners({ root: ".", nearestFirst: true, others: "all" }, createEnvironment());
  private readonly texts = new Map<string, string>();
  /** For each project that has been asked, the files whose text it was given. */
  private readonly given = new Map<Project, Set<string>>();

  /** `undefined` is for a file that the editor has closed. */
  setText(name: string, text: string | undefined): void {
    if (text === undefined) this.texts.delete(name);
    else if (isSource(name)) this.texts.set(name, text);
  }

  /** Compares all that was read with the disk, so that no editor need watch it. */
  detectChanges(): void {
    this.owners.detectChanges();
  }

  /** The tsconfigs whose faults bear on a file: the nearest and the one that lists it, or else all that might. */
  configsOf(name: string): Project[] {
    if (!isSource(name)) return [];
    const lister = this.owners.listerOf(name);
    return lister ? [...new Set([...this.owners.nearest(name), lister])] : this.owners.candidatesFor(name);
  }

  /** A file in the project that owns it. Nothing if no tsconfig compiles it, or that one cannot be read. */
  view(name: string): View | undefined {
    if (!isSource(name)) return undefined;
    const lister = this.owners.listerOf(name);
    if (lister) return isSound(lister) ? this.viewIn(lister, name) : undefined;
    const candidates = this.owners.candidatesFor(name).filter(isSound);
    for (const project of candidates.filter((one) => one.listing().files.size > 0)) {
      const imported = this.viewIn(project, name);
      if (imported) return imported;
    }
    // No tsconfig can list a file that has never been saved.
    const isNew = candidates.length > 0 && TYPESCRIPT.test(name) && this.texts.has(name) && !fs.existsSync(name);
    const neighbour = isNew ? this.owners.neighbourOf(name) : undefined;
    if (!neighbour) return undefined;
    const annex = this.owners.annexOf(neighbour);
    annex.live.addRoot(name);
    return this.viewIn(annex, name);
  }

  /** A file in each project of the workspace that holds it. To spare opening them all, each pattern must match in one's own files. */
  viewsOf(name: string, patterns: readonly RegExp[]): View[] {
    const textOf = memoize((file: string) => this.texts.get(file) ?? (isFile(file) ? readText(file) : ""));
    const matches = ({ files }: Listing): boolean =>
      patterns.every((pattern) => [...files].some((file) => pattern.test(textOf(file))));
    const projects = this.folders.flatMap(configsUnder).flatMap((config) => {
      try {
        return this.owners.nearest(config).flatMap((project) => this.owners.withReferences(project));
      } catch {
        // A folder whose TypeScript is not installed, such as an example, has no program to search.
        return [];
      }
    });
    return [...new Set([...projects, ...this.given.keys()])]
      .filter((project) => isSound(project) && matches(project.listing()))
      .flatMap((project) => this.viewIn(project, name) ?? []);
  }

  close(): void {
    this.given.clear();
    this.owners.close();
  }

  private viewIn(project: Project, name: string): View | undefined {
    const { live } = project;
    const given = this.given.get(project) ?? new Set<string>();
    this.given.set(project, given);
    for (const closed of [...given].filter((one) => !this.texts.has(one))) {
      live.overrideText(closed, undefined);
      live.removeRoot(closed);
      given.delete(closed);
    }
    // Typing in one project must not make another start again, so a program gets only the texts that it reads.
    const give = (isRead: (file: string) => boolean): void => {
      for (const [file, text] of [...this.texts].filter(([one]) => isRead(one))) {
        live.overrideText(file, text);
        given.add(file);
      }
    };
    give((file) => given.has(file) || project.lists(file) || (file === name && !fs.existsSync(file)));
    for (let count = -1; count < given.size;) {
      count = given.size;
      give((file) => live.sourceFile(file) !== undefined);
    }
    const file = live.sourceFile(name);
    return file && { project, binder: project.snapshot().binder, file };
  }
}

/** A file's real path, also before it has been saved. */
export function documentName(file: string): string {
  const name = path.resolve(file);
  return fs.existsSync(name)
    ? realPathOrSame(name)
    : path.join(realPathOrSame(path.dirname(name)), path.basename(name));
}

function isSource(name: string): boolean {
  return SCRIPT.test(name) && !INSTALLED.test(name);
}

function isSound(project: Project): boolean {
  return project.settings().configErrors.length === 0;
}

function configsUnder(folder: string): string[] {
  let entries: fs.Dirent[];
  try {
    entries = fs.readdirSync(folder, { withFileTypes: true });
  } catch {
    // A folder that cannot be listed holds no project that could be opened.
    return [];
  }
  return entries.flatMap((entry) => {
    const name = path.join(folder, entry.name);
    if (entry.name === "tsconfig.json") return name;
    return entry.isDirectory() && !/^(\.|node_modules$)/.test(entry.name) ? configsUnder(name) : [];
  });
}

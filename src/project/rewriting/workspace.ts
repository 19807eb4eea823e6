import fs from "node:fs";
import path from "node:path";
import { compareText, isFile, readText, resolvePackage } from "../../base";
import { MANIFEST_NAME } from "../../versioning/manifest";
import { createEnvironment } from "../environment";
import { COMPONENT, INSTALLED, SCRIPT, TYPESCRIPT } from "../file-kinds";
import type { FileChange } from "../live/live-project";
import { type Message, failure, noTsconfig, setupMessage, withoutRepeats } from "../messages";
import { type ManifestShare, manifestProblem, manifestWith, shareOf, storeManifest } from "../output/manifest";
import type { Project } from "../project";
import { noteServed } from "../served-files";
import { Owners } from "../tsconfig/owners";
import { firstLost, outline, rewriteInPlaceOf } from "./changed-text";
import { type Rewrite, describeRewrite } from "./rewrite";
import { alone, combined, surroundingsOf } from "./surroundings";

/** The engine for a tool that rewrites text: each file that it loads, in whichever project owns it, across edits. */
export class Workspace {
  private readonly owners: Owners;
  /** The projects that this build has met. An annex leads to the project that it extends. */
  private readonly used = new Map<Project, Project | undefined>();
  private readonly notices = new Map<string, Message[]>();
  private readonly inputs = new Set<string>();
  private state: unknown[] = [];
  private revisions = 0;

  constructor(root: string, tsconfig: string | undefined) {
    this.owners = new Owners(
      { root, tsconfig, others: tsconfig === undefined ? "all" : "none" },
      { ...createEnvironment(), hasComponents: true },
    );
  }

  startBuild(): void {
    this.used.clear();
    this.notices.clear();
    this.detectChanges();
  }

  /** For a tool with no watcher: compares all that was read with the disk. */
  detectChanges(): void {
    this.owners.detectChanges();
  }

  reportChange(file: string, change: FileChange): void {
    this.owners.reportChange(path.resolve(file), change);
    this.notices.delete(path.resolve(file));
  }

  /** Without `code`, it is for the text on disk. Gives nothing for a file that is no concern of a project's. */
  rewrite(name: string, code?: string): Rewrite | undefined {
    if (INSTALLED.test(name)) return undefined;

    this.notices.delete(name);
    if (!SCRIPT.test(name) && !hasCompiler(name)) return void this.checkComponent(name);
    noteServed(name);
    const text = code?.replace(/^\uFEFF/, "");
    const owner = this.owners.ownerOf(name);
    if (!owner && !TYPESCRIPT.test(name) && !isTypedComponent(name, text)) return undefined;
    const project = owner ?? this.owners.neighbourOf(name);
    if (!project) return fs.existsSync(name) ? this.refuse(name, [noTsconfig(name)]) : undefined;
    // A tsconfig that cannot be read may be the one that was meant to list the file.
    const errors = (owner ? [owner] : this.owners.candidatesFor(name)).flatMap((one) => one.setupErrors());
    if (errors.length > 0) return this.refuse(name, errors);

    const home = owner ?? this.owners.annexOf(project);
    this.used.set(project, undefined).set(home, owner ? undefined : project);
    if (!owner && fs.existsSync(name) && !home.live.sourceFile(name)) home.live.addRoot(name);
    // The bundler may read an edit before its watcher tells of it.
    if (text !== undefined && textIn(home, name) !== text) this.owners.reportChange(name, "changed");
    const file = home.live.sourceFile(name);
    if (file && (text === undefined || text === textIn(home, name))) {
      const snapshot = home.snapshot();
      const values = COMPONENT.test(name) ? outline(snapshot.binder, file).join("\n") : undefined;
      return { ...describeRewrite(name, snapshot.editsOf(file), surroundingsOf(home, file), true), values };
    }
    // As with a JavaScript file, it takes `allowJs`.
    if (!file && COMPONENT.test(name) && !isTypedComponent(name, text)) return undefined;
    return text === undefined ? undefined : this.rewriteChanged(name, text, project, home);
  }

  /** Counts the root's projects as met, for a tool that rewrites its files in other processes. */
  meetRoot(): void {
    const first = this.owners.first();
    for (const project of first ? this.owners.withReferences(first) : []) {
      if (project.listing().files.size > 0) this.used.set(project, undefined);
    }
  }

  /** The diagnostics of each project that was met, as tspc would give them. Many are in files that a bundler never loads. */
  messages(): Message[] {
    const ofProjects = [...this.used].flatMap(([project, extended]) => {
      const errors = project.setupErrors();
      if (errors.length > 0) return errors;
      const { binder, messagesOf } = project.snapshot();
      const isOwn = (name: string): boolean =>
        extended ? !extended.live.sourceFile(name) : project.lists(name) || !this.owners.listerOf(name);
      return binder
        .projectFiles()
        .filter(({ fileName }) => isOwn(path.resolve(fileName)))
        .flatMap(messagesOf);
    });
    return withoutRepeats([...[...this.notices.values()].flat(), ...ofProjects]);
  }

  /** Does the costly part of `messages` a file at a time, for a host that has requests to answer meanwhile. */
  *bindInSteps(): Generator<void> {
    for (const project of this.projects()) {
      const { binder } = project.snapshot();
      for (const file of binder.projectFiles()) {
        // A compiler may not be asked anything once a newer one has replaced it.
        if (project.snapshot().binder !== binder) break;
        yield void binder.bindFile(file);
      }
    }
  }

  /** Each file that can decide a binding. One that is deleted stays, so that its return is noticed. */
  watchFiles(): string[] {
    const files = this.projects().flatMap((project) => project.snapshot().inputFiles());
    for (const file of [...this.owners.configPaths(), ...files]) this.inputs.add(file);
    return [...this.inputs];
  }

  /** A number that rises whenever `messages` or `watchFiles` may have something new. Both take a pass over every file. */
  revision(): number {
    const state = [...this.projects().map((project) => project.snapshot()), JSON.stringify([...this.notices])];
    if (state.length !== this.state.length || state.some((part, index) => part !== this.state[index])) this.revisions++;
    this.state = state;
    return this.revisions;
  }

  projects(): Project[] {
    return [...this.used.keys()].sort((a, b) => compareText(a.configPath, b.configPath));
  }

  /** The manifest for the tool's output folder. Nothing if it bakes in no value from another package. */
  manifest(folder: string): string | undefined {
    return explainingFaults(folder, () => manifestWith(this.shareIn(folder)));
  }

  storeManifest(folder: string): void {
    if (this.used.size > 0) explainingFaults(folder, () => storeManifest(this.shareIn(folder)));
  }

  /** Releases the compilers. They open again when they are needed. */
  close(): void {
    this.used.clear();
    this.owners.close();
  }

  private shareIn(folder: string): ManifestShare {
    const projects = this.projects().map((one) => ({ binder: one.snapshot().binder, configPath: one.configPath }));
    return shareOf(projects, { folder });
  }

  private rewriteChanged(name: string, text: string, project: Project, home: Project): Rewrite {
    const file = home.live.sourceFile(name);
    const expected = file ? outline(home.snapshot().binder, file) : [];
    const surroundings = file ? surroundingsOf(home, file) : alone([]);
    const changed = rewriteInPlaceOf(this.owners.annexOf(project), name, text, file);
    if (!changed) {
      const problem =
        "There is no type information, since TypeScript does not load this file. List it in the tsconfig.";
      return this.refuse(name, [setupMessage("incomplete-setup", problem, name, "error")]);
    }
    const lost = firstLost(expected, changed.outline);
    if (lost !== undefined) {
      const problem = `Another plugin changed this file first. On disk ${lost}, but not in the changed text. Put this plugin before it, or give createTransformers to a plugin that compiles TypeScript itself.`;
      this.notices.set(name, [setupMessage("incomplete-setup", problem, name)]);
    }
    return describeRewrite(
      name,
      changed.edits,
      combined(surroundings, changed.surroundings, this.notices.get(name) ?? []),
      false,
    );
  }

  private refuse(name: string, errors: Message[]): Rewrite {
    this.notices.set(name, errors);
    return describeRewrite(name, undefined, alone(errors), true);
  }

  /** Warns of a component that cannot be bound. One warning stands for all of its kind, since each has the same cause. */
  checkComponent(file: string): void {
    const kind = path.extname(file);
    const isUnbound = kind === ".astro" ? isFile(file) : !hasCompiler(file) && isTypedComponent(file);
    if (!isUnbound || this.notices.has(kind)) return;
    const remedy =
      kind === ".astro"
        ? "Move a call that needs a tag or a macro to a .ts file."
        : `Install ${kind.slice(1)}, whose compiler finds them.`;
    const problem = `There is no type information for scripts in ${kind} files, so their calls are not bound. ${remedy}`;
    this.notices.set(kind, [setupMessage("incomplete-setup", problem, file)]);
  }
}

function hasCompiler(file: string): boolean {
  return COMPONENT.test(file) && resolvePackage(path.extname(file).slice(1), path.dirname(file)) !== undefined;
}

function isTypedComponent(file: string, text?: string): boolean {
  if (!COMPONENT.test(file)) return false;
  const tag = /<script\b(?:"[^"]*"|'[^']*'|[^>"'])*\blang=["']?(ts|typescript)/;
  return tag.test(text ?? (isFile(file) ? readText(file) : ""));
}

/** The text from which a project made a file. */
function textIn({ live }: Project, name: string): string | undefined {
  const file = live.sourceFile(name);
  return live.componentOf?.(name)?.source ?? file?.text;
}

function explainingFaults<Result>(folder: string, action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    const problem = `The manifest could not be written: ${manifestProblem(error)}`;
    throw failure([setupMessage("incomplete-setup", problem, path.join(folder, MANIFEST_NAME), "error")]);
  }
}

import path from "node:path";
import type ts from "typescript";
import { isFile, readText, realPathOrSame, resolvePackage } from "../../base";
import type { Compiler } from "../../compiler";
import { COMPONENT, INSTALLED } from "../file-kinds";
import { DiskRecord } from "../live/disk-record";
import { Inputs } from "../live/inputs";
import type { FileChange, LiveProject } from "../live/live-project";
import type { ProjectSettings } from "../tsconfig/settings";
import { listComponents } from "./listing";
import { type Component, readComponent } from "./read-component";

/** A live project that also holds a script for each component. Callers name a component by its own path. */
export class ComponentProject implements LiveProject {
  readonly inputs: Inputs;
  /** Nothing for one that cannot be read, or that the tsconfig's settings leave out. */
  private readonly held = new Map<string, Component | undefined>();
  private readonly read = new DiskRecord();
  private readonly stale = new Set<string>();
  private readonly overrides = new Map<string, string>();
  private readonly addedRoots = new Set<string>();
  private listing: { settings: ProjectSettings; files: Set<string>; searched: Inputs } | undefined;
  /** The program whose imports have all been followed. */
  private complete: Compiler | undefined;
  private isListed = false;

  constructor(private readonly inner: LiveProject) {
    this.inputs = inner.inputs;
  }

  settings(): ProjectSettings {
    return this.inner.settings();
  }

  listsComponent(file: string): boolean {
    return this.listed().has(file);
  }

  componentOf(fileName: string): Component | undefined {
    const name = path.resolve(fileName);
    const component = this.held.get(name.replace(/(\.script)?\.[jt]sx?$/, ""));
    return component && (component.file === name || component.scriptName === name) ? component : undefined;
  }

  compiler(): Compiler {
    return this.update();
  }

  sourceFile(fileName: string): ts.SourceFile | undefined {
    this.update();
    return this.inner.sourceFile(this.componentOf(fileName)?.scriptName ?? fileName);
  }

  inputFiles(): string[] {
    this.update();
    return [...this.inner.inputFiles().filter((name) => !this.componentOf(name)), ...this.held.keys()];
  }

  reportChange(fileName: string, change: FileChange): void {
    if (!COMPONENT.test(fileName)) return this.inner.reportChange(fileName, change);
    if (this.held.has(fileName)) this.stale.add(fileName);
    if (change !== "changed") this.listing = undefined;
  }

  detectChanges(): void {
    this.inner.detectChanges();
    for (const file of this.read.changed()) this.stale.add(file);
    if (this.listing?.searched.folders.changed().length) this.listing = undefined;
  }

  overrideText(fileName: string, text: string | undefined): void {
    if (!COMPONENT.test(fileName)) return this.inner.overrideText(fileName, text);
    if (text === undefined) this.overrides.delete(fileName);
    else this.overrides.set(fileName, text);
    this.stale.add(fileName);
  }

  addRoot(fileName: string): void {
    if (!COMPONENT.test(fileName)) return this.inner.addRoot(fileName);
    this.addedRoots.add(fileName);
    if (!this.held.has(fileName)) this.stale.add(fileName);
  }

  removeRoot(fileName: string): void {
    if (!COMPONENT.test(fileName)) return this.inner.removeRoot(fileName);
    if (this.addedRoots.delete(fileName)) this.isListed = false;
  }

  close(): void {
    this.listing = this.complete = undefined;
    this.inner.close();
  }

  private listed(): Set<string> {
    const settings = this.settings();
    if (this.listing?.settings !== settings) {
      const searched = new Inputs();
      const folder = path.dirname(settings.configPath);
      const hasFramework = ["vue", "svelte"].some((name) => resolvePackage(name, folder) !== undefined);
      const files = new Set(hasFramework ? listComponents(settings.configPath, searched) : []);
      this.listing = { settings, files, searched };
      this.isListed = false;
    }
    return this.listing.files;
  }

  private update(): Compiler {
    const listed = this.listed();
    if (!this.isListed) {
      const wanted = new Set([...listed, ...this.addedRoots]);
      for (const file of this.held.keys()) if (!wanted.has(file)) this.drop(file);
      for (const file of wanted) this.stale.add(file);
      this.isListed = true;
      this.complete = undefined;
    }
    for (;;) {
      for (const file of this.stale) this.load(file);
      this.stale.clear();
      const compiler = this.inner.compiler();
      if (compiler === this.complete) return compiler;
      for (const file of this.imported()) this.stale.add(file);
      if (this.stale.size === 0) return (this.complete = compiler);
    }
  }

  /** The components that are imported and not listed. The compiler has looked for each one's script in vain. */
  private imported(): string[] {
    return this.inputs.misses
      .all()
      .flatMap(([name]) => /^(.*\.(?:vue|svelte))\.ts$/s.exec(name)?.[1] ?? [])
      .filter((file) => !INSTALLED.test(file) && isFile(file))
      .map(realPathOrSame)
      .filter((file) => !this.held.has(file));
  }

  private load(file: string): void {
    this.read.note(file);
    const source = this.overrides.get(file) ?? (isFile(file) ? readText(file) : undefined);
    if (source === undefined) return this.drop(file);
    const old = this.held.get(file);
    const read = old?.source === source ? old : readComponent(file, source);
    const { allowJs, checkJs } = this.settings().config.settings;
    const component = read?.language.startsWith("ts") || (allowJs ?? checkJs) ? read : undefined;
    if (old?.scriptName !== component?.scriptName) this.dropScript(old);
    this.held.set(file, component);
    if (!component) return;
    this.inner.overrideText(component.scriptName, component.text);
    this.inner.addRoot(component.scriptName);
  }

  private drop(file: string): void {
    this.dropScript(this.held.get(file));
    this.held.delete(file);
    this.read.forget(file);
  }

  private dropScript(component: Component | undefined): void {
    if (!component) return;
    this.inner.removeRoot(component.scriptName);
    this.inner.overrideText(component.scriptName, undefined);
  }
}

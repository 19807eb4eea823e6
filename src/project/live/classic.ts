import fs from "node:fs";
import path from "node:path";
import type ts from "typescript";
import { isFolder, realPathOrSame } from "../../base";
import type { Binder } from "../../binding";
import type { Compiler } from "../../compiler";
import { ClassicCompiler } from "../../compiler/classic";
import type { SourceRedirectingHost } from "../../compiler/internals";
import { MAY_BE_INPUT } from "../file-kinds";
import type { Compilation } from "../toolchain";
import { ClassicCompilation, type ClassicToolchain, withoutPlugins } from "../toolchain/classic";
import { type ProjectSettings, settingsOf } from "../tsconfig/settings";
import { Inputs } from "./inputs";
import type { BuildableProject, FileChange } from "./live-project";

interface Config {
  parsed: ts.ParsedCommandLine | undefined;
  parseErrors: ts.Diagnostic[];
  settings: ProjectSettings;
}

/** The live project for TypeScript 5 and 6. Each program reuses the unchanged files and resolutions of the last. */
export class ClassicLiveProject implements BuildableProject {
  /** This tsconfig and those that it references. */
  private readonly configs = new Map<string, Config>();
  private readonly parsed = new Map<string, { file: ts.SourceFile; format: unknown }>();
  private readonly overrides = new Map<string, string>();
  private readonly addedRoots = new Set<string>();
  readonly inputs = new Inputs();
  private oldProgram: ts.Program | undefined;
  private current: { program: ts.Program; compiler?: Compiler } | undefined;

  constructor(
    private readonly toolchain: ClassicToolchain,
    private readonly configPath: string,
    private readonly isAsBuilt = false,
  ) {}

  settings(): ProjectSettings {
    return this.config(this.configPath).settings;
  }

  compiler(): Compiler {
    const current = this.update();
    return (current.compiler ??= new ClassicCompiler(this.toolchain.typescript, current.program));
  }

  sourceFile(fileName: string): ts.SourceFile | undefined {
    const { program } = this.update();
    return program.getSourceFile(fileName) ?? program.getSourceFile(this.inputs.sources.find(fileName) ?? fileName);
  }

  compile(): Compilation {
    return this.compilation();
  }

  emitScripts(binder: Binder, sources: readonly ts.SourceFile[]): Map<string, string> {
    const outputs = sources.flatMap((file) => [...this.compilation().emit(binder, file).files]);
    return new Map(outputs.filter(([name]) => /\.[cm]?jsx?(\.map)?$/.test(name)));
  }

  inputFiles(): string[] {
    const { program } = this.update();
    const files = program.getSourceFiles().filter((file) => !program.isSourceFileDefaultLibrary(file));
    return [
      ...new Set([...this.inputs.settingFiles.existing(), ...files.map(({ fileName }) => path.resolve(fileName))]),
    ];
  }

  reportChange(fileName: string, change: FileChange): void {
    if (this.inputs.settingFiles.find(fileName) !== undefined) return this.reset();
    const source = this.inputs.sources.find(fileName);
    if (source !== undefined) this.reread(source);
    else if (change !== "changed" && MAY_BE_INPUT.test(fileName)) this.detectOtherFiles();
  }

  detectChanges(): void {
    if (this.inputs.settingFiles.changed().length > 0) return this.reset();
    for (const source of this.inputs.sources.changed()) this.reread(source);
    this.detectOtherFiles();
  }

  overrideText(fileName: string, text: string | undefined): void {
    const key = realPathOrSame(path.resolve(fileName));
    const bare = text?.replace(/^\uFEFF/, "");
    if (this.overrides.get(key) === bare) return;
    if (bare === undefined) this.overrides.delete(key);
    else this.overrides.set(key, bare);
    this.reread(this.inputs.sources.find(fileName) ?? path.resolve(fileName));
  }

  addRoot(fileName: string): void {
    const name = path.resolve(fileName);
    if (this.addedRoots.has(name)) return;
    this.addedRoots.add(name);
    if (!this.settings().rootFiles.includes(name)) this.current = undefined;
  }

  removeRoot(fileName: string): void {
    if (this.addedRoots.delete(path.resolve(fileName))) this.current = undefined;
  }

  close(): void {
    this.reset();
  }

  private compilation(): ClassicCompilation {
    const { program } = this.update();
    return new ClassicCompilation(this.toolchain.typescript, program, this.config(this.configPath).parseErrors);
  }

  private reset(): void {
    for (const held of [this.parsed, this.inputs.sources, this.inputs.settingFiles]) held.clear();
    this.resolveAgain();
  }

  /** An old program's resolutions are trusted as they are, so it goes when a file comes or goes. */
  private resolveAgain(): void {
    this.configs.clear();
    this.inputs.misses.clear();
    this.inputs.folders.clear();
    this.current = this.oldProgram = undefined;
  }

  private reread(name: string): void {
    this.inputs.sources.note(name);
    const text = this.textOf(name);
    const known = this.parsed.get(name);
    if (text === known?.file.text) return;
    this.parsed.delete(name);
    this.current = undefined;
    if (text !== undefined && known) return;
    this.inputs.sources.forget(name);
    this.resolveAgain();
  }

  private detectOtherFiles(): void {
    const { folders, misses } = this.inputs;
    const listsOthers = ({ settings }: Config): boolean =>
      this.readConfig(settings.configPath).settings.rootFiles.join("\0") !== settings.rootFiles.join("\0");
    const mayListOthers = folders.changed().length > 0;
    if (mayListOthers) folders.clear();
    if (misses.changed().length > 0 || (mayListOthers && [...this.configs.values()].some(listsOthers)))
      this.resolveAgain();
  }

  private textOf(name: string): string | undefined {
    const override = this.overrides.size > 0 ? this.overrides.get(realPathOrSame(name)) : undefined;
    return override ?? this.toolchain.typescript.sys.readFile(name);
  }

  private readonly readSetting = (name: string): string | undefined => {
    this.inputs.noteSetting(name);
    return this.textOf(name);
  };

  private config(configPath: string): Config {
    const config = this.configs.get(configPath) ?? this.readConfig(configPath);
    this.configs.set(configPath, config);
    return config;
  }

  private readConfig(configPath: string): Config {
    const { sys } = this.toolchain.typescript;
    const config = this.toolchain.readConfig(configPath, {
      ...sys,
      readFile: this.readSetting,
      fileExists: this.notingMisses((name) => sys.fileExists(name), this.inputs.folders),
      readDirectory: (root, extensions, excludes, includes = [], depth) => {
        for (const pattern of includes) this.inputs.noteSearch(searchedFolder(path.resolve(root, pattern)));
        return sys.readDirectory(root, extensions, excludes, includes, depth);
      },
    });
    return { parsed: config.parsed, parseErrors: config.parseErrors, settings: settingsOf(config) };
  }

  private notingMisses(exists: (name: string) => boolean, record = this.inputs.misses): (name: string) => boolean {
    return (name) => {
      const found = exists(name);
      if (!found) record.note(name);
      return found;
    };
  }

  private update(): NonNullable<typeof this.current> {
    if (this.current) return this.current;
    const { options = {}, fileNames = [], projectReferences } = this.config(this.configPath).parsed ?? {};
    const added = [...this.addedRoots].filter((name) => this.overrides.has(name) || fs.existsSync(name));
    const rootNames = [...new Set([...fileNames, ...added.map((name) => name.replaceAll(path.sep, "/"))])];
    const host = this.createHost(options);
    const { oldProgram } = this;
    this.oldProgram = this.toolchain.typescript.createProgram({
      rootNames,
      options: this.isAsBuilt ? withoutPlugins(options) : options,
      projectReferences,
      host,
      oldProgram,
    });
    return (this.current = { program: this.oldProgram });
  }

  private createHost(options: ts.CompilerOptions): SourceRedirectingHost {
    const { sys } = this.toolchain.typescript;
    return {
      ...this.toolchain.createHost(options),
      useSourceOfProjectReferenceRedirect: () => !this.isAsBuilt,
      getParsedCommandLine: (name) => this.config(path.resolve(name)).parsed,
      readFile: this.readSetting,
      fileExists: this.notingMisses((name) => this.overrides.has(path.resolve(name)) || sys.fileExists(name)),
      directoryExists: this.notingMisses((name) => sys.directoryExists(name)),
      // Each folder under `node_modules/@types` may join the program.
      getDirectories: (name) => {
        this.inputs.misses.noteEntries(name);
        return sys.getDirectories(name);
      },
      getSourceFile: (fileName, how) => this.parse(fileName, how),
    };
  }

  private parse(fileName: string, how: ts.ScriptTarget | ts.CreateSourceFileOptions): ts.SourceFile | undefined {
    const name = path.resolve(fileName);
    // A new package.json can turn a file from CommonJS into a module.
    const format = typeof how === "object" ? how.impliedNodeFormat : undefined;
    const known = this.parsed.get(name);
    if (known && known.format === format) return known.file;
    this.inputs.sources.note(name);
    const text = this.textOf(name);
    if (text === undefined) return undefined;
    const file = this.toolchain.typescript.createSourceFile(fileName, text, how);
    this.parsed.set(name, { file, format });
    return file;
  }
}

/** The folder in which a pattern of `include` starts to search. For a file's name, the one that would hold it. */
function searchedFolder(pattern: string): string {
  const wildcard = pattern.search(/[*?]/);
  if (wildcard >= 0) return path.dirname(pattern.slice(0, wildcard + 1));
  return MAY_BE_INPUT.test(pattern) && !isFolder(pattern) ? path.dirname(pattern) : pattern;
}

import fs from "node:fs";
import path from "node:path";
import type ts from "typescript";
import type { Compiler } from "../../compiler";
import { ClassicCompiler, type TypeScript } from "../../compiler/classic";
import type { SourceRedirectingHost } from "../../compiler/internals";
import { realPathOrSame } from "../../compiler/paths";
import { type ProjectSettings, settingsOf } from "../open-compiler";
import { ClassicToolchain } from "../toolchain/classic";
import { DiskRecord, type Stamp } from "./disk-record";
import { type FileChange, type LiveProject, MAY_BE_INPUT } from "./live-project";

interface Config {
  parsed: ts.ParsedCommandLine | undefined;
  settings: ProjectSettings;
}

function readConfig(typescript: TypeScript, configPath: string, system?: ts.System): Config {
  const config = new ClassicToolchain(typescript).readConfig(configPath, system);
  return { parsed: config.parsed, settings: settingsOf(config) };
}

/** The live project for TypeScript 5 and 6. Each program reuses the unchanged files and resolutions of the last. */
export class ClassicLiveProject implements LiveProject {
  /** This tsconfig and those that it references. */
  private readonly configs = new Map<string, Config>();
  private readonly parsed = new Map<string, { file: ts.SourceFile; format: unknown }>();
  private readonly overrides = new Map<string, string>();
  private readonly addedRoots = new Set<string>();
  private readonly sources = new DiskRecord();
  /** The tsconfig and package.json files, on which every file's parsing and imports depend. */
  private readonly settingFiles = new DiskRecord();
  /** Where an import was looked for in vain. */
  private readonly misses = new DiskRecord();
  private oldProgram: ts.Program | undefined;
  private current: { program: ts.Program; compiler?: Compiler } | undefined;

  constructor(
    private readonly typescript: TypeScript,
    private readonly configPath: string,
  ) {}

  settings(): ProjectSettings {
    return this.config(this.configPath).settings;
  }

  compiler(): Compiler {
    const current = this.update();
    return (current.compiler ??= new ClassicCompiler(this.typescript, current.program));
  }

  sourceFile(fileName: string): ts.SourceFile | undefined {
    const { program } = this.update();
    return program.getSourceFile(fileName) ?? program.getSourceFile(this.sources.find(fileName) ?? fileName);
  }

  inputFiles(): string[] {
    const { program } = this.update();
    const files = program.getSourceFiles().filter((file) => !program.isSourceFileDefaultLibrary(file));
    return [...new Set([...this.settingFiles.existing(), ...files.map(({ fileName }) => path.resolve(fileName))])];
  }

  reportChange(fileName: string, change: FileChange): void {
    if (this.settingFiles.find(fileName) !== undefined) return this.reset();
    const source = this.sources.find(fileName);
    if (source !== undefined) this.reread(source);
    else if (change !== "changed" && MAY_BE_INPUT.test(fileName)) this.detectOtherFiles();
  }

  detectChanges(): void {
    if (this.settingFiles.changed().length > 0) return this.reset();
    for (const source of this.sources.changed()) this.reread(source);
    this.detectOtherFiles();
  }

  overrideText(fileName: string, text: string | undefined): void {
    const key = realPathOrSame(path.resolve(fileName));
    const bare = text?.replace(/^\uFEFF/, "");
    if (this.overrides.get(key) === bare) return;
    if (bare === undefined) this.overrides.delete(key);
    else this.overrides.set(key, bare);
    this.reread(this.sources.find(fileName) ?? path.resolve(fileName));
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

  /** All that was read or looked for, by which another process can tell that the program would be the same. */
  stamps(): Stamp[] {
    return [this.settingFiles, this.sources, this.misses].flatMap((record) => record.all());
  }

  close(): void {
    this.reset();
  }

  private reset(): void {
    for (const held of [this.parsed, this.sources, this.settingFiles]) held.clear();
    this.resolveAgain();
  }

  /** An old program's resolutions are trusted as they are, so it goes when a file comes or goes. */
  private resolveAgain(): void {
    this.configs.clear();
    this.misses.clear();
    this.current = this.oldProgram = undefined;
  }

  private reread(name: string): void {
    this.sources.note(name);
    const text = this.textOf(name);
    const known = this.parsed.get(name);
    if (text === known?.file.text) return;
    this.parsed.delete(name);
    this.current = undefined;
    if (text !== undefined && known) return;
    this.sources.forget(name);
    this.resolveAgain();
  }

  private detectOtherFiles(): void {
    const listsOthers = ({ settings }: Config): boolean =>
      readConfig(this.typescript, settings.configPath).settings.rootFiles.join("\0") !== settings.rootFiles.join("\0");
    if (this.misses.changed().length > 0 || [...this.configs.values()].some(listsOthers)) this.resolveAgain();
  }

  private textOf(name: string): string | undefined {
    const override = this.overrides.size > 0 ? this.overrides.get(realPathOrSame(name)) : undefined;
    return override ?? this.typescript.sys.readFile(name);
  }

  private readonly readSetting = (name: string): string | undefined => {
    if (this.settingFiles.find(name) === undefined) this.settingFiles.note(name);
    return this.textOf(name);
  };

  private config(configPath: string): Config {
    const { typescript } = this;
    const config =
      this.configs.get(configPath) ??
      readConfig(typescript, configPath, { ...typescript.sys, readFile: this.readSetting });
    this.configs.set(configPath, config);
    return config;
  }

  private update(): NonNullable<typeof this.current> {
    if (this.current) return this.current;
    const { options = {}, fileNames = [], projectReferences } = this.config(this.configPath).parsed ?? {};
    const added = [...this.addedRoots].filter((name) => this.overrides.has(name) || fs.existsSync(name));
    const rootNames = [...new Set([...fileNames, ...added.map((name) => name.replaceAll(path.sep, "/"))])];
    const host = this.createHost(options);
    const { oldProgram } = this;
    this.oldProgram = this.typescript.createProgram({ rootNames, options, projectReferences, host, oldProgram });
    return (this.current = { program: this.oldProgram });
  }

  private createHost(options: ts.CompilerOptions): SourceRedirectingHost {
    const { sys } = this.typescript;
    const notingMisses =
      (exists: (name: string) => boolean) =>
      (name: string): boolean => {
        const found = exists(name);
        if (!found) this.misses.note(name);
        return found;
      };
    return {
      ...new ClassicToolchain(this.typescript).createHost(options),
      useSourceOfProjectReferenceRedirect: () => true,
      getParsedCommandLine: (name) => this.config(path.resolve(name)).parsed,
      readFile: this.readSetting,
      fileExists: notingMisses((name) => sys.fileExists(name)),
      directoryExists: notingMisses((name) => sys.directoryExists(name)),
      getSourceFile: (fileName, how) => this.parse(fileName, how),
    };
  }

  private parse(fileName: string, how: ts.ScriptTarget | ts.CreateSourceFileOptions): ts.SourceFile | undefined {
    const name = path.resolve(fileName);
    // A new package.json can turn a file from CommonJS into a module.
    const format = typeof how === "object" ? how.impliedNodeFormat : undefined;
    const known = this.parsed.get(name);
    if (known && known.format === format) return known.file;
    this.sources.note(name);
    const text = this.textOf(name);
    if (text === undefined) return undefined;
    const file = this.typescript.createSourceFile(fileName, text, how);
    this.parsed.set(name, { file, format });
    return file;
  }
}

import fs from "node:fs";
import path from "node:path";
import type ts from "typescript";
import type { Compiler } from "../../compiler";
import { NativeCompiler } from "../../compiler/native";
import { closure } from "../../program";
import { type ProjectSettings, settingsOf } from "../open-compiler";
import { misreadTexts, plainText } from "../toolchain/native/decoding";
import { type HeldProgram, holdReadableProgram, ownFileNames } from "../toolchain/native/programs";
import type { NativeConfig, NativeToolchain } from "../toolchain/native/toolchain";
import { DiskRecord } from "./disk-record";
import { type FileChange, type LiveProject, MAY_BE_INPUT } from "./live-project";

interface Current extends HeldProgram {
  fileNames: readonly string[];
  compiler?: Compiler;
}

/** The live project for TypeScript 7. After an edit, the compiler's process parses only the edited files again. */
export class NativeLiveProject implements LiveProject {
  private readonly overrides = new Map<string, string>();
  private readonly addedRoots = new Set<string>();
  private readonly sources = new DiskRecord();
  /** The tsconfig and package.json files. */
  private readonly settingFiles = new DiskRecord();
  private readonly edited = new Set<string>();
  private config: (NativeConfig & { read: ProjectSettings }) | undefined;
  private current: Current | undefined;
  /** What calls for more than reading `edited` again: files that may have come or gone, or other settings or overrides. */
  private doubt: "files" | "everything" | undefined;

  constructor(
    private readonly toolchain: NativeToolchain,
    private readonly configPath: string,
  ) {}

  settings(): ProjectSettings {
    return this.readConfig().read;
  }

  compiler(): Compiler {
    const current = this.update();
    const { program, texts } = current;
    const folder = path.dirname(this.configPath);
    return (current.compiler ??= new NativeCompiler(this.toolchain.native, program, folder, texts));
  }

  sourceFile(fileName: string): ts.SourceFile | undefined {
    const { program } = this.update();
    const name = this.sources.find(fileName);
    return name === undefined ? undefined : (program.getSourceFile(name) as ts.SourceFile | undefined);
  }

  inputFiles(): string[] {
    const { fileNames } = this.update();
    return [...new Set([...this.settingFiles.existing(), ...fileNames.map((name) => path.resolve(name))])];
  }

  reportChange(fileName: string, change: FileChange): void {
    if (this.settingFiles.find(fileName) !== undefined) return this.reset();
    const source = this.sources.find(fileName);
    if (source === undefined)
      return change !== "changed" && MAY_BE_INPUT.test(fileName) ? this.doubtFiles() : undefined;
    // It left the program, and may be back.
    if (!this.sources.has(source)) this.doubtFiles();
    else if (fs.existsSync(source)) this.edited.add(source);
    else this.reset();
  }

  detectChanges(): void {
    if (this.settingFiles.changed().length > 0) return this.reset();
    for (const source of this.sources.changed()) this.reportChange(source, "changed");
    // The compiler does not say where it looked for an import in vain.
    this.doubtFiles();
  }

  overrideText(fileName: string, text: string | undefined): void {
    const name = (this.sources.find(fileName) ?? path.resolve(fileName)).replaceAll(path.sep, "/");
    const plain = text === undefined ? undefined : plainText(text);
    if (this.overrides.get(name) === plain) return;
    if (plain === undefined) this.overrides.delete(name);
    else this.overrides.set(name, plain);
    this.doubt = "everything";
  }

  addRoot(fileName: string): void {
    const name = path.resolve(fileName).replaceAll(path.sep, "/");
    if (!this.addedRoots.has(name)) this.doubt = "everything";
    this.addedRoots.add(name);
  }

  close(): void {
    this.reset();
    this.current?.snapshot.dispose();
    this.current = undefined;
  }

  private reset(): void {
    this.settingFiles.clear();
    this.config = undefined;
    this.doubt = "everything";
  }

  private doubtFiles(): void {
    const listed = this.config?.rootFiles.join("\0");
    if (listed !== this.toolchain.readConfig(this.configPath).rootFiles.join("\0")) this.reset();
    this.doubt ??= "files";
  }

  private readConfig(): NonNullable<typeof this.config> {
    if (this.config) return this.config;
    this.settingFiles.note(this.configPath);
    const config = this.toolchain.readConfig(this.configPath);
    closure([this.configPath], (name) => {
      const { chain, references } = name === this.configPath ? config : this.toolchain.readConfig(name);
      for (const link of chain) this.noteSetting(link);
      return references;
    });
    return (this.config = { ...config, read: settingsOf(config) });
  }

  private update(): Current {
    const { current: old, doubt } = this;
    if (old && !doubt && this.edited.size === 0) return old;
    const edited = [...this.edited];
    this.edited.clear();
    this.doubt = undefined;
    // Noted before the compiler reads them, so that a write in between is seen as a change.
    for (const name of edited) this.sources.note(name);
    const isPlainEdit = (name: string): boolean => !old?.texts.has(name.replaceAll(path.sep, "/"));
    const canUpdate = old && !doubt && edited.every(isPlainEdit) && misreadTexts(edited).size === 0;
    const next = (canUpdate ? this.reread(old, edited) : undefined) ?? this.create();
    const isSame = doubt === "files" && edited.length === 0 && old?.fileNames.join() === next.fileNames.join();
    (isSame ? next : old)?.snapshot.dispose();
    if (isSame) return old;
    this.noteFiles(next.fileNames);
    return (this.current = next);
  }

  private create(): Current {
    const { parsed } = this.readConfig();
    const added = [...this.addedRoots].filter((name) => this.overrides.has(name) || fs.existsSync(name));
    const held = holdReadableProgram(this.toolchain.native, {
      rootFiles: [...new Set([...parsed.fileNames, ...added])],
      options: parsed.options,
      references: parsed.projectReferences,
      texts: new Map(this.overrides),
    });
    return { ...held, fileNames: ownFileNames(held.program) };
  }

  /** Nothing if the edit brought other files in, whose encoding has not been looked at. */
  private reread(old: Current, changed: string[]): Current | undefined {
    const snapshot = old.snapshot.update({ fileNotifications: { changed }, ensurePrograms: true });
    const program = snapshot.getProgram(old.program.id);
    const fileNames = program ? ownFileNames(program) : [];
    if (program && fileNames.join() === old.fileNames.join()) return { snapshot, program, fileNames, texts: old.texts };
    snapshot.dispose();
    return undefined;
  }

  private noteFiles(fileNames: readonly string[]): void {
    const names = new Set(fileNames.map((name) => path.resolve(name)));
    const known = new Set(this.sources.all().map(([name]) => name));
    for (const name of known) if (!names.has(name)) this.sources.forget(name);
    for (const name of names) if (!known.has(name)) this.sources.note(name);
    const hasPackage = (folder: string): boolean => fs.existsSync(path.join(folder, "package.json"));
    const folders = closure(
      [...names].map((name) => path.dirname(name)),
      (folder) => (hasPackage(folder) ? [] : [path.dirname(folder)]),
    );
    for (const folder of folders) this.noteSetting(path.join(folder, "package.json"));
  }

  private noteSetting(name: string): void {
    if (this.settingFiles.find(name) === undefined) this.settingFiles.note(name);
  }
}

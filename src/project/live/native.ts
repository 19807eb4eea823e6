import fs from "node:fs";
import path from "node:path";
import type ts from "typescript";
import { closure } from "../../base";
import type { Binder } from "../../binding";
import type { Compiler } from "../../compiler";
import { NativeCompiler } from "../../compiler/native";
import { fetchTree } from "../../compiler/native-faults";
import type { NativeModules } from "../../compiler/native-modules";
import { MAY_BE_INPUT } from "../file-kinds";
import type { Compilation } from "../toolchain";
import type { Connection } from "../toolchain/native/connection";
import { misreadTexts, plainText } from "../toolchain/native/decoding";
import { type HeldProgram, type ProgramRequest, holdReadableProgram, ownFileNames } from "../toolchain/native/programs";
import { emitScripts } from "../toolchain/native/script-emit";
import type { NativeConfig, NativeToolchain } from "../toolchain/native/toolchain";
import { type ProjectSettings, settingsOf } from "../tsconfig/settings";
import { Inputs } from "./inputs";
import type { BuildableProject, FileChange } from "./live-project";

interface Current extends HeldProgram {
  request: ProgramRequest;
  fileNames: readonly string[];
  compiler?: Compiler;
}

/** The live project for TypeScript 7. After an edit, the compiler's process parses only the edited files again. */
export class NativeLiveProject implements BuildableProject {
  private readonly overrides = new Map<string, string>();
  private readonly addedRoots = new Set<string>();
  readonly inputs = new Inputs();
  private readonly edited = new Set<string>();
  private config: NativeConfig | undefined;
  private read: ProjectSettings | undefined;
  private current: Current | undefined;
  /** The process that `config` and `current` came from. */
  private connection: Connection | undefined;
  /** What calls for more than reading `edited` again: files that may have come or gone, or other settings or overrides. */
  private doubt: "files" | "everything" | undefined;

  constructor(
    private readonly toolchain: NativeToolchain,
    private readonly configPath: string,
    private readonly isAsBuilt = false,
  ) {}

  settings(): ProjectSettings {
    this.readConfig();
    return this.read as ProjectSettings;
  }

  compiler(): Compiler {
    const current = this.update();
    const { program, texts } = current;
    const folder = path.dirname(this.configPath);
    return (current.compiler ??= new NativeCompiler(this.native(), program, folder, texts));
  }

  sourceFile(fileName: string): ts.SourceFile | undefined {
    const { program } = this.update();
    const name = this.inputs.sources.find(fileName);
    return name === undefined ? undefined : (fetchTree(program, name) as ts.SourceFile | undefined);
  }

  compile(): Compilation {
    this.update();
    return this.readConfig().compile();
  }

  emitScripts(binder: Binder, sources: readonly ts.SourceFile[]): Map<string, string> {
    return emitScripts(this.native(), this.update(), binder, sources);
  }

  inputFiles(): string[] {
    const { fileNames } = this.update();
    return [...new Set([...this.inputs.settingFiles.existing(), ...fileNames.map((name) => path.resolve(name))])];
  }

  reportChange(fileName: string, change: FileChange): void {
    if (this.inputs.settingFiles.find(fileName) !== undefined) return this.reset();
    const source = this.inputs.sources.find(fileName);
    if (source === undefined)
      return change !== "changed" && MAY_BE_INPUT.test(fileName) ? this.doubtFiles() : undefined;
    // It left the program, and may be back.
    if (!this.inputs.sources.has(source)) this.doubtFiles();
    else if (fs.existsSync(source)) this.edited.add(source);
    else this.reset();
  }

  detectChanges(): void {
    if (this.inputs.settingFiles.changed().length > 0) return this.reset();
    for (const source of this.inputs.sources.changed()) this.reportChange(source, "changed");
    if ([this.inputs.folders, this.inputs.misses].some((record) => record.changed().length > 0)) this.doubtFiles();
  }

  overrideText(fileName: string, text: string | undefined): void {
    const name = (this.inputs.sources.find(fileName) ?? path.resolve(fileName)).replaceAll(path.sep, "/");
    const plain = text === undefined ? undefined : plainText(text);
    if (this.overrides.get(name) === plain) return;
    if (plain === undefined) this.overrides.delete(name);
    else this.overrides.set(name, plain);
    const source = this.inputs.sources.find(fileName);
    // A keystroke in an editor costs no more than an edit on disk.
    if (plain !== undefined && source !== undefined && this.inputs.sources.has(source)) this.edited.add(source);
    else this.doubt = "everything";
  }

  addRoot(fileName: string): void {
    const name = path.resolve(fileName).replaceAll(path.sep, "/");
    if (!this.addedRoots.has(name)) this.doubt = "everything";
    this.addedRoots.add(name);
  }

  removeRoot(fileName: string): void {
    if (this.addedRoots.delete(path.resolve(fileName).replaceAll(path.sep, "/"))) this.doubt = "everything";
  }

  close(): void {
    const { current, connection } = this;
    this.current = undefined;
    this.reset();
    if (current && connection) connection.release(current.snapshot);
  }

  /** A compiler that has stopped took its programs along, so they are made again in a new one. */
  private native(): NativeModules {
    const connection = this.toolchain.connection();
    if (this.connection && this.connection !== connection) this.close();
    return (this.connection = connection).native;
  }

  private observing<Result>(ask: () => Result): Result {
    return this.toolchain.connection().observing(this.inputs, ask);
  }

  private reset(): void {
    this.inputs.settingFiles.clear();
    this.config = undefined;
    this.doubt = "everything";
  }

  private doubtFiles(): void {
    const listed = this.config?.rootFiles.join("\0");
    this.config = undefined;
    this.doubt ??= "files";
    if (listed !== this.readConfig().rootFiles.join("\0")) this.doubt = "everything";
  }

  private readConfig(): NonNullable<typeof this.config> {
    this.native();
    if (this.config) return this.config;
    this.inputs.folders.clear();
    this.inputs.noteSetting(this.configPath);
    const config = this.observing(() => this.toolchain.readConfig(this.configPath));
    closure([this.configPath], (name) => {
      const { chain, references } =
        name === this.configPath ? config : this.observing(() => this.toolchain.readConfig(name));
      for (const link of chain) this.inputs.noteSetting(link);
      return references;
    });
    // Reading the same settings again must not make the project look changed.
    const isSame = this.doubt !== "everything" && this.read?.rootFiles.join("\0") === config.rootFiles.join("\0");
    this.read = (isSame ? this.read : undefined) ?? settingsOf(config);
    return (this.config = config);
  }

  private update(): Current {
    this.native();
    const { current: old, doubt } = this;
    if (old && !doubt && this.edited.size === 0) return old;
    const edited = [...this.edited];
    this.edited.clear();
    this.doubt = undefined;
    // Noted before the compiler reads them, so that a write in between is seen as a change.
    for (const name of edited) this.inputs.sources.note(name);
    const onDisk = edited.filter((name) => !this.overrides.has(name.replaceAll(path.sep, "/")));
    const isPlainEdit = (name: string): boolean => !old?.texts.has(name.replaceAll(path.sep, "/"));
    const canUpdate = old && !doubt && onDisk.every(isPlainEdit) && misreadTexts(onDisk).size === 0;
    const next = (canUpdate ? this.observing(() => this.reread(old, edited)) : undefined) ?? this.create();
    const isSame = doubt === "files" && edited.length === 0 && old?.fileNames.join() === next.fileNames.join();
    (isSame ? next : old)?.snapshot.dispose();
    if (isSame) return old;
    this.noteFiles(next.fileNames);
    return (this.current = next);
  }

  private create(): Current {
    const { parsed } = this.readConfig();
    const added = [...this.addedRoots].filter((name) => this.overrides.has(name) || fs.existsSync(name));
    this.inputs.misses.clear();
    const request = {
      rootFiles: [...new Set([...parsed.fileNames, ...added])],
      options: this.isAsBuilt ? { ...parsed.options, disableSourceOfProjectReferenceRedirect: true } : parsed.options,
      references: parsed.projectReferences,
      texts: new Map(this.overrides),
    };
    const held = this.observing(() => holdReadableProgram(this.native(), request));
    return { ...held, request: { ...request, texts: held.texts }, fileNames: ownFileNames(held.program) };
  }

  /** Nothing if the edit brought other files in, whose encoding has not been looked at. */
  private reread(old: Current, changed: string[]): Current | undefined {
    const typed = [...this.overrides].filter(([name, text]) => old.texts.get(name) !== text);
    const fileSystem = typed.length > 0 ? this.native().fs.createFileSystemLayer(typed) : undefined;
    const snapshot = old.snapshot.update({ fileSystem, fileNotifications: { changed }, ensurePrograms: true });
    const program = snapshot.getProgram(old.program.id);
    const fileNames = program ? ownFileNames(program) : [];
    if (program && fileNames.join() === old.fileNames.join())
      return { ...old, snapshot, program, fileNames, texts: new Map([...old.texts, ...typed]), compiler: undefined };
    snapshot.dispose();
    return undefined;
  }

  private noteFiles(fileNames: readonly string[]): void {
    const names = new Set(fileNames.map((name) => path.resolve(name)));
    const known = new Set(this.inputs.sources.all().map(([name]) => name));
    for (const name of known) if (!names.has(name)) this.inputs.sources.forget(name);
    for (const name of names) if (!known.has(name)) this.inputs.sources.note(name);
    const hasPackage = (folder: string): boolean => fs.existsSync(path.join(folder, "package.json"));
    const folders = closure(
      [...names].map((name) => path.dirname(name)),
      (folder) => (hasPackage(folder) ? [] : [path.dirname(folder)]),
    );
    for (const folder of folders) this.inputs.noteSetting(path.join(folder, "package.json"));
  }
}

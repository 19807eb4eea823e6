import path from "node:path";
import type MagicString from "magic-string";
import type ts from "typescript";
import { addTo, lazy, memoize } from "../../../base";
import type { Binder } from "../../../binding";
import type { Compiler } from "../../../compiler";
import { NativeCompiler } from "../../../compiler/native";
import type { NativeModules, Sync } from "../../../compiler/native-modules";
import type { Diagnostic } from "../../../diagnostics";
import { annotateDeclarationText, mayPublish } from "../../../emit/declaration-text";
import { pointAtOriginal } from "../../../emit/source-maps";
import { rewriteText } from "../../../emit/text-rewriter";
import type { InstalledTypeScript } from "../installed-typescript";
import type { Compilation, Emitted, Reported } from "../toolchain";
import { backgroundBuild, isWorthABackgroundBuild } from "./background-build";
import { plainText } from "./decoding";
import { type Output, type PlainBuild, plainBuild } from "./plain-build";
import { type HeldProgram, type ProgramRequest, holdProgram, holdReadableProgram } from "./programs";
import { reported, toNative } from "./reporting";
import { tscBuild } from "./tsc-build";

/**
 * A build on TypeScript 7, which has no transformer hook.
 *
 * The sources are checked as they are written, and declarations come from them too, since added
 * arguments change inferred types. Only the files that bind something are emitted from a second
 * program, in which their text is rewritten and nothing is checked.
 */
export class NativeCompilation implements Compilation {
  private readonly snapshots: Sync.Snapshot[] = [];
  private readonly options: Sync.CompilerOptions;
  private background: PlainBuild | undefined;

  constructor(
    private readonly native: NativeModules,
    private readonly installed: InstalledTypeScript,
    private readonly folder: string,
    private readonly config: Sync.ParsedCommandLine,
    private readonly memory: ReadonlyMap<string, string> = new Map(),
    /** The tsconfig, if `config` is just what it says. */
    private readonly configPath?: string,
  ) {
    this.options = config.options;
  }

  readonly compiler = lazy(
    (): Compiler => new NativeCompiler(this.native, this.program(), this.folder, this.held().texts),
  );

  check(willEmit: boolean): ReturnType<Compilation["check"]> {
    const { native, installed, config, configPath, held } = this;
    if (isWorthABackgroundBuild(config.fileNames)) {
      const { version } = installed;
      const byTsc =
        willEmit && configPath !== undefined ? tscBuild({ native, version, configPath, config, held }) : undefined;
      this.background = byTsc ?? backgroundBuild({ installed, request: this.firstRequest(), willEmit });
    }
    return () => {
      const { diagnostics, reachedSemantics } = this.plain().check();
      return { diagnostics: this.all([...config.errors, ...diagnostics]), reachedSemantics };
    };
  }

  checkDeclarations(): Reported[] {
    return this.all(this.program().getDeclarationDiagnostics());
  }

  report(diagnostic: Diagnostic): Reported {
    return reported(this.native, toNative(this.native, this.program(), diagnostic));
  }

  prepareEmit(binder: Binder): void {
    if (!this.background) return;
    this.rewritten(binder);
    if (!this.emitsDeclarations()) return;
    for (const file of sourcesOf(binder).values()) binder.publication.functionsIn(file);
    binder.publication.parameterNames();
  }

  emit(binder: Binder): Emitted {
    const { edits, outputs: rewritten } = this.rewritten(binder);
    const outputs = [this.plain().emit(), ...rewritten];
    const files = new Map<string, string>();
    const bySource = new Map<string, string[]>();
    for (const [name, { text, sourceFileName = "" }] of outputs.flatMap(({ outputFiles }) => [...outputFiles])) {
      if (name.endsWith(".tsbuildinfo")) continue;
      files.set(name, text);
      addTo(bySource, sourceFileName, name);
    }
    for (const [name, edit] of edits) {
      const script = bySource.get(name)?.find((output) => /\.[cm]?jsx?$/.test(output));
      if (script) pointAtOriginal(files, script, edit);
    }
    for (const [name, file] of this.emitsDeclarations() ? sourcesOf(binder) : []) {
      const output = bySource.get(name)?.find((one) => /\.d\.[cm]?ts$/.test(one));
      if (output) this.publish(binder, file, output, files);
    }
    return {
      files: new Map([...files].map(([name, text]) => [path.resolve(name), text])),
      diagnostics: this.all(outputs[0]?.diagnostics ?? []),
      skipped: outputs[0]?.emitSkipped ?? false,
    };
  }

  dispose(): void {
    for (const snapshot of this.snapshots.splice(0)) snapshot.dispose();
  }

  /** The declaration map tells which of the source's parameters each declared one is, so one is always made. */
  private firstRequest(): ProgramRequest {
    const texts = new Map([...this.memory].map(([name, text]) => [name, plainText(text)]));
    return this.request(texts, { declarationMap: this.emitsDeclarations() || this.options.declarationMap });
  }

  private readonly held = lazy((): HeldProgram => this.keep(holdReadableProgram(this.native, this.firstRequest())));

  private plain(): PlainBuild {
    return this.background ?? plainBuild(this.program());
  }

  private program(): Sync.Program {
    return this.held().program;
  }

  private emitsDeclarations(): boolean {
    return Boolean(this.options.declaration || this.options.composite);
  }

  private readonly rewritten = memoize((binder: Binder): { edits: Map<string, MagicString>; outputs: Output[] } => {
    const edits = new Map<string, MagicString>();
    for (const [name, file] of this.options.emitDeclarationOnly ? [] : sourcesOf(binder)) {
      const edit = rewriteText(binder, file);
      if (edit) edits.set(name, edit);
    }
    return { edits, outputs: edits.size > 0 ? [this.emitRewritten(edits)] : [] };
  });

  private emitRewritten(edits: ReadonlyMap<string, MagicString>): Output {
    const texts = new Map([
      ...this.held().texts,
      ...[...edits].map(([name, edit]) => [name, edit.toString()] as const),
    ]);
    const { program } = this.keep(holdProgram(this.native, this.request(texts, { noCheck: true })));
    return program.getJavaScriptEmit([...edits.keys()]);
  }

  private publish(binder: Binder, source: ts.SourceFile, output: string, files: Map<string, string>): void {
    const [text = "", map] = [files.get(output), files.get(`${output}.map`)];
    if (map !== undefined && mayPublish(binder, source, text, map)) {
      const parsed = this.native.api.createSourceFile(output, text.replace(/^\ufeff/, ""));
      const root = parsed.sourceFile as unknown as ts.SourceFile;
      const result = annotateDeclarationText(binder, source, root, map, !this.options.removeComments);
      files.set(output, (text.startsWith("\ufeff") ? "\ufeff" : "") + result.text);
      if (this.options.declarationMap) files.set(`${output}.map`, result.map());
      parsed.dispose();
    }
    if (this.options.declarationMap) return;
    files.delete(`${output}.map`);
    files.set(output, (files.get(output) ?? "").replace(/\/\/# sourceMappingURL=[^\r\n]*\s*$/, ""));
  }

  private request(texts: ReadonlyMap<string, string>, changes: Sync.CompilerOptions): ProgramRequest {
    const { fileNames: rootFiles, projectReferences: references } = this.config;
    // As in tsc, a referenced project is read from its declarations. The API would read its sources, as an editor does.
    const options = {
      ...this.options,
      disableSourceOfProjectReferenceRedirect: true,
      noEmitOnError: false,
      ...changes,
    };
    return { rootFiles, options, references, texts };
  }

  private keep(held: HeldProgram): HeldProgram {
    this.snapshots.push(held.snapshot);
    return held;
  }

  private all(diagnostics: readonly Sync.Diagnostic[]): Reported[] {
    return diagnostics.map((diagnostic) => reported(this.native, diagnostic));
  }
}

function sourcesOf(binder: Binder): Map<string, ts.SourceFile> {
  const sources = binder.projectFiles().filter((file) => !file.isDeclarationFile);
  return new Map(sources.map((file) => [file.fileName, file]));
}

import path from "node:path";
import type ts from "typescript";
import { lazy, memoize } from "../../base";
import { Binder, type Options } from "../../binding";
import { ClassicCompiler, type TypeScript } from "../../compiler/classic";
import { type VersionedFile, createSeparateChecker } from "../../compiler/internals";
import { type Diagnostic, diagnoseFile, setupDiagnostic } from "../../diagnostics";
import { createCallTransformer } from "../../emit/call-transformer";
import { createDeclarationTransformer } from "../../emit/declaration-transformer";
import { readOptions } from "../options/read-options";

/** What drives a program: a one-off compilation, tsc's incremental builder, or a language service. */
export type Driver = "compiler" | "builder" | "service";

const sessions = new WeakMap<ts.Program, Map<string, Session>>();

/** One program of TypeScript 5 or 6 with one set of options: bound once, however many entries and emits ask. */
export class Session {
  readonly driver: Driver;

  private constructor(
    readonly typescript: TypeScript,
    readonly program: ts.Program,
    readonly options: Options,
    private readonly problems: readonly string[],
  ) {
    const file: VersionedFile | undefined = program.getSourceFiles()[0];
    this.driver = file?.scriptSnapshot ? "service" : file?.version === undefined ? "compiler" : "builder";
  }

  /** `entry` is the plugin's tsconfig entry, or options from the API. It is checked here. */
  static open(typescript: TypeScript, program: ts.Program, entry: unknown): Session {
    const read = readOptions(entry);
    const key = JSON.stringify(read);
    const known = sessions.get(program) ?? new Map<string, Session>();
    const session = known.get(key) ?? new Session(typescript, program, read.options, read.problems);
    sessions.set(program, known.set(key, session));
    return session;
  }

  /** The same options on another program. */
  withProgram(program: ts.Program): Session {
    return new Session(this.typescript, program, this.options, this.problems);
  }

  readonly binder = lazy((): Binder => {
    const { typescript, program } = this;
    // Making the program's checker also gives every node its parent.
    let checker = program.getTypeChecker();
    const { declaration, composite, noCheck } = program.getCompilerOptions();
    const isAskedFirst = this.driver === "builder" || noCheck === true;
    if (isAskedFirst && (declaration ?? composite)) checker = createSeparateChecker(typescript, program);
    return new Binder(new ClassicCompiler(typescript, program, checker), this.options);
  });

  /** The tsconfig as a message names it. */
  get configName(): string | undefined {
    const { configFilePath } = this.program.getCompilerOptions();
    if (typeof configFilePath !== "string") return undefined;
    return path.relative(this.program.getCurrentDirectory(), configFilePath).replaceAll(path.sep, "/");
  }

  optionDiagnostics(): Diagnostic[] {
    return this.problems.map((problem) => setupDiagnostic("invalid-option", problem, this.configName));
  }

  readonly diagnosticsOf = memoize((file: ts.SourceFile): Diagnostic[] => diagnoseFile(this.binder(), file));

  /** The diagnostics of every file, without those of the options. */
  diagnostics(): Diagnostic[] {
    return this.binder().projectFiles().flatMap(this.diagnosticsOf);
  }

  readonly callTransformer: ts.TransformerFactory<ts.SourceFile> = (context) =>
    createCallTransformer(this.typescript, this.binder)(context);

  readonly declarationTransformer: ts.TransformerFactory<ts.SourceFile | ts.Bundle> = (context) =>
    createDeclarationTransformer(this.typescript, this.binder)(context);

  transformers(): Required<Pick<ts.CustomTransformers, "before" | "afterDeclarations">> {
    return { before: [this.callTransformer], afterDeclarations: [this.declarationTransformer] };
  }
}

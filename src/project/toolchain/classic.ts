import path from "node:path";
import type ts from "typescript";
import { lazy } from "../../base";
import type { Binder } from "../../binding";
import type { Compiler } from "../../compiler";
import { ClassicCompiler, type TypeScript } from "../../compiler/classic";
import { createSeparateChecker } from "../../compiler/internals";
import type { Diagnostic } from "../../diagnostics";
import { createCallTransformer } from "../../emit/call-transformer";
import { createDeclarationTransformer } from "../../emit/declaration-transformer";
import { formatOne, toTypeScript } from "../session/reporting";
import { createMemoryProgram } from "./memory-program";
import type { Compilation, Config, Emitted, Reported, Toolchain } from "./toolchain";

export type ClassicConfig = Config & { parsed: ts.ParsedCommandLine | undefined };

/** TypeScript 5 or 6, through its compiler API. */
export class ClassicToolchain implements Toolchain {
  constructor(readonly typescript: TypeScript) {}

  close(): void {
    // It runs in this process.
  }

  /** `system` lets a caller see which files that takes. */
  readConfig(configPath: string, system: ts.System = this.typescript.sys): ClassicConfig {
    const { typescript } = this;
    const errors: ts.Diagnostic[] = [];
    const parsed = typescript.getParsedCommandLineOfConfigFile(configPath.replaceAll(path.sep, "/"), undefined, {
      ...system,
      onUnRecoverableConfigFileDiagnostic: (error) => errors.push(error),
    });
    if (parsed) errors.push(...typescript.getConfigFileParsingDiagnostics(parsed));
    const { options = {}, fileNames = [], projectReferences = [] } = parsed ?? {};
    return {
      parsed,
      path: configPath,
      settings: options,
      errors: errors.map((error) => reported(typescript, error)),
      rootFiles: fileNames.map((name) => path.resolve(name)),
      references: projectReferences.map((reference) => path.resolve(typescript.resolveProjectReferencePath(reference))),
      // --build keeps one for any project.
      buildInfo: () => typescript.getTsBuildInfoEmitOutputFilePath({ ...options, incremental: true }),
      compile: (changes) => {
        // The copy keeps the tsconfig's tree, which locates option errors. A patched TypeScript must not run the plugin again.
        const own = Object.create(
          Object.getPrototypeOf(options) as object,
          Object.getOwnPropertyDescriptors(options),
        ) as ts.CompilerOptions;
        const host = this.createHost(Object.assign(own, changes, { plugins: [] }));
        const program = typescript.createProgram({ rootNames: fileNames, options: own, projectReferences, host });
        return new ClassicCompilation(typescript, program, errors);
      },
    };
  }

  compileFiles(
    folder: string,
    rootFiles: readonly string[],
    settings: object,
    memory?: ReadonlyMap<string, string>,
  ): Compilation {
    const { typescript } = this;
    const { options, errors } = typescript.convertCompilerOptionsFromJson({ ...settings, plugins: [] }, folder);
    if (memory)
      return new ClassicCompilation(
        typescript,
        createMemoryProgram(typescript, folder, memory, options, rootFiles),
        errors,
      );
    const host = Object.assign(this.createHost(options), { getCurrentDirectory: () => folder });
    return new ClassicCompilation(
      typescript,
      typescript.createProgram({ rootNames: rootFiles, options, host }),
      errors,
    );
  }

  createHost(options: ts.CompilerOptions): ts.CompilerHost {
    // As in tsc. Tags are read from the source text, so parsing every JSDoc comment would be wasted.
    const jsDocParsingMode = this.typescript.JSDocParsingMode.ParseForTypeErrors;
    const host = this.typescript.createCompilerHost(options);
    const parse = host.getSourceFile.bind(host);
    const getSourceFile: typeof parse = (fileName, ...rest) => {
      try {
        return parse(fileName, ...rest);
      } catch (error) {
        if (!(error instanceof RangeError)) throw error;
        const message = `${fileName}: It nests too deeply for TypeScript's parser. Split the deepest expression.`;
        throw new Error(message, { cause: error });
      }
    };
    return Object.assign(host, { jsDocParsingMode, getSourceFile });
  }
}

class ClassicCompilation implements Compilation {
  constructor(
    private readonly typescript: TypeScript,
    private readonly program: ts.Program,
    private readonly configErrors: readonly ts.Diagnostic[],
  ) {}

  readonly compiler = lazy((): Compiler => {
    const { typescript, program } = this;
    const checker = program.getTypeChecker();
    const isUnchecked = program.getCompilerOptions().noCheck === true;
    return new ClassicCompiler(typescript, program, isUnchecked ? createSeparateChecker(typescript, program) : checker);
  });

  check(): ReturnType<Compilation["check"]> {
    const { program } = this;
    let found: readonly ts.Diagnostic[] = program.getSyntacticDiagnostics();
    if (found.length === 0) found = [...program.getOptionsDiagnostics(), ...program.getGlobalDiagnostics()];
    const reachedSemantics = found.length === 0;
    if (reachedSemantics) found = program.getSemanticDiagnostics();
    return () => ({ diagnostics: this.all([...this.configErrors, ...found]), reachedSemantics });
  }

  checkDeclarations(): Reported[] {
    return this.all(this.program.getDeclarationDiagnostics());
  }

  report(diagnostic: Diagnostic): Reported {
    return reported(this.typescript, toTypeScript({ typescript: this.typescript, program: this.program }, diagnostic));
  }

  emit(binder: Binder): Emitted {
    const { typescript, program } = this;
    const files = new Map<string, string>();
    const write = (name: string, text: string, hasMark: boolean): void => {
      if (!name.endsWith(".tsbuildinfo"))
        files.set(path.resolve(program.getCurrentDirectory(), name), hasMark ? `\ufeff${text}` : text);
    };
    const { diagnostics, emitSkipped } = program.emit(undefined, write, undefined, false, {
      before: [createCallTransformer(typescript, () => binder)],
      afterDeclarations: [createDeclarationTransformer(typescript, () => binder)],
    });
    return { files, diagnostics: this.all(diagnostics), skipped: emitSkipped };
  }

  dispose(): void {
    // It holds nothing outside this process.
  }

  private all(diagnostics: readonly ts.Diagnostic[]): Reported[] {
    return diagnostics.map((diagnostic) => reported(this.typescript, diagnostic));
  }
}

function reported(typescript: TypeScript, diagnostic: ts.Diagnostic): Reported {
  const { file, start = 0, category, code, messageText } = diagnostic;
  const position = file?.getLineAndCharacterOfPosition(start);
  return {
    place: file && position && { file: file.fileName, line: position.line + 1, column: position.character + 1 },
    severity: category === typescript.DiagnosticCategory.Error ? "error" : "warning",
    code,
    message: typescript.flattenDiagnosticMessageText(messageText, "\n"),
    format: (pretty) => formatOne(typescript, diagnostic, process.cwd(), pretty),
  };
}

import path from "node:path";
import { serialize } from "node:v8";
import type ts from "typescript";
import { Binder } from "../../binding";
import { realPathOrSame } from "../../compiler/paths";
import { type Diagnostic, diagnoseFile, setupDiagnostic } from "../../diagnostics";
import type { FileEdits } from "../../emit/call-transformer";
import { memoize } from "../../program";
import type { LiveProject } from "../live-project";
import { type BoundFile, hashText } from "./bound-file";
import { failure } from "./failure";
import type { JestSettings } from "./jest-settings";
import type { ProgramBindings } from "./snapshot";
import { untypedImports } from "./untyped-imports";

export { ClassicLiveProject } from "../live-project/classic";

/** Binds every source of a program. `isForeign` tells the files of referenced projects, which have rules of their own. */
export function bindProgram(
  live: LiveProject,
  jest: JestSettings,
  isForeign: (fileName: string) => boolean,
): ProgramBindings {
  checkSettings(live, jest);
  const compiler = live.compiler();
  const binder = new Binder(compiler, live.settings().options);
  const diagnosticsOf = memoize((file: ts.SourceFile | undefined): Diagnostic[] =>
    file && !isForeign(path.resolve(file.fileName))
      ? [...diagnoseFile(binder, file), ...untypedImports(binder, file, jest)]
      : [],
  );
  const printed = (files: Iterable<ts.SourceFile | undefined>, severity: Diagnostic["severity"]): string[] =>
    [...new Set(files)]
      .flatMap(diagnosticsOf)
      .filter((diagnostic) => diagnostic.severity === severity)
      .map((diagnostic) => format(live, jest, diagnostic));

  const bind = (file: ts.SourceFile): BoundFile => {
    const { calls, macroImports, mismatches } = binder.bindFile(file);
    const edits: FileEdits = {
      calls: calls.flatMap(({ site, added, expansion }) =>
        (expansion ?? added.length > 0) ? { site, added, expansion } : [],
      ),
      macroImports,
    };
    // Jest never loads a file that holds only types, so an error there has to fail the callers.
    const reached = new Set([...calls.flatMap(({ reads }) => reads), ...mismatches.map(({ at }) => at.file)]);
    const errors = printed([file, ...[...reached].map((name) => live.sourceFile(name))], "error");
    return {
      textHash: hashText(file.text),
      textLength: file.text.length,
      edits: edits.calls.length + macroImports.length > 0 ? serialize(edits) : undefined,
      errors: errors.join("\n") || undefined,
    };
  };

  const sources = binder.facts.inventories.map(({ file }) => file).filter((file) => !file.isDeclarationFile);
  const nameOf = ({ fileName }: ts.SourceFile): string => realPathOrSame(path.resolve(fileName));
  return {
    files: new Map(sources.map((file) => [nameOf(file), bind(file)])),
    scripts: new Set(sources.filter((file) => !compiler.isModule(file)).map(nameOf)),
    warnings: printed(binder.projectFiles(), "warning"),
  };
}

function checkSettings(live: LiveProject, { rootDir }: JestSettings): void {
  const { configPath, configErrors, problems } = live.settings();
  const name = path.relative(rootDir, configPath).replaceAll(path.sep, "/");
  const faults = [
    ...configErrors.map((error) => `${name} cannot be used. ${error}`),
    ...problems.map((problem) => formatSetupFault("invalid-option", problem, name)),
  ];
  if (faults.length > 0) throw failure(faults.join("\n"));
}

/** A fault in the set-up that belongs to no line. */
export function formatSetupFault(...fault: Parameters<typeof setupDiagnostic>): string {
  return withoutPlace(setupDiagnostic(...fault));
}

function format(live: LiveProject, { rootDir }: JestSettings, diagnostic: Diagnostic): string {
  const { at } = diagnostic;
  const place = at && live.sourceFile(at.file)?.getLineAndCharacterOfPosition(at.start);
  if (!place) return withoutPlace(diagnostic);
  const name = path.relative(rootDir, at.file).replaceAll(path.sep, "/");
  return `${name}(${place.line + 1},${place.character + 1}): ${withoutPlace(diagnostic)}`;
}

function withoutPlace({ severity, code, message }: Diagnostic): string {
  return `${severity} TS${code}: ${message}`;
}

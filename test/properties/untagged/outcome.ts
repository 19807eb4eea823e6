import ts from "typescript";
import { rewriteText } from "../../../src/emit/text-rewriter";
import { Session } from "../../../src/project/session/session";
import { createMemoryProgram } from "../../../src/project/toolchain/memory-program";
import { execute } from "../../support/in-memory";
import { compileOnSeven } from "../../support/native";

/** The few library files that the programs need, which load faster than a whole edition. */
const SETTINGS = {
  target: "es2022",
  module: "commonjs",
  lib: ["es5", "es2015.core", "es2015.collection"],
  strict: true,
  skipLibCheck: true,
  types: [],
};

const FOLDER = "/generated";
const CONSOLE = "declare const console: { log(...values: unknown[]): void };";
const { options } = ts.convertCompilerOptionsFromJson(SETTINGS, FOLDER);

/** Checks a program once, and emits it on request with or without the plugin. It throws if TypeScript rejects it. */
export function examine(files: Record<string, string>) {
  const sources = Object.entries({ ...files, "globals.d.ts": CONSOLE });
  const program = createMemoryProgram(
    ts,
    FOLDER,
    new Map(sources.map(([n, text]) => [`${FOLDER}/${n}`, text])),
    options,
  );
  const errors = [...program.getSyntacticDiagnostics(), ...program.getSemanticDiagnostics()];
  if (errors.length > 0) {
    const host = { getCanonicalFileName: String, getCurrentDirectory: () => FOLDER, getNewLine: () => "\n" };
    throw new Error(`The generator wrote a program that TypeScript rejects:\n${ts.formatDiagnostics(errors, host)}`);
  }
  const emit = (transformers?: ts.CustomTransformers) => {
    const modules = {};
    const write = (name, text) => (modules[name.slice(FOLDER.length + 1)] = text);
    program.emit(undefined, write, undefined, false, transformers);
    return modules;
  };
  const session = Session.open(ts, program, {});
  const warnings = session.diagnostics();
  const binder = session.binder();
  const calls = binder.projectFiles().flatMap((file) => binder.bindFile(file).calls);
  return {
    warnings,
    calls,
    emit: () => emit(session.transformers()),
    run: () => execute(emit(session.transformers())),
    runPlain: () => execute(emit()),
    runRewritten: () => {
      const modules = binder
        .projectFiles()
        .filter((file) => !file.isDeclarationFile)
        .map((file) => {
          const text = rewriteText(binder, file)?.toString() ?? file.text;
          const name = file.fileName.slice(FOLDER.length + 1).replace(/ts$/, "js");
          return [name, ts.transpileModule(text, { compilerOptions: options }).outputText];
        });
      return execute(Object.fromEntries(modules));
    },
  };
}

/** Builds a program with TypeScript 7. */
export function examineOnSeven(files: Record<string, string>) {
  const built = compileOnSeven({ ...files, "globals.d.ts": CONSOLE }, { compilerOptions: SETTINGS });
  const errors = built.diagnostics.filter(({ severity }) => severity === "error");
  if (errors.length > 0)
    throw new Error(`TypeScript 7 rejects the program:\n${errors.map(({ message }) => message).join("\n")}`);
  return { warnings: built.diagnostics, run: () => execute(built.files) };
}

import path from "node:path";
import type ts from "typescript";
import { CODES } from "./diagnostics";
import { loadTypeScript } from "./hosts/installed-typescript";
import { toTypeScript } from "./hosts/reporting";
import { Session } from "./hosts/session";
import { createMemoryProgram } from "./hosts/testing/memory-program";
import type { PluginOptions } from "./options";

export interface CompileOptions extends PluginOptions {
  /** As in a tsconfig. They are laid over a strict ES2022 set-up that emits ES modules. */
  compilerOptions?: Record<string, unknown>;
}

export interface CompileDiagnostic {
  /** The position is 1-based, and absent for a fault in the options. */
  file?: string;
  line?: number;
  column?: number;
  severity: "error" | "warning";
  code: number;
  /** Absent for TypeScript's own diagnostics. */
  rule?: string;
  message: string;
}

export interface CompileResult {
  /** The text of each emitted file, by its name. */
  files: Record<string, string>;
  /** TypeScript's and the plugin's, in tsc's order. */
  diagnostics: CompileDiagnostic[];
}

const BASE_OPTIONS = { target: "es2022", strict: true, skipLibCheck: true, types: [], newLine: "lf" };
const MODULE_OPTIONS = { module: "esnext", moduleResolution: "bundler" };

/** Compiles in-memory sources with the plugin, for snapshot tests. It writes nothing. */
export function compile(files: Record<string, string>, options: CompileOptions = {}): CompileResult {
  const { compilerOptions, ...pluginOptions } = options;
  const typescript = loadTypeScript();
  // A folder below the current one, so that the installed packages resolve and no real source does.
  const folder = path.resolve(".ts-inline-defaults").replaceAll(path.sep, "/");
  const json = { ...BASE_OPTIONS, ...(compilerOptions?.module === undefined && MODULE_OPTIONS), ...compilerOptions };
  const converted = typescript.convertCompilerOptionsFromJson({ ...json, plugins: [] }, folder);
  const sources = new Map(
    Object.entries(files).map(([name, text]) => [path.posix.join(folder, name.replaceAll("\\", "/")), text]),
  );
  const program = createMemoryProgram(typescript, folder, sources, converted.options);
  const session = Session.open(typescript, program, pluginOptions);
  const relative = (name: string): string => path.posix.relative(folder, name);

  const theirs = [...converted.errors, ...typescript.getPreEmitDiagnostics(program)];
  const ours = [...session.optionDiagnostics(), ...session.diagnostics()];
  const emitted = new Map<string, string>();
  if (!converted.options.noEmitOnError || !ours.some(({ severity }) => severity === "error")) {
    const write = (name: string, text: string): void => void emitted.set(relative(name), text);
    theirs.push(...program.emit(undefined, write, undefined, false, session.transformers()).diagnostics);
  }

  const describe = ({ file, start, category, code, messageText }: ts.Diagnostic): CompileDiagnostic => {
    const position = file?.getLineAndCharacterOfPosition(start ?? 0);
    const rule = Object.entries(CODES).find(([, ruleCode]) => ruleCode === code)?.[0];
    return {
      ...(file &&
        position && { file: relative(file.fileName), line: position.line + 1, column: position.character + 1 }),
      severity: category === typescript.DiagnosticCategory.Error ? "error" : "warning",
      code,
      ...(rule !== undefined && { rule }),
      message: typescript.flattenDiagnosticMessageText(messageText, "\n"),
    };
  };
  const all = typescript.sortAndDeduplicateDiagnostics([...theirs, ...ours.map((one) => toTypeScript(session, one))]);
  return { files: Object.fromEntries(emitted), diagnostics: all.map(describe) };
}

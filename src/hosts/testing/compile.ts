import path from "node:path";
import { CODES, setupDiagnostic } from "../../diagnostics";
import { readOptions } from "../../project/options/read-options";
import { type Reported, type Toolchain, runBuild } from "../../project/toolchain";
import { sourcesAmong } from "../../project/toolchain/memory-program";
import type { CompileDiagnostic, CompileOptions, CompileResult } from "./results";

const BASE_OPTIONS = { target: "es2022", strict: true, skipLibCheck: true, types: [], newLine: "lf" };
const MODULE_OPTIONS = { module: "esnext", moduleResolution: "bundler" };

export function compileInMemory(
  toolchain: Toolchain,
  files: Record<string, string>,
  options: CompileOptions,
): CompileResult {
  const { compilerOptions, ...pluginOptions } = options;
  // A folder below the current one, so that the installed packages resolve and no real source does.
  const folder = path.resolve(".ts-inline-defaults").replaceAll(path.sep, "/");
  const modules = compilerOptions?.module === undefined && MODULE_OPTIONS;
  const settings: Record<string, unknown> = { ...BASE_OPTIONS, ...modules, ...compilerOptions };
  const sources = new Map(
    Object.entries(files).map(([name, text]) => [path.posix.join(folder, name.replaceAll("\\", "/")), text]),
  );
  const relative = (name: string): string => path.relative(folder, name).replaceAll(path.sep, "/");
  const describe = ({ place, severity, code, message }: Reported): CompileDiagnostic => {
    const rule = Object.entries(CODES).find(([, ruleCode]) => ruleCode === code)?.[0];
    const position = place && { ...place, file: relative(place.file) };
    return { ...position, severity, code, ...(rule !== undefined && { rule }), message };
  };

  const read = readOptions(pluginOptions);
  const setup = read.problems.map((problem) => setupDiagnostic("invalid-option", problem, undefined));
  const roots = sourcesAmong(folder, sources.keys(), (settings.allowJs ?? settings.checkJs) === true);
  const compilation = toolchain.compileFiles(folder, roots, settings, sources);
  try {
    const built = runBuild(compilation, settings, read.options, setup);
    return {
      files: Object.fromEntries([...built.files].map(([name, text]) => [relative(name), text])),
      diagnostics: built.diagnostics.map(describe),
    };
  } finally {
    compilation.dispose();
  }
}

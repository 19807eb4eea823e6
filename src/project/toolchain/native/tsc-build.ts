import path from "node:path";
import { lazy } from "../../../base";
import type { NativeModules, Sync } from "../../../compiler/native-modules";
import { processOf } from "../../../compiler/native-process";
import { inBackground } from "./background-thread";
import { type Checked, type PlainBuild, plainBuild } from "./plain-build";
import type { HeldProgram } from "./programs";
import type { TscRun, TscTask } from "./tsc-run";

/** With these, the output depends on its folder in ways that are not undone here, or tsc prints or writes more. */
const UNSUITED_OPTIONS = [
  ...["outFile", "mapRoot", "sourceRoot", "inlineSourceMap", "noEmit"],
  ...["listEmittedFiles", "explainFiles", "traceResolution", "diagnostics", "extendedDiagnostics", "generateTrace"],
];

const ERROR = /^(\S.*?)\((\d+),(\d+)\): error TS(\d+): /;

/** tsc's exit status for errors that withheld no output. */
const EMITTED_WITH_ERRORS = 2;

export interface TscRequest {
  native: NativeModules;
  version: string;
  configPath: string;
  config: Sync.ParsedCommandLine;
  /** The program that is being bound. */
  held: () => HeldProgram;
}

/**
 * Has the real tsc check and emit, which takes it about half the CPU time that the API needs. Its result is used only
 * if it compiled the same files, and if the API finds the same errors in the files that it names.
 */
export function tscBuild(request: TscRequest): PlainBuild | undefined {
  const task = taskFor(request);
  if (!task) return undefined;
  const next = inBackground(require.resolve("./tsc-run"), task, request.version);
  const build = lazy((): PlainBuild => {
    const [run, held] = [next() as TscRun | undefined, request.held()];
    const checked = run && confirm(run, held);
    if (!checked) return plainBuild(held.program);
    return { check: () => checked, emit: () => ({ outputFiles: run.files, diagnostics: [], emitSkipped: false }) };
  });
  return { check: () => build().check(), emit: () => build().emit() };
}

function taskFor({ native: { api }, configPath, config }: TscRequest): TscTask | undefined {
  const { outDir, declarationDir, declaration, composite, incremental } = config.options;
  const executable = processOf(api)?.spawnfile;
  // On Windows nothing would remove the temporary folder after Ctrl+C.
  if (executable === undefined || outDir === undefined || process.platform === "win32") return undefined;
  const isSet = (name: string): boolean => Boolean((config.options as Record<string, unknown>)[name]);
  if (config.errors.length > 0 || UNSUITED_OPTIONS.some(isSet)) return undefined;
  // A tsconfig leaves its own output folders out of its search, and would find their files once they are others.
  const elsewhere = { extends: configPath, compilerOptions: { outDir: null, declarationDir: null } };
  const found = api.parseJsonConfigFileContent(elsewhere, { configDirectory: path.dirname(configPath) });
  if (found.fileNames.length !== config.fileNames.length) return undefined;
  return {
    executable,
    configPath,
    folders: { outDir, ...(declarationDir !== undefined && { declarationDir }) },
    hasDeclarations: Boolean(declaration || composite),
    hasBuildInfo: Boolean(incremental || composite),
  };
}

function confirm({ status, lines }: TscRun, { program, texts }: HeldProgram): Checked | undefined {
  if (texts.size > 0 || (status !== 0 && status !== EMITTED_WITH_ERRORS)) return undefined;
  const listed = lines.filter((line) => !ERROR.test(line) && !line.startsWith(" "));
  if (!isSameSet(listed, program.getSourceFileNames())) return undefined;
  const errors = lines.flatMap((line) => {
    const [, file, ...place] = ERROR.exec(line) ?? [];
    return file === undefined ? [] : { file: path.resolve(file), place };
  });
  if (errors.length === 0) return status === 0 ? { diagnostics: [], reachedSemantics: true } : undefined;
  const files = [...new Set(errors.map(({ file }) => file))];
  if (!files.every((file) => listed.includes(file))) return undefined;
  const checked = plainBuild(program, files).check();
  const found = checked.diagnostics.map(({ fileName, startPosition: at, code }) =>
    [fileName, at && at.line + 1, at && at.character + 1, code].join(),
  );
  return isSameSet(
    found,
    errors.map(({ file, place }) => [file, ...place].join()),
  )
    ? checked
    : undefined;
}

function isSameSet(some: readonly string[], others: readonly string[]): boolean {
  const all = new Set(some);
  return all.size === new Set(others).size && others.every((one) => all.has(one));
}

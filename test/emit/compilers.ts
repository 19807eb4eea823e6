import { Session } from "../../src/project/session/session";
import { createMemoryProgram } from "../../src/project/toolchain/memory-program";

import { compileOnSeven, plainOnSeven } from "../support/native";

/** Each supported TypeScript, with its version. Version 7 has no module that could be passed around. */
export const compilers = [
  ...["typescript-5.4", "typescript-5.9", "typescript"].map((name) => {
    const typescript = jest.requireActual<typeof import("typescript")>(name);
    return { version: typescript.versionMajorMinor, typescript };
  }),
  { version: "7", typescript: undefined },
];

const FOLDER = "/project";
const GLOBALS = "declare const console: { log(...values: unknown[]): void };\n";
const SETTINGS = {
  target: "es2022",
  module: "commonjs",
  lib: ["es2020"],
  types: [],
  strict: true,
  declaration: true,
  skipDefaultLibCheck: true,
  newLine: "lf",
  rootDir: ".",
};

/** Emits in-memory sources with one TypeScript. Its own errors throw, and those in declaration files count. */
export function emitWith(typescript, files, { plugin = true, ...settings }: Record<string, unknown> = {}) {
  if (!typescript) return emitOnSeven({ ...files, "globals.d.ts": GLOBALS }, { ...SETTINGS, ...settings }, plugin);
  const { options, errors } = typescript.convertCompilerOptionsFromJson({ ...SETTINGS, ...settings }, FOLDER);
  const sources = Object.entries<string>({ ...files, "globals.d.ts": GLOBALS });
  const byPath = new Map(sources.map(([name, text]) => [`${FOLDER}/${name}`, text]));
  const program = createMemoryProgram(typescript, FOLDER, byPath, options);
  const problems = [...errors, ...typescript.getPreEmitDiagnostics(program)];
  if (problems.length > 0) throw new Error(typescript.formatDiagnostics(problems, typescript.createCompilerHost({})));
  const emitted: Record<string, string> = {};
  const write = (name, text) => (emitted[name.slice(FOLDER.length + 1)] = text);
  program.emit(undefined, write, undefined, false, plugin ? Session.open(typescript, program, {}).transformers() : {});
  return emitted;
}

function emitOnSeven(files, compilerOptions, plugin) {
  const result = compileOnSeven(files, { compilerOptions: { skipLibCheck: false, ...compilerOptions } });
  const problems = result.diagnostics.filter(({ rule }) => rule === undefined);
  if (problems.length > 0) throw new Error(JSON.stringify(problems));
  return plugin ? result.files : plainOnSeven(files, compilerOptions);
}

export function declarationsAmong(files: Record<string, string>): Record<string, string> {
  return Object.fromEntries(Object.entries(files).filter(([name]) => name.endsWith(".d.ts")));
}

import path from "node:path";
import { format } from "node:util";
import ts from "typescript";
import { rewriteText } from "../../src/emit/text-rewriter";
import { Session } from "../../src/project/session/session";
import { createMemoryProgram } from "../../src/project/toolchain/memory-program";

import { compile } from "../../src/entries/testing";
import { expectSameOnSeven } from "./native";

const GLOBALS = "declare const console: { log(...values: unknown[]): void };\n";

/**
 * Compiles one module, or several of which `main.ts` is the entry, to CommonJS.
 * TypeScript's own errors throw, so that no test passes on a program that is not well typed.
 * So does another result from TypeScript 7, unless `crossCheck` is false.
 */
export function build(sources, { compilerOptions = {}, crossCheck = true, ...options } = {}) {
  const files = typeof sources === "string" ? { "main.ts": `export {};\n${sources}` } : sources;
  const settings = {
    module: "commonjs",
    lib: ["es2022"],
    removeComments: true,
    outDir: "out",
    rootDir: ".",
    ...compilerOptions,
  };
  const input = [
    { ...files, "globals.d.ts": GLOBALS },
    { ...options, compilerOptions: settings },
  ] as const;
  const result = compile(...input);

  const foreign = result.diagnostics.filter(({ rule }) => rule === undefined);
  if (foreign.length > 0)
    throw new Error(foreign.map(({ file, line, message }) => `${file}:${line} ${message}`).join("\n"));
  if (crossCheck) expectSameOnSeven(input, result);
  const emitted = Object.fromEntries(
    Object.entries(result.files).map(([name, text]) => [name.replace(/^out\//, ""), text]),
  );
  return {
    files: emitted,
    code: emitted["main.js"],
    diagnostics: result.diagnostics,
    rules: result.diagnostics.map(({ rule }) => rule),
    messages: result.diagnostics.map(({ message }) => message),
    /** What the compiled program prints. */
    run: () => execute({ ...files, ...emitted }),
    /** What it prints when the text rewriter is used in the transformer's place. */
    runRewritten: () => execute(transpile({ ...files, ...rewrite(files, settings, options) }, settings)),
    /** What it prints when TypeScript alone compiles it. */
    runPlain: () => execute(transpile(files, settings)),
  };
}

/** The rewritten text of each file that has something to bind. */
export function rewrite(files, settings = {}, options = {}) {
  const folder = path.resolve(".in-memory").replaceAll(path.sep, "/");
  const json = { target: "es2022", lib: ["es2022"], module: "commonjs", strict: true, types: [], ...settings };
  const sources = new Map(
    Object.entries({ ...files, "globals.d.ts": GLOBALS }).map(([name, text]) => [`${folder}/${name}`, text]),
  );
  const program = createMemoryProgram(ts, folder, sources, ts.convertCompilerOptionsFromJson(json, folder).options);
  const binder = Session.open(ts, program, options).binder();
  return Object.fromEntries(
    binder.projectFiles().flatMap((file) => {
      const text = rewriteText(binder, file);
      return text ? [[path.posix.relative(folder, file.fileName), text.toString()]] : [];
    }),
  );
}

function transpile(files, settings) {
  const { options } = ts.convertCompilerOptionsFromJson({ target: "es2022", ...settings }, ".");
  return Object.fromEntries(
    Object.entries(files)
      .filter(([name]) => !name.endsWith(".d.ts"))
      .map(([name, text]) => [
        name.replace(/\.ts$/, ".js"),
        ts.transpileModule(text, { compilerOptions: options }).outputText,
      ]),
  );
}

/** Runs `main.js` among CommonJS modules that are held in memory, and gives the lines that it prints. */
export function execute(modules) {
  const lines = [];
  const console = { log: (...values) => lines.push(format(...values)) };
  const loaded = new Map();
  const load = (name) => {
    if (!loaded.has(name)) {
      const module = { exports: {} };
      loaded.set(name, module);
      const require = (specifier) =>
        specifier.startsWith(".")
          ? load(`${path.posix.join(path.posix.dirname(name), specifier).replace(/\.js$/, "")}.js`)
          : load(`node_modules/${specifier}/index.js`);
      new Function("module", "exports", "require", "console", modules[name])(module, module.exports, require, console);
    }
    return loaded.get(name).exports;
  };
  load("main.js");
  return lines;
}

import path from "node:path";
import fc from "fast-check";
import ts from "typescript";
import { explainCalls } from "../../src/cli/explanation/calls";
import { rewriteText } from "../../src/emit/text-rewriter";
import { runBuild } from "../../src/project/toolchain";
import { ClassicToolchain } from "../../src/project/toolchain/classic";
import { createMemoryProgram } from "../../src/project/toolchain/memory-program";
import { readOptions } from "../../src/project/options/read-options";
import { buildManifest } from "../../src/versioning";
import { macrosPackage } from "../support/macros";
import { nativeToolchain } from "../support/native";
import { mangledSources } from "./mangled-sources";
import { isLongRun, runs, timeout } from "./settings";

jest.setTimeout(timeout);

const folder = path.resolve(".in-memory").replaceAll(path.sep, "/");
const settings = {
  target: "es2022",
  module: "preserve",
  lib: ["es2022"],
  types: [],
  skipLibCheck: true,
  declaration: true,
};
const { options } = readOptions({ rules: { "late-default": "warning", "public-default": "warning" } });
const toolchains = { "6": () => new ClassicToolchain(ts), "7": nativeToolchain };

const described = (diagnostics) =>
  new Set(diagnostics.map(({ place, code, message }) => JSON.stringify([place, code, message])));

/** TypeScript 6 alone fails an assertion on some syntax errors, such as a decorated class with no name. */
function crashesPlainEmit(files: Map<string, string>): boolean {
  const program = createMemoryProgram(ts, folder, files, ts.convertCompilerOptionsFromJson(settings, folder).options);
  try {
    program.emit(undefined, () => {});
    return false;
  } catch {
    return true;
  }
}

test.each(["6", "7"])("on TypeScript %s, a broken project gives the compiler's own errors, and no crash", (version) => {
  const counts = { files: 0, errors: 0, boundCalls: 0, compilerCrashes: 0 };
  const property = fc.property(fc.array(mangledSources, { maxLength: 40, size: "max" }), (batch) => {
    const files = { "globals.d.ts": "declare const console: { log(...values: unknown[]): void };", ...macrosPackage };
    batch.forEach((text, n) => (files[`file${n}.ts`] = text));
    const memory = new Map(Object.entries(files).map(([name, text]) => [`${folder}/${name}`, text]));
    const roots = [...memory.keys()].filter((name) => !name.includes("/node_modules/ts-inline-defaults/"));
    const compilation = toolchains[version]().compileFiles(folder, roots, settings, memory);
    try {
      const own = compilation.check(false)().diagnostics;
      const { diagnostics, binder } = runBuild(compilation, settings, options, []);
      expect([...described(diagnostics)]).toEqual(expect.arrayContaining([...described(own)]));
      for (const diagnostic of diagnostics) diagnostic.format(true);
      for (const file of binder.projectFiles()) rewriteText(binder, file)?.toString();
      buildManifest(binder, folder);
      const calls = explainCalls(binder, binder.projectFiles(), "tsconfig.json", undefined);
      counts.files += batch.length;
      counts.errors += own.length;
      counts.boundCalls += calls.filter(({ added }) => added.length > 0).length;
    } catch (error) {
      if (version !== "6" || !crashesPlainEmit(memory)) throw error;
      counts.compilerCrashes++;
    } finally {
      compilation.dispose();
    }
  });
  fc.assert(property, runs(8, 100));
  expect(Math.min(counts.errors, counts.boundCalls)).toBeGreaterThan(counts.files / 2);
  if (isLongRun) process.stdout.write(`Broken projects on TypeScript ${version}: ${JSON.stringify(counts)}\n`);
});

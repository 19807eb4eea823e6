import { compile } from "../../src/entries/testing";
import { execute } from "../support/in-memory";
import { macrosPackage } from "../support/macros";
import { compileOnSeven } from "../support/native";
import type { Model, Release } from "./model";
import { type Printed, programOf } from "./programs";

const RUNTIME_TYPES = {
  "node_modules/runtime/index.d.ts": `export declare function show(label: string, ...values: unknown[]): string;
export declare function step<T>(label: string, value: T): T;
export declare function print(line: string | undefined): void;`,
};

const RUNTIME = {
  "node_modules/runtime/index.js": `exports.show = (label, ...values) => label + "(" + values.map(String).join("|") + ")";
exports.print = (line) => console.log("%s", line);
exports.step = (label, value) => (exports.print(label), value);`,
};

/** The application sees only the library's emitted declarations. Any error throws. */
export function runInTypeScript(model: Model): Printed {
  const emit = (files: Record<string, string>, declaration: boolean) => {
    const compilerOptions = { module: "commonjs", lib: ["es5"], declaration };
    const result = (model.onSeven ? compileOnSeven : compile)({ ...RUNTIME_TYPES, ...files }, { compilerOptions });
    const errors = result.diagnostics.filter(({ severity }) => severity === "error");
    if (errors.length > 0) throw new Error(errors.map((one) => `${one.file}:${one.line} ${one.message}`).join("\n"));
    return result.files;
  };
  const { application, libraries } = programOf(model, "P");
  const release = (number: Release) => libraries && emit({ "index.ts": libraries[number].ts }, true);
  const installed = (library, name: string) => library && { [`node_modules/library/${name}`]: library[name] };
  const build = (library) =>
    emit({ ...macrosPackage, ...installed(library, "index.d.ts"), "main.ts": application.ts }, false);
  const run = (built, library) => execute({ ...RUNTIME, ...built, ...installed(library, "index.js") });

  const [first, second] = [release(1), release(2)];
  const built = build(first);
  return {
    built: run(built, first),
    ...(second && { swapped: run(built, second), rebuilt: run(build(second), second) }),
  };
}

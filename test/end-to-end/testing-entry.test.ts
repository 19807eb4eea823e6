import { createRequire } from "node:module";
import { installedProject } from "../support/packed-install";
import { boundOutput, mailerSources, mismatchSource, nonConstantSource } from "../support/sample-sources";

const greeter = 'export function greet(name: string, greeting = "Hello") { return greeting + name; }\ngreet("Ada");\n';
const globals = { "globals.d.ts": "declare const console: { log(...values: unknown[]): void };" };
const withoutDom = { lib: ["es2022"] };

let project, compile;
beforeAll(() => {
  project = installedProject();
  ({ compile } = createRequire(project.path("package.json"))("ts-inline-defaults/testing"));
});

test("compile turns sources in memory into text for a snapshot", () => {
  const { files, diagnostics } = compile({ "greet.ts": greeter });
  expect(diagnostics).toEqual([]);
  expect(files).toMatchSnapshot();
});

test("sources import each other, and the output runs", () => {
  const compilerOptions = { ...withoutDom, module: "commonjs" };
  const { files, diagnostics } = compile({ ...globals, ...mailerSources }, { compilerOptions });
  expect(diagnostics).toEqual([]);
  project.write(files);
  expect(project.node("src/main.js")).toEqual({ status: 0, output: boundOutput });
});

test("it takes the plugin's options and tsconfig-style compiler options", () => {
  const compilerOptions = { ...withoutDom, declaration: true };
  const { files } = compile({ "greet.ts": greeter }, { bind: "tagged", compilerOptions });
  expect(Object.keys(files).sort()).toEqual(["greet.d.ts", "greet.js"]);
  expect(files["greet.js"]).toContain('greet("Ada");');
});

test("diagnostics are data, with 1-based positions", () => {
  const sources = { ...globals, "clock.ts": nonConstantSource, "shapes.ts": mismatchSource };
  const { diagnostics } = compile(sources, { compilerOptions: withoutDom });
  const numbers = { line: 2, column: expect.any(Number), code: expect.any(Number) };
  expect(diagnostics).toEqual([
    {
      ...numbers,
      file: "clock.ts",
      severity: "error",
      rule: "non-constant-default",
      message: expect.stringContaining("Date.now()"),
    },
    {
      ...numbers,
      file: "shapes.ts",
      column: mismatchSource.split("\n")[1].indexOf("color") + 1,
      severity: "warning",
      rule: "default-mismatch",
      message: expect.stringContaining("Circle.draw"),
    },
  ]);
});

test("a type error in the sources is reported, so that a snapshot cannot hide it", () => {
  const { diagnostics } = compile({ "a.ts": "export const size: number = 'ten';" }, { compilerOptions: withoutDom });
  expect(diagnostics).toEqual([expect.objectContaining({ file: "a.ts", line: 1, severity: "error", code: 2322 })]);
});

test("a bad option is an error that names the nearest valid one", () => {
  const { diagnostics } = compile({ "greet.ts": greeter }, { exlude: [] });
  expect(diagnostics).toEqual([
    expect.objectContaining({ severity: "error", message: expect.stringContaining('"exclude"') }),
  ]);
});

import { stripVTControlCharacters } from "node:util";
import { printedRules } from "../support/printed-diagnostics";
import { linkedProject } from "../support/project";
import { mailerSources, mismatchSource, nonConstantSource } from "../support/sample-sources";

// With several files, an incremental build calls emit several times.
const files = { ...mailerSources, "src/shapes.ts": mismatchSource };

function expectOneWarning(build) {
  expect(printedRules(build.output)).toEqual(["warning default-mismatch"]);
  expect(build.status).toBe(0);
}

test("a warning is printed once in tsc's format, with its cause and remedy", () => {
  const { status, output } = linkedProject({ files }).tspc();
  expect(output).toMatch(/^src\/shapes\.ts\(2,\d+\): warning TS\d+: .+\. .+\. \[default-mismatch\]$/);
  for (const word of ["Circle.draw", "'color'", '"red"', '"black"', "@lateBound"]) expect(output).toContain(word);
  expect(status).toBe(0);
});

test.each([
  ["declaration output", { declaration: true }, []],
  ["noEmitOnError", { noEmitOnError: true }, []],
  ["--incremental", { incremental: true }, []],
  ["--build", { composite: true }, ["--build"]],
])("with %s a warning is printed once, and the build emits and exits 0", (_mode, compilerOptions, args) => {
  const project = linkedProject({ files, compilerOptions });
  expectOneWarning(project.tspc(...args));
  expect(project.node("out/shapes.js").output).toBe("black");
});

test("--noEmit prints a warning once and exits 0", () => {
  expectOneWarning(linkedProject({ files }).tspc("--noEmit"));
});

test("an incremental check repeats a warning although nothing changed", () => {
  const project = linkedProject({ files, compilerOptions: { incremental: true, noEmit: true } });
  expectOneWarning(project.tspc());
  expectOneWarning(project.tspc());
});

test("a build that fails still prints its warnings", () => {
  const build = linkedProject({ files: { ...files, "src/clock.ts": nonConstantSource } }).tspc();
  expect(printedRules(build.output).sort()).toEqual(["error non-constant-default", "warning default-mismatch"]);
  expect(build.status).not.toBe(0);
});

describe("pretty output", () => {
  test.each([
    ["--pretty", {}, ["--pretty"]],
    ["the tsconfig's pretty", { pretty: true }, []],
    ["--build --pretty", {}, ["--build", "--pretty"]],
  ])("%s frames the warning and the other declaration", (_source, compilerOptions, args) => {
    const build = linkedProject({ files, compilerOptions }).tspc(...args);
    const text = stripVTControlCharacters(build.output);
    expect(text).not.toBe(build.output);
    expect(text).toMatch(/^src\/shapes\.ts:2:\d+ - warning TS\d+: .*\[default-mismatch\]$/m);
    expect(text).toMatch(/^2 export class Circle.*\n +~+$/m);
    expect(text).toMatch(/^ +src\/shapes\.ts:1:\d+\n +1 export class Shape.*\n +~+$/m);
    expect(text).not.toContain("Found 1 error");
    expect(build.status).toBe(0);
  });
});

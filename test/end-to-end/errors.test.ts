import { stripVTControlCharacters } from "node:util";
import { printedDiagnostics, printedRules } from "../support/printed-diagnostics";
import { linkedProject, tsconfig } from "../support/project";
import { boundOutput, mailerSources, nonConstantSource } from "../support/sample-sources";

const files = { ...mailerSources, "src/clock.ts": nonConstantSource };
const repaired = { "src/clock.ts": nonConstantSource.replace("Date.now()", "0") };
const clean = { status: 0, output: "" };

function expectOneError(build) {
  expect(printedRules(build.output)).toEqual(["error non-constant-default"]);
  expect(build.status).not.toBe(0);
}

test("an error is printed once in tsc's format and fails the build, which still emits as tsc does", () => {
  const project = linkedProject({ files });
  const build = project.tspc();
  expect(build.output).toMatch(/^src\/clock\.ts\(2,\d+\): error TS\d+: .*Date\.now\(\).*\. \[non-constant-default\]$/);
  expect(build.status).toBe(2);
  expect(project.node("out/main.js").output).toBe(boundOutput);
});

test("an error fails --noEmit", () => {
  const project = linkedProject({ files });
  expectOneError(project.tspc("--noEmit"));
  expect(project.readAll()).toEqual({});
});

test.each([
  ["--noEmit --incremental", { incremental: true }, ["--noEmit"]],
  ["--incremental", { incremental: true }, []],
  ["--build", { composite: true }, ["--build"]],
])("under %s an error fails every run until it is repaired", (_mode, compilerOptions, args) => {
  const project = linkedProject({ files, compilerOptions });
  expectOneError(project.tspc(...args));
  expectOneError(project.tspc(...args));
  project.write(repaired);
  expect(project.tspc(...args)).toEqual(clean);
});

test("an incremental check finds an error that an edit to another file causes", () => {
  const project = linkedProject({
    compilerOptions: { incremental: true, noEmit: true },
    files: {
      "src/start.ts": "export const START: number = 0;",
      "src/clock.ts": `import { START } from "./start.js";\n${nonConstantSource.replace("Date.now()", "START")}`,
    },
  });
  expect(project.tspc()).toEqual(clean);
  project.write({ "src/start.ts": "export const START: number = Date.now();" });
  expectOneError(project.tspc());
});

test("--build reports an error in a referenced project once, at its path", () => {
  const project = linkedProject({
    files: {
      ...mailerSources,
      "library/src/clock.ts": nonConstantSource,
      "library/tsconfig.json": tsconfig({ composite: true }),
      "tsconfig.json": tsconfig({}, { references: [{ path: "library" }] }),
    },
  });
  const build = project.tspc("--build");
  expectOneError(build);
  expect(printedDiagnostics(build.output)[0].file).toBe("library/src/clock.ts");
});

test.each([
  ["a full", {}],
  ["an incremental", { incremental: true, tsBuildInfoFile: "state.tsbuildinfo" }],
])("noEmitOnError stops the output of %s build until the error is repaired", (_kind, settings) => {
  const project = linkedProject({ files, compilerOptions: { noEmitOnError: true, declaration: true, ...settings } });
  expectOneError(project.tspc());
  expect(project.readAll()).toEqual({});

  project.write(repaired);
  expect(project.tspc()).toEqual(clean);
  expect(project.node("out/main.js").output).toBe(boundOutput);
});

test("the compiler's own errors are reported beside the plugin's", () => {
  const project = linkedProject({ files: { ...files, "src/typo.ts": "export const size: number = 'ten';" } });
  expect(printedRules(project.tspc().output).sort()).toEqual(["error TS2322", "error non-constant-default"]);
});

test("--pretty shows an error in a code frame and counts it", () => {
  const build = linkedProject({ files }).tspc("--pretty");
  const text = stripVTControlCharacters(build.output);
  expect(text).toMatch(/^src\/clock\.ts:2:\d+ - error TS\d+: .*\[non-constant-default\]$/m);
  expect(text).toMatch(/^2 .*@default Date\.now\(\).*\n +~+$/m);
  expect(text).toContain("Found 1 error");
  expect(build.status).not.toBe(0);
});

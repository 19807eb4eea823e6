import { printedRules } from "../support/printed-diagnostics";
import { fullEntry, linkedProject, plainEntry } from "../support/project";
import { node } from "../support/run";
import { boundOutput, mailerSources, mismatchSource, nonConstantSource } from "../support/sample-sources";
import { tsPatchEnvironment } from "../support/toolchains";

const clean = { status: 0, output: "" };

function projectWith(options, files: Record<string, string> = mailerSources, entry: object = fullEntry) {
  return linkedProject({ files, compilerOptions: { plugins: [{ ...entry, ...options }] } });
}

test('bind: "tagged" binds tags and leaves initializers to the callee', () => {
  const project = projectWith({ bind: "tagged" });
  expect(project.tspc()).toEqual(clean);
  expect(project.read("out/main.js")).toContain('("Ada")');
  expect(project.node("out/main.js").output).toBe(boundOutput);
});

test("exclude leaves the calls of matching files alone, relative to the tsconfig, and still uses their defaults", () => {
  const project = projectWith(
    { exclude: ["src/legacy/**"] },
    {
      "src/legacy/pad.ts": "export function pad(width = 4) { return width; }\nconsole.log(pad());",
      "src/main.ts": 'import { pad } from "./legacy/pad.js";\nconsole.log(pad());',
    },
  );
  const elsewhere = { cwd: project.path("src"), env: tsPatchEnvironment(project.toolchain) };
  expect(node(["../node_modules/ts-patch/bin/tspc.js", "-p", ".."], elsewhere)).toEqual(clean);
  expect(project.read("out/legacy/pad.js")).toContain("console.log(pad());");
  expect(project.read("out/main.js")).toContain("pad)(4)");
});

describe("rules", () => {
  const files = { "src/shapes.ts": mismatchSource, "src/clock.ts": nonConstantSource };

  test("a warning can be raised to an error, and an error turned off", () => {
    const build = projectWith({ rules: { "default-mismatch": "error", "non-constant-default": "off" } }, files).tspc();
    expect(printedRules(build.output)).toEqual(["error default-mismatch"]);
    expect(build.status).not.toBe(0);
  });

  test("an error can be lowered to a warning, and a warning turned off", () => {
    const rules = { "default-mismatch": "off", "non-constant-default": "warning" };
    const build = projectWith({ rules }, files).tspc();
    expect(printedRules(build.output)).toEqual(["warning non-constant-default"]);
    expect(build.status).toBe(0);
  });

  test("late-default and public-default are silent until they are turned on", () => {
    const files = {
      "src/late.ts": "function collect(into: number[] = []) { return into; }\nconsole.log(collect());\nexport {};",
      "src/public.ts": "export function page(size = 20) { return size; }",
    };
    expect(projectWith({}, files).tspc()).toEqual(clean);
    const build = projectWith({ rules: { "late-default": "error", "public-default": "warning" } }, files).tspc();
    expect(printedRules(build.output).sort()).toEqual(["error late-default", "warning public-default"]);
  });
});

test("every documented option is accepted", () => {
  const project = projectWith({ bind: "all", exclude: [], rules: {}, filePaths: "absolute", manifest: false });
  expect(project.tspc()).toEqual(clean);
  expect(project.node("out/main.js").output).toBe(boundOutput);
});

describe("a bad option fails the build without a stack trace", () => {
  function expectRefusal(build, words) {
    expect(printedRules(build.output)).toEqual([expect.stringMatching(/^error /)]);
    for (const word of ["tsconfig.json", ...words]) expect(build.output).toContain(word);
    expect(build.output).not.toMatch(/^\s+at /m);
    expect(build.status).not.toBe(0);
  }

  test.each([
    ["an unknown option names the nearest one", { exlude: [] }, ["exlude", "exclude"]],
    ["an unknown value names the nearest one", { bind: "taged" }, ["taged", "tagged"]],
    ["an unknown rule names the nearest one", { rules: { "late-defualt": "off" } }, ["late-defualt", "late-default"]],
    ["an unknown severity names the nearest one", { rules: { "late-default": "warn" } }, ["warning"]],
    ["a value of the wrong type names its option", { exclude: 3 }, ["exclude"]],
  ])("%s", (_behaviour, options, words) => {
    expectRefusal(projectWith(options).tspc(), words);
  });

  test("also under --noEmit", () => {
    expectRefusal(projectWith({ bind: "taged" }).tspc("--noEmit"), ["tagged"]);
  });

  test("also with the plain entry", () => {
    expectRefusal(projectWith({ bind: "taged" }, mailerSources, plainEntry).tspc(), ["tagged"]);
  });
});

import fs from "node:fs";
import { SourceMap } from "node:module";
import { installedProject } from "../support/packed-install";
import { fullEntry, tsconfig } from "../support/project";
import { buildToolchains } from "../support/toolchains";

const GREET = 'export function greet(name: string, greeting = "Hello") {\n  return `${greeting}, ${name}`;\n}\n';
const MAIN = 'import { greet } from "./greet";\nconsole.log(greet("Ada"));\n';
const TYPE_ERROR = 'export const size: number = "large";\n';
const TAG_ERROR = "export interface Timer { start(/** @default Date.now() */ at?: number): void }\n";
const WARNING = "export class A { m(x = 1) {} }\nexport class B extends A { m(x = 2) {} }\n";

describe.each(buildToolchains)("build on TypeScript $version", ({ toolchain, version }) => {
  let project;
  beforeAll(() => (project = installedProject({ toolchain })));

  /** Replaces the project's sources and settings, and builds it. */
  function build(files = {}, compilerOptions = {}, ...flags) {
    for (const name of ["out", "src/extra.ts"]) fs.rmSync(project.path(name), { recursive: true, force: true });
    const settings = tsconfig({ lib: ["es5"], ...compilerOptions });
    project.write({ "tsconfig.json": settings, "src/greet.ts": GREET, "src/main.ts": MAIN, ...files });
    return project.cli("build", ...flags);
  }

  test("it writes scripts, annotated declarations, and maps of the text as it was written", () => {
    const main = `${MAIN}const after = [greet("a"), greet("b"), marker];\nvar marker = 1;\n`.replace(
      ", marker]",
      ", () => marker]",
    );
    const settings = { declaration: true, declarationMap: true, sourceMap: true, inlineSources: true };
    expect(build({ "src/main.ts": main }, settings)).toEqual({ status: 0, output: "" });
    const out = project.readAll();
    expect(Object.keys(out)).toEqual(
      ["greet", "main"].flatMap((name) => [".d.ts", ".d.ts.map", ".js", ".js.map"].map((end) => name + end)),
    );
    expect(out["main.js"]).toContain('greet)("Ada", "Hello")');
    expect(project.node("out/main.js").output).toBe("Hello, Ada");
    expect(out["greet.d.ts"]).toContain('/** @default "Hello" */ greeting?: string');
    expect(JSON.parse(out["main.js.map"])).toMatchObject({ sources: ["../src/main.ts"], sourcesContent: [main] });
    for (const [output, source, word] of [
      ["main.js", main, "marker]"],
      ["greet.d.ts", GREET, "greeting"],
    ]) {
      const before = out[output].slice(0, out[output].indexOf(word)).split("\n");
      const place = new SourceMap(JSON.parse(out[`${output}.map`])).findEntry(before.length - 1, before.at(-1).length);
      expect(source.split("\n")[place.originalLine].substr(place.originalColumn, word.length)).toBe(word);
    }
  });

  test("a type error is printed as tsc prints it, with its status, and the output is still written", () => {
    const ours = build({ "src/extra.ts": TYPE_ERROR });
    expect(project.read("out/main.js")).toContain('"Hello"');
    expect(ours).toEqual({ status: 2, output: expect.stringContaining("src/extra.ts(1,14): error TS2322") });
    expect(ours).toEqual(project.tsc("--pretty", "false"));
  });

  test("noEmitOnError withholds everything, for our errors too", () => {
    expect(build({ "src/extra.ts": TAG_ERROR }, { noEmitOnError: true })).toEqual({
      status: 1,
      output: expect.stringMatching(/^src\/extra\.ts\(1,\d+\): error TS990003: .*\[non-constant-default\]$/),
    });
    expect(project.readAll()).toEqual({});
  });

  test("noEmit writes nothing, and fails with tsc's status", () => {
    const ours = build({ "src/extra.ts": TYPE_ERROR }, { noEmit: true });
    expect(ours).toEqual(project.tsc("--pretty", "false"));
    expect(ours.status).not.toBe(0);
    expect(project.readAll()).toEqual({});
  });

  test("referenced projects are built first, and read through their declarations", () => {
    const library = tsconfig({ lib: ["es5"], composite: true });
    const files = {
      "lib/package.json": JSON.stringify({ name: "lib", version: "1.0.0", main: "out/index.js" }),
      "lib/tsconfig.json": library,
      "lib/src/index.ts": GREET + WARNING,
      "tsconfig.json": tsconfig({ lib: ["es5"] }, { references: [{ path: "lib" }] }),
      "src/main.ts": MAIN.replace("./greet", "lib"),
    };
    project.link("lib", project.path("lib"));
    const { status, output } = build(files);
    expect({ status, warnings: output.match(/^.*warning/gm) }).toEqual({
      status: 0,
      warnings: ["lib/src/index.ts(5,30): warning"],
    });
    expect(project.read("out/main.js")).toContain('("Ada", "Hello")');
    expect(JSON.parse(project.read("out/inline-defaults.manifest.json")).packages).toMatchObject([{ name: "lib" }]);

    project.write({ "lib/src/index.ts": GREET.replace("Hello", "Hi") });
    expect(project.cli("build", "-p", "lib").status).toBe(0);
    expect(project.cli("verify")).toEqual({ status: 1, output: expect.stringContaining('"Hi"') });
    project.write({ "lib/src/index.ts": GREET.replace("Hello", "Hey") });
    expect(project.cli("build")).toEqual({ status: 0, output: "" });
    expect(project.node("out/main.js").output).toBe("Hey, Ada");
  });

  test("tsc's record of an incremental build is removed with the output that it describes", () => {
    const settings = { composite: true, tsBuildInfoFile: "record.tsbuildinfo" };
    expect(build({ "record.tsbuildinfo": "{}" }, settings)).toEqual({ status: 0, output: "" });
    expect(fs.existsSync(project.path("record.tsbuildinfo"))).toBe(false);
    project.write({ "tsconfig.json": tsconfig({ lib: ["es5"], composite: true }) });
    project.tsc();
    expect(fs.existsSync(project.path("tsconfig.tsbuildinfo"))).toBe(true);
    expect(build({}, { composite: true }).status).toBe(0);
    expect(fs.existsSync(project.path("tsconfig.tsbuildinfo"))).toBe(false);
  });

  // The rest is the same code on 5 and 6.
  if (version.startsWith("5")) return;

  test("the same rules hold through explain and diff", () => {
    build({ "old.d.ts": "export function f(/** @default 1 */ x?: number): void;" });
    expect(project.cli("explain").output).toContain('greeting = "Hello", from the initializer in greet');
    project.write({ "new.d.ts": project.read("old.d.ts").replace("1", "2") });
    expect(project.cli("diff", "old.d.ts", "new.d.ts")).toEqual({ status: 1, output: expect.stringMatching(/1.*2/) });
  });

  test("compile works with it", () => {
    const script = `const { files } = require("ts-inline-defaults/testing").compile({ "a.ts": "const f = (x = 1) => x; f();" });
      console.log(files["a.js"]);`;
    expect(project.node("-e", script)).toEqual({ status: 0, output: expect.stringContaining("f(1);") });
  });

  test("a warning is printed and does not fail the build", () => {
    const { status, output } = build({ "src/extra.ts": WARNING }, {}, "--json");
    expect(status).toBe(0);
    expect(JSON.parse(output).projects).toEqual([
      {
        project: "tsconfig.json",
        skipped: false,
        diagnostics: [expect.objectContaining({ file: "src/extra.ts", line: 2, severity: "warning", code: 990001 })],
        written: ["out/extra.js", "out/greet.js", "out/main.js"],
      },
    ]);
  });

  test("--pretty shows a code frame, and the other declaration", () => {
    const { output } = build({ "src/extra.ts": WARNING }, {}, "--pretty", "--noEmit");
    expect(output).toContain("export class B extends A");
    expect(output).toContain("export class A");
    expect(project.readAll()).toEqual({});
  });

  test("a syntax error gives tsc's messages", () => {
    const ours = build({ "src/extra.ts": 'import { greet } from "./greet";\ngreet("a", ;\nclass {' });
    expect(ours.output).toContain("error TS1");
    expect(ours).toEqual(project.tsc("--pretty", "false"));
  });

  test("an inline source map leads a stack trace to the written column", () => {
    const main = `import { greet } from "./greet";\ngreet("a"); greet("b"); throw new Error();\n`;
    build({ "src/main.ts": main }, { inlineSourceMap: true });
    expect(project.node("--enable-source-maps", "out/main.js").output).toContain("main.ts:2:31");
  });

  test("options are inherited through extends", () => {
    const base = tsconfig({ lib: ["es5"], plugins: [{ ...fullEntry, bind: "tagged" }] });
    expect(build({ "base.json": base, "tsconfig.json": '{ "extends": "./base" }' }).status).toBe(0);
    expect(project.read("out/main.js")).toContain('("Ada"))');
  });

  test("another transformer, or a mistyped option, stops the build before it writes a wrong program", () => {
    const { status, output } = build(
      {},
      { plugins: [{ ...fullEntry, bnd: "all" }, { transform: "typia/lib/transform" }] },
    );
    expect(status).toBe(1);
    expect(output).toContain('cannot run the transformer "typia/lib/transform"');
    expect(output).toContain("bind");
    expect(project.readAll()).toEqual({});
  });

  test("an option that changes no output is named, and the build goes on", () => {
    const { status, output } = build({}, { incremental: true, listEmittedFiles: true });
    expect({ status, ignored: output.match(/(?<=ignores ")\w+/g) }).toEqual({
      status: 0,
      ignored: ["listEmittedFiles"],
    });
    expect(Object.keys(project.readAll())).toEqual(["greet.js", "main.js"]);
  });

  test("if one file cannot be written, none is", () => {
    const failed = build({ "out/greet.js": "old", "out/main.js/in-the-way": "" });
    expect(failed).toEqual({ status: 2, output: expect.stringMatching(/^error: out\/main\.js could not be written/) });
    expect(project.readAll()).toEqual({ "greet.js": "old", "main.js/in-the-way": "" });
  });

  test("a project is not built on a reference that errors left unbuilt", () => {
    const { status, output } = build({
      "broken/tsconfig.json": tsconfig({ lib: ["es5"], composite: true, noEmitOnError: true }),
      "broken/src/index.ts": TYPE_ERROR,
      "tsconfig.json": tsconfig({ lib: ["es5"] }, { references: [{ path: "broken" }] }),
    });
    expect(status).toBe(1);
    expect(output).toContain("tsconfig.json was not built, because broken/tsconfig.json was not.");
    expect(project.readAll()).toEqual({});
  });

  test("references in a cycle get tsc's status", () => {
    const refersTo = (path) => tsconfig({ composite: true }, { references: [{ path }] });
    expect(build({ "tsconfig.json": refersTo("loop"), "loop/tsconfig.json": refersTo("..") })).toEqual({
      status: 4,
      output: expect.stringContaining("tsconfig.json -> loop/tsconfig.json -> tsconfig.json"),
    });
  });

  test("a broken tsconfig gives tsc's message", () => {
    const ours = build({}, { target: "es1999" });
    expect(ours).toEqual({ status: 2, output: expect.stringContaining("error TS6046") });
    expect(ours).toEqual(project.tsc("--pretty", "false"));
  });
});

import fs from "node:fs";
import { command } from "../../cli/run-command";
import { dependency } from "../../support/folders";
import { addPackedPackage, installedProject } from "../../support/packed-install";
import { Project, fullEntry, tsconfig } from "../../support/project";
import { succeed } from "../../support/run";
import { mailerSources, mismatchSource, nonConstantSource } from "../../support/sample-sources";
import { TsServer } from "../../support/tsserver";

const editorEntry = { name: "ts-inline-defaults/editor" };
const [MAIN, MAILER, SCRATCH] = ["src/main.ts", "src/mailer.ts", "src/scratch.ts"];
const files = { ...mailerSources, [SCRATCH]: "export {};" };
const hinted = (greeting: string, retries: number) => [
  `console.log(greet("Ada"‹, greeting: "${greeting}"›), mailer.send("ada"‹, retries: ${retries}›));`,
];
const codesOf = (diagnostics) => diagnostics.map(({ code }) => code);

describe.each(["typescript-5.4", "typescript-5.9", "typescript"])("after init, the tsserver of %s", (typescript) => {
  let server: TsServer;
  beforeAll(async () => {
    const toolchain = { typescript, tsPatch: "ts-patch-3" };
    const project = installedProject({ files, toolchain, compilerOptions: { plugins: [] } });
    expect(command(project.folder, ["init"]).status).toBe(0);
    server = new TsServer(project);
    await server.open(MAIN);
  });
  afterAll(() => server.close());

  test("shows the defaults, and follows an unsaved edit of the callee", async () => {
    const expectDefaults = async (greeting: string, retries: number) => {
      expect(await server.hintedLines(MAIN)).toEqual(hinted(greeting, retries));
      expect(await server.signatures(MAIN, 'send(|"ada"')).toEqual([`to: string, retries?: number = ${retries}`]);
      expect(await server.hover(MAIN, '|greet("Ada")')).toContain(`\n// This call passes greeting = "${greeting}"`);
    };
    await expectDefaults("Hello", 3);
    await server.open(MAILER);
    await server.replace(MAILER, "Hello", "Hi");
    await server.replace(MAILER, "@default 3", "@default 5");
    await expectDefaults("Hi", 5);
  });

  test("reports a warning with its other declaration, until an edit removes the cause", async () => {
    await server.open(SCRATCH, mismatchSource);
    expect(await server.diagnostics(SCRATCH)).toMatchObject([
      {
        category: "warning",
        code: 990001,
        source: "ts-inline-defaults",
        text: expect.stringMatching(/^Circle.draw defaults 'color' to "red".*\[default-mismatch\]$/),
        start: { line: 2 },
        relatedInformation: [{ span: { start: { line: 1 } } }],
      },
    ]);
    await server.replace(SCRATCH, "red", "black");
    expect(await server.diagnostics(SCRATCH)).toEqual([]);
  });

  test("keeps TypeScript's error for a call that signature help saw first", async () => {
    await server.open(SCRATCH, "export function pad(text: string, width = 2) {}\npad(1);");
    expect(await server.signatures(SCRATCH, "pad(|1")).toEqual(["text: string, width?: number = 2"]);
    expect(codesOf(await server.diagnostics(SCRATCH))).toEqual([2345]);
  });
});

describe("the editor plugin", () => {
  const source = `import { argumentsOf, named, parametersOf } from "ts-inline-defaults/macros";
import { greet, mailer } from "./mailer.js";
class Pool { constructor(min = 1, max = 4) {} }
class Small extends Pool { constructor() { super(0); } }
function label(text: string, tags = [], separator = ":") {}
function log(/** @callerLineNumber */ line = 0) {}
function check(value: unknown, /** @callerArgumentExpression value */ text?: string) {}
function wait(/** @lateBound */ ms = 5) {}
function one(x = 1) {}
function two(x = 2) {}
function pick(a: string, /** @default 1 */ b?: number): void;
function pick(a: number, /** @default "n" */ b?: string): void;
function pick(a: unknown, b?: unknown) {}
const banner = (text = "a\\n\u202e${"b".repeat(100)}") => {};
const either = Math.random() ? one : two;
new Pool;
new Pool();
label("a",);
log();
check(1 + 2);
pick(0);
banner();
named(Pool, { max: 8 });
argumentsOf(greet, { name: "a" });
argumentsOf(greet, { name: "a" }, 0);
parametersOf(greet);
wait();
either();
either(7);
greet("Ada", "Yo");
/** See {@link Small}. */ greet("Bo", "Yo");
[mailer.send, banner];
greet("Cy", `;
  let server: TsServer;
  beforeAll(async () => {
    server = new TsServer(installedProject({ files, compilerOptions: { plugins: [fullEntry, editorEntry] } }));
    await server.open(MAIN);
    await server.open(SCRATCH, source);
  });
  afterAll(() => server.close());

  test("hints at exactly the values that calls gain", async () => {
    expect(await server.hintedLines(SCRATCH)).toEqual([
      "class Small extends Pool { constructor() { super(0‹, max: 4›); } }",
      "new Pool‹(min: 1, max: 4)›;",
      "new Pool(‹min: 1, max: 4›);",
      'label("a"‹, separator: ":"›,);',
      "log(‹line: 19›);",
      'check(1 + 2‹, text: "1 + 2"›);',
      'pick(0‹, b: "n"›);',
      expect.stringMatching(/^banner\(‹text: "a\\n\\u202eb{40,50}\.\.\.›\);$/),
      "named(Pool, { max: 8 }‹, min: 1›);",
      'argumentsOf(greet, { name: "a" }‹, greeting: "Hello"›);',
    ]);
  });

  test("hints only within the range that is asked for", async () => {
    const range = [source.indexOf("log();"), source.indexOf("check(1")];
    expect(await server.hintedLines(SCRATCH, ...range)).toEqual(["log(‹line: 19›);"]);
  });

  test.each([
    ["each overload's default", "pick(|0)", ["a: string, b?: number = 1", 'a: number, b?: string = "n"']],
    ["a constructor's defaults", "super(|0)", ["min?: number = 1, max?: number = 4"]],
    ["the default in an unclosed call", '"Cy", |', ['name: string, greeting?: string = "Hello"']],
    ["caller information as its tag", "check(|1", ["value: unknown, text?: string = @callerArgumentExpression"]],
    ["no late-bound default", "wait(|);", ["ms?: number"]],
    ["no default where the callee is unknown", "either(|7)", ["x?: number"]],
  ])("shows in signature help %s", async (_name, cursor, expected) => {
    expect(await server.signatures(SCRATCH, cursor)).toEqual(expected);
  });

  test.each([
    ["new |Pool()", "This call passes min = 1, max = 4"],
    ['|greet("Ada", "Yo")', 'Defaults: greeting = "Hello"'],
    ["import { |greet", 'Defaults: greeting = "Hello"'],
    ["function |log", "Defaults: line = @callerLineNumber"],
    ["|constructor(min", "Defaults: min = 1, max = 4"],
    ["[mailer.|send", "Defaults: retries = 3"],
    ["|banner]", expect.stringContaining("Defaults: text = ")],
    ["|wait();", undefined],
    ["const |either", undefined],
    ["|either(7)", undefined],
    ["@link |Small", undefined],
  ])("adds to the hover at %s: %s", async (cursor, expected) => {
    expect((await server.hover(SCRATCH, cursor)).split("\n// ")[1]).toEqual(expected);
  });

  test("reports a mismatch that only a call in another file runs into", async () => {
    const shapes = `export class Shape { draw(color = "black") { return color; } }
      class Blot { draw(color = "red") { return color; } }
      export const shape: Shape = new Blot();`;
    await server.open(SCRATCH, shapes);
    expect(await server.diagnostics(SCRATCH)).toEqual([]);
    await server.open(MAIN, 'import { shape } from "./scratch.js";\nshape.draw();');
    expect(await server.diagnostics(SCRATCH)).toMatchObject([{ code: 990001, start: { line: 3 } }]);
    await server.open(MAIN);
  });

  test("reports an error after TypeScript's own", async () => {
    await server.open(SCRATCH, `${nonConstantSource}export const count: number = "";`);
    expect(await server.diagnostics(SCRATCH)).toMatchObject([{ code: 2322 }, { code: 990003, category: "error" }]);
  });

  test("answers once, however often the tsconfig is reloaded", async () => {
    await server.configure(tsconfig({ plugins: [fullEntry, editorEntry, editorEntry] }));
    expect(await server.hintedLines(MAIN)).toEqual(hinted("Hello", 3));
  });

  test("takes its options from the transformer's entry", async () => {
    const entry = { ...fullEntry, bind: "tagged", rules: { "non-constant-default": "warning" } };
    await server.configure(tsconfig({ plugins: [entry, editorEntry] }));
    expect(await server.hintedLines(MAIN)).toEqual(['console.log(greet("Ada"), mailer.send("ada"‹, retries: 3›));']);
    expect(await server.diagnostics(SCRATCH)).toMatchObject([{ code: 2322 }, { code: 990003, category: "warning" }]);

    await server.configure(tsconfig({ plugins: [{ ...fullEntry, exclude: [MAIN] }, editorEntry] }));
    expect(await server.hintedLines(MAIN)).toEqual([]);
    expect(await server.signatures(MAIN, 'send(|"ada"')).toEqual(["to: string, retries?: number"]);
  });

  test("reports a bad or misplaced option on the tsconfig, and works on without it", async () => {
    expect(server.configMessages).toEqual([]);
    await server.configure(
      tsconfig({
        plugins: [
          { ...fullEntry, bnid: "all" },
          { ...editorEntry, bind: "tagged" },
        ],
      }),
    );
    expect(await server.hintedLines(MAIN)).toEqual(hinted("Hello", 3));
    expect(server.configMessages).toEqual([
      expect.stringContaining('Unknown option "bnid". Did you mean "bind"? [invalid-option]'),
      expect.stringContaining('Move "bind" to the entry with "transform"'),
    ]);
  });

  test("falls silent when its entry is removed", async () => {
    await server.configure(tsconfig());
    expect(await server.hintedLines(MAIN)).toEqual([]);
    expect(codesOf(await server.diagnostics(SCRATCH))).toEqual([2322]);
  });
});

test("a fault in the plugin is logged, and leaves the editor's own answers", async () => {
  const fault = `const { ClassicCompiler } = require("./node_modules/ts-inline-defaults/dist/compiler/classic.js");
    ClassicCompiler.prototype.files = () => { throw new Error("a planted fault"); };`;
  const project = installedProject({
    files: { ...files, "fault.js": fault },
    compilerOptions: { plugins: [fullEntry, editorEntry] },
  });
  const server = new TsServer(project, ["--require", "./fault.js"]);
  try {
    await server.request("configure", { preferences: { includeInlayParameterNameHints: "all" } });
    await server.open(SCRATCH, "export function pad(text: string, width = 2) {}\npad(1);");
    expect(codesOf(await server.diagnostics(SCRATCH))).toEqual([2345]);
    await server.replace(SCRATCH, "pad(1)", 'pad("")');
    expect(await server.hintedLines(SCRATCH)).toEqual(['pad(‹text:›"");']);
    expect(await server.signatures(SCRATCH, 'pad(|"")')).toEqual(["text: string, width?: number"]);
    expect(await server.hover(SCRATCH, '|pad("")')).toBe("function pad(text: string, width?: number): void");
  } finally {
    await server.close();
  }
  const logged = project.read("tsserver.log").matchAll(/ts-inline-defaults failed in (.*) for .*a planted fault/g);
  expect([...logged].map(([, feature]) => feature)).toEqual(["diagnostics", "inlay hints", "signature help", "hover"]);
});

test("a TypeScript that ts-patch has patched shows each diagnostic once", async () => {
  const project = new Project({ files, compilerOptions: { plugins: [fullEntry, editorEntry] } });
  addPackedPackage(project);
  project.link("ts-patch");
  fs.cpSync(dependency("typescript"), project.path("node_modules/typescript"), { recursive: true });
  succeed(project.node("node_modules/ts-patch/bin/ts-patch.js", "patch", "typescript.js"));
  expect(project.read("node_modules/typescript/lib/typescript.js").slice(0, 200)).toContain("tsp-module");
  const server = new TsServer(project);
  try {
    await server.open(SCRATCH, mismatchSource + nonConstantSource);
    expect(codesOf(await server.diagnostics(SCRATCH))).toEqual([990001, 990003]);
  } finally {
    await server.close();
  }
});

test("the mapping that leads 5.4's tsserver to the plugin leaves 5.4 the types of each entry point", () => {
  const source = `import { createTransformers } from "ts-inline-defaults";
    import { named } from "ts-inline-defaults/macros";
    import { compile } from "ts-inline-defaults/testing";
    export const used = [createTransformers, named, compile];`;
  const project = installedProject({
    files: { [MAIN]: source },
    compilerOptions: { module: "commonjs", moduleResolution: "node10", noEmit: true },
    toolchain: { typescript: "typescript-5.4", tsPatch: "ts-patch-3" },
  });
  expect(project.tsc()).toEqual({ status: 0, output: "" });
});

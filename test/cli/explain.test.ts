import { IMPORT, macrosPackage } from "../support/macros";
import { Project, fullEntry, tsconfig } from "../support/project";
import { command, refusal } from "./run-command";

const small = (compilerOptions = {}, rest = {}) => tsconfig({ lib: ["es5"], ...compilerOptions }, rest);
const explain = (project, ...args) => command(project.folder, ["explain", ...args]);
const explainJson = (project, ...args) => JSON.parse(explain(project, "--json", ...args).stdout);
const oneCall = "export function f(x = 1) {}\nf();\n";

const reasons = `import { fromLibrary, badlyTagged } from "library";
function bound(a = "x", /** @default 2 */ b?: number, /** @callerLineNumber */ line = 0) {}
bound();
fromLibrary();
badlyTagged();
function left(none?: number, /** @lateBound */ late = 1, computed = Date.now(), misfit: string = null!, last = -0) {}
left();
function counts(x = 1) { return arguments.length; }
counts();
declare const list: string[];
bound(...(list as [string?]));
let changing = bound;
changing = () => {};
changing();
function over(a: string, /** @default 1 */ b?: number): void;
function over(a: string): void;
function over(a: string, b?: number) {}
over("a");
interface A { run(/** @default 1 */ n?: number): void; pick(s: string, n?: number): void; pick(): void }
interface B { run(/** @default 2 */ n?: number): void; pick(s: string, n?: number, m?: 1): void; b: 1 }
declare const either: A | B;
either.run();
either.pick("a");
class Holder { act = (n = 1) => n; }
class Twin { act = (n = 2) => n; }
const twins = [new Twin()];
const holders: Holder[] = twins;
holders[0].act();
`;

describe("a project's report", () => {
  let project, report;
  beforeAll(() => {
    project = new Project({
      files: {
        "tsconfig.json": small({ plugins: [{ ...fullEntry, exclude: ["src/skipped.ts"] }] }),
        "src/main.ts": reasons,
        "src/skipped.ts": oneCall,
        "src/unclosed.ts": "export function f(x = 1) {}\nf(",
        "node_modules/library/index.d.ts": `export declare function fromLibrary(/** @default [1n] */ x?: bigint[]): void;
export declare function badlyTagged(/** @default Date.now() */ at?: number): void;`,
      },
    });
    report = explainJson(project);
  });

  test("gives each value with its declaration, and each reason as a sentence", () => {
    const { status, stdout, stderr } = explain(project);
    expect(stdout).toMatchSnapshot();
    expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  });

  test("names each reason in JSON", () => {
    const named = report.calls.flatMap((call) => [call, ...call.parameters]).flatMap(({ left }) => left?.reason ?? []);
    expect([...new Set(named)].sort()).toEqual([
      ...["bad-tag", "contested", "disagreement", "does-not-fit", "exact-overload", "excluded", "late-bound"],
      ...["no-default", "not-constant", "overloaded-union", "reads-arguments", "spread", "unclosed", "unproven"],
    ]);
  });

  test("holds values as literal text in JSON", () => {
    expect(report).toMatchObject({ version: 1, command: "explain", notices: [] });
    expect(report.calls[1]).toEqual({
      ...{ project: "tsconfig.json", file: "src/main.ts", line: 4, column: 1 },
      ...{ text: "fromLibrary()", callee: "fromLibrary", added: ["[1n]"] },
      parameters: [
        {
          ...{ name: "x", position: 0, value: "[1n]", source: "@default" },
          from: [{ declaration: "fromLibrary", file: "node_modules/library/index.d.ts", line: 1, column: 58 }],
        },
      ],
    });
    expect(report.calls[3].added).toEqual(["void 0", "void 0", "void 0", "void 0", "-0"]);
  });
});

describe("choosing calls", () => {
  let project;
  beforeAll(() => {
    const main = 'export function f(a?: unknown, x = 1) {}\nf("two");\nf(\n  "four",\n);\n';
    project = new Project({
      files: { "tsconfig.json": small(), "src/main.ts": main, "src/other.ts": oneCall, "loose.ts": oneCall },
    });
  });

  test.each([
    ["src/main.ts", [2, 3]],
    [".\\src\\main.ts:2", [2]],
    ["src/main.ts:4:3", [3]],
    ["src/main.ts(2,1)", [2]],
  ])("%s selects the calls that start on lines %j", (target, lines) => {
    expect(explainJson(project, target).calls.map(({ line }) => line)).toEqual(lines);
  });

  test("the tsconfig is found from a subfolder, and a line without calls says so", () => {
    const { status, stdout } = command(project.path("src"), ["explain", "main.ts:1"]);
    expect({ status, stdout }).toEqual({ status: 0, stdout: "No call on line 1 of main.ts omits an argument.\n" });
  });

  test("a file outside the project is named as such", () => {
    const { status, stdout } = explain(project, "loose.ts");
    expect(stdout).toMatch(/^Note: loose\.ts is not a source file of tsconfig\.json/);
    expect(status).toBe(0);
  });

  test.each([
    [["src/missing.ts:3"], "src/missing.ts: There is no such file or folder"],
    [["src"], "src: It is not a file"],
    [["src/main.ts:0"], "There is no line 0"],
    [["-p", "src"], "tsconfig.json: There is no such file or folder"],
  ])("%j is refused", (args, message) => {
    expect(explain(project, ...args)).toEqual(refusal(message));
  });
});

describe("a tsconfig that only holds references", () => {
  let project;
  beforeAll(() => {
    const tagged = { plugins: [{ ...fullEntry, bind: "tagged" }] };
    project = new Project({
      files: {
        "tsconfig.json": JSON.stringify({ files: [], references: [{ path: "tsconfig.app.json" }, { path: "core" }] }),
        "tsconfig.app.json": small(tagged, { references: [{ path: "core" }] }),
        "src/main.ts": oneCall,
        "core/tsconfig.json": small({ composite: true }),
        "core/src/index.ts": oneCall,
      },
    });
  });

  test("stands for its projects, each with its own options", () => {
    const { calls, notices } = explainJson(project);
    expect(calls).toMatchObject([
      { project: "tsconfig.app.json", added: [], parameters: [{ left: { reason: "untagged" } }] },
      { project: "core/tsconfig.json", added: ["1"] },
    ]);
    expect(notices).toEqual([{ kind: "unbuilt-reference", message: expect.stringContaining("core/tsconfig.json") }]);
  });

  test("leads to the project that holds a file", () => {
    expect(explainJson(project, "src/main.ts").calls).toMatchObject([{ project: "tsconfig.app.json" }]);
  });

  test("has no note once the reference is built", () => {
    project.write({ "core/out/index.d.ts": "export {};" });
    expect(explainJson(project, "-p", ".\\tsconfig.app.json").notices).toEqual([]);
  });
});

test("a tsconfig without an entry gets a preview and a note", () => {
  const project = new Project({ files: { "tsconfig.json": small({ plugins: [] }), "src/main.ts": oneCall } });
  const { status, stdout } = explain(project);
  expect(stdout).toMatch(/x = 1,.*Note: tsconfig\.json has no entry for the plugin, so its builds bind nothing/s);
  expect(status).toBe(0);
});

test.each([
  ["broken JSON", '{ "compilerOptions": ', "tsconfig.json is not valid: tsconfig.json(1,"],
  ["a misspelt option", small({ plugins: [{ ...fullEntry, bnd: "all" }] }), 'Did you mean "bind"?'],
  ["a missing reference", '{ "files": [], "references": [{ "path": "gone" }] }', "gone/tsconfig.json, which does not"],
])("a tsconfig with %s is refused", (_, text, message) => {
  expect(explain(new Project({ files: { "tsconfig.json": text } }))).toEqual(refusal(message));
});

test("control characters in a source are escaped, in text and in JSON", () => {
  const text = "\x1b[2J\u009b\u202e";
  const source = `export const o = { "${text}"(a: string, x = "${text}") {} };\no["${text}"]("");`;
  const project = new Project({ files: { "tsconfig.json": small(), "src/main.ts": source } });
  for (const { stdout } of [explain(project), explain(project, "--json")]) {
    expect(stdout).toContain("u001b[2J");
    expect(stdout.replaceAll("\n", "")).not.toMatch(/[\p{Cc}\u202e]/u);
  }
});

test("a macro is explained as the call that it stands for", () => {
  const source = `${IMPORT}function f(a?: number, b = 2, c?: number, d?: number) {}
named(f, { c: 1 });
argumentsOf(f, {}, "any");
parametersOf(f);
named(f, 1, 2, 3, { d: 4 });
named([f][0], { c: 1 });
`;
  const project = new Project({ files: { ...macrosPackage, "tsconfig.json": small(), "src/main.ts": source } });
  expect(explain(project).stdout).toMatchSnapshot();
  expect(explainJson(project, "src/main.ts:3").calls).toMatchObject([
    { callee: "f", added: ["void 0", "2"], macro: { name: "named", length: 3, hasFiller: false } },
  ]);
});

test("a location and a receiver are shown as they are passed", () => {
  const main = `const box = { at(/** @callerArgumentExpression this */ on = "", /** @callerLocation */ at?: object) {} };\nbox.at();`;
  const project = new Project({ files: { "tsconfig.json": small(), "src/main.ts": main } });
  expect(explainJson(project).calls[0].parameters).toMatchObject([
    { value: '"box"', source: "@callerArgumentExpression" },
    { value: '{ file: "src/main.ts", line: 2, column: 7 }', source: "@callerLocation" },
  ]);
});

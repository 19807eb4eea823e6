import { diff } from "../../src/versioning";
import { dependency } from "../support/folders";
import { Workspace, diffOf, open } from "./workspace";

const f = (...signatures: string[]) => signatures.map((one) => `export declare function f(${one}): void;`).join("\n");
const x = (value: number) => `/** @default ${value} */ x?: number`;

test.each<[string, string, string, string[]]>([
  ["a changed default", f(x(1)), f(x(2)), ["default-changed"]],
  [
    "a changed default with no initializer",
    f(x(1).replace("@", "@noInitializer @")),
    f(x(2).replace("@", "@noInitializer @")),
    ["default-changed"],
  ],
  ["a default that only gains the mark", f(x(1)), f(x(1).replace("@", "@noInitializer @")), []],
  [
    "a file that became a location",
    f("/** @callerFilePath */ at?: string"),
    f("/** @callerLocation */ at?: object"),
    ["default-changed"],
  ],
  [
    "an argument's text that became the receiver's",
    f("a: 1, /** @callerArgumentExpression a */ text?: string"),
    f("a: 1, /** @callerArgumentExpression this */ text?: string"),
    ["default-changed"],
  ],
  ["an added default", f("x?: number"), f(x(1)), ["default-added"]],
  ["a removed default", f(x(1)), f("x?: number"), ["default-removed"]],
  ["a default made late-bound", f(x(1)), f("/** @lateBound */ x?: number"), ["default-removed"]],
  ["an inserted parameter", f(`a: string, ${x(1)}`), f(`a: string, b?: number, ${x(1)}`), ["parameter-inserted"]],
  [
    "a parameter inserted before a destructured one",
    f("{ a }?: { a: 1 }"),
    f("b?: 1, { a }?: { a: 1 }"),
    ["parameter-inserted"],
  ],
  ["an appended optional parameter", f(x(1)), f(`${x(1)}, y?: number`), []],
  ["an appended required parameter", f("a: string"), f("a: string, b: string"), ["parameter-required"]],
  ["swapped parameters", f(`y?: string, ${x(1)}`), f(`${x(1)}, y?: string`), ["parameter-moved", "parameter-moved"]],
  ["a renamed parameter", f(x(1)), f(x(1).replace("x?", "y?")), ["parameter-renamed"]],
  ["a removed parameter", f(`y?: string, ${x(1)}`), f(x(1)), ["parameter-removed"]],
  ["a parameter made required", f(x(1)), f("x: number"), ["parameter-required"]],
  [
    "a later overload that wins the tie-break",
    f(`a: string, ${x(1)}`),
    f(`a: string, ${x(1)}`, "a: string"),
    ["overload-added"],
  ],
  [
    "an earlier overload that accepts the call",
    f(`a: string, ${x(1)}`),
    f(`a: "a", ${x(2)}`, `a: string, ${x(1)}`),
    ["overload-added"],
  ],
  ["an overload for other types", f(`a: string, ${x(1)}`), f("a: number", `a: string, ${x(1)}`), []],
  [
    "reordered overloads",
    f(`a: string, ${x(1)}`, `a: number, ${x(2)}`),
    f(`a: number, ${x(2)}`, `a: string, ${x(1)}`),
    [],
  ],
  ["a changed constant", "export declare const N = 1;", "export declare const N = 2;", ["constant-changed"]],
  [
    "a constant that is one no more",
    "export declare const N = 1;",
    "export declare const N: number;",
    ["constant-changed"],
  ],
  [
    "a renumbered enum",
    "export declare enum E { A = 0, B = 1 }",
    "export declare enum E { A = 0, B = 2 }",
    ["constant-changed"],
  ],
  [
    "a global's default",
    `declare function g(${x(1)}): void;`,
    `declare function g(${x(2)}): void;`,
    ["default-changed"],
  ],
  ["a removed class", `export declare class C { m(${x(1)}): void }`, "export {};", ["declaration-removed"]],
  [
    "a method moved to a base",
    `export interface I { m(${x(1)}): void }`,
    `interface B { m(${x(1)}): void } export interface I extends B {}`,
    [],
  ],
  [
    "a new override",
    `export interface B { m(${x(1)}): void } export interface I extends B {}`,
    `export interface B { m(${x(1)}): void } export interface I extends B { m(${x(2)}): void }`,
    ["default-changed"],
  ],
])("%s", (_, old, current, kinds) => {
  const report = diffOf(old, current);
  expect(report.findings.map(({ kind }) => kind)).toEqual(kinds);
  if (kinds.length === 0) expect(report.compared).toBeGreaterThan(0);
});

test("a finding says what happens to callers that are not rebuilt, and to those that are", () => {
  expect(diffOf(f(x(1)), f(`y?: string, ${x(2)}`)).findings).toMatchObject([
    {
      message: "f has a new parameter 'y' before 'x'.",
      notRebuilt: "The 1 that they bake in for 'x', or an argument that they write, goes to 'y'.",
    },
    {
      message: "The default of 'x' of f changed from 1 to 2.",
      notRebuilt: "They keep passing 1.",
      rebuilt: "They pass 2.",
    },
  ]);
});

test("moving a file changes nothing, and hides no change", () => {
  const at = (name: string, value: number) => ({
    "index.d.ts": `export * from "./${name}";`,
    [`${name}.d.ts`]: f(x(value)),
  });
  expect(diffOf(at("a", 1), at("b/c", 1))).toMatchObject({ compared: 1, findings: [] });
  expect(diffOf(at("a", 1), at("b/c", 2)).findings).toMatchObject([{ entry: ".", kind: "default-changed" }]);
});

test("a type that unfolds for ever is compared once", () => {
  const box = (n: number) => `export type B<T> = { [k: string]: B<T[]> } & { m(${x(n)}): B<B<T>> };`;
  expect(diffOf(box(1), box(2)).findings).toHaveLength(1);
});

test("two declaration files are compared whatever their names", () => {
  const folder = new Workspace().write(".", { "a.d.ts": f(x(1)), "b.d.ts": f(x(2)) });
  expect(diff(folder.path("a.d.ts"), folder.path("b.d.ts"), open).findings).toMatchObject([
    { before: "1", after: "2" },
  ]);
});

test("rxjs does not differ from itself", () => {
  const report = diff(dependency("rxjs"), dependency("rxjs"), open);
  expect(report.findings).toEqual([]);
  expect(report.compared).toBeGreaterThan(500);
});

test.each([
  ["absent", /absent: there is no such file/],
  ["plain", /plain: it has no declaration files/],
  ["plain/a.js", /a\.js: it is not a release/],
  ["cut.d.ts", /cut\.d\.ts: it has a syntax error/],
])("%s is refused", (name, message) => {
  const folder = new Workspace().write(".", { "a.d.ts": f(""), "cut.d.ts": f(x(1)).slice(0, 30), "plain/a.js": "" });
  expect(() => diff(folder.path("a.d.ts"), folder.path(name), open)).toThrow(message);
});

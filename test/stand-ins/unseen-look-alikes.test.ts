import ts from "typescript";
import { build, execute } from "../support/in-memory";

/** In each program the checker finds a default of 1, and the function that runs has a default of 2. */
function expectLeftAlone(files: Record<string, string>, options = {}) {
  const compilerOptions = { allowJs: true, ...options };
  const built = build(files, { compilerOptions });
  const settings = ts.convertCompilerOptionsFromJson({ target: "es2022", module: "commonjs", ...options }, ".").options;
  const plain = Object.entries(files).map(([fileName, text]) => [
    fileName.replace(/\.tsx?$/, ".js"),
    ts.transpileModule(text, { compilerOptions: settings, fileName }).outputText,
  ]);
  expect(execute(Object.fromEntries(plain))).toEqual(["2"]);
  expect(built.run()).toEqual(["2"]);
  expect(built.rules).toEqual([]);
}

describe("a variable that starts as a require()", () => {
  const modules = (x: number) => ({
    [`whole${x}.js`]: `function f(x = ${x}) { return x; } module.exports = f;`,
    [`parts${x}.ts`]: `export function f(x = ${x}) { return x; } export class C { constructor(readonly x = ${x}) {} } export const N = ${x};`,
  });
  const MODULES = { ...modules(1), ...modules(2) };
  test.each([
    ["a module", 'let impl = require("./parts1"); impl = require("./parts2"); console.log(impl.f());'],
    ["a function", 'let impl = require("./whole1"); impl = require("./whole2"); console.log(impl());'],
    ["a second var", 'var impl = require("./parts1"); var impl = require("./parts2"); console.log(impl.f());'],
    ["a destructured name", 'let { f: g } = require("./parts1"); ({ f: g } = require("./parts2")); console.log(g());'],
    ["a property", 'let g = require("./parts1").f; g = require("./parts2").f; console.log(g());'],
    ["a class", 'let { C } = require("./parts1"); C = require("./parts2").C; console.log(new C().x);'],
    ["a constant", 'let { N } = require("./parts1"); N = 2; function f(x = N) { return x; } console.log(f());'],
  ])("is given another value: %s", (_, main) => expectLeftAlone({ ...MODULES, "main.js": main }));

  test("is bound through while it keeps its value", () => {
    const main = 'let impl = require("./parts1"); impl.f();';
    expect(build({ ...MODULES, "main.js": main }, { compilerOptions: { allowJs: true } }).code).toContain("impl.f(1)");
  });
});

describe("a JSX attribute", () => {
  const JSX = `export {}; declare global { namespace JSX { type Element = number; } }
    const h = (component: (props: never) => number, props: unknown) => component(props as never);
    class A { m(x = 1) { return x; } } function two(x = 2) { return x; }`;
  test.each([
    ["holds an arrow", "const View = (props: A) => props.m(); console.log(<View m={(x = 2) => x} />);"],
    ["names a function", "const View = (props: A) => props.m(); console.log(<View m={two} />);"],
    [
      "is one of several that a component hands on",
      "const use = (a: A) => a.m(); const View = (props: { id: string; m(x?: number): number }) => use(props); console.log(<View id='a' m={two} />);",
    ],
    [
      "is given to a generic component",
      "function View<T extends A>(props: T) { return props.m(); } console.log(<View m={two} />);",
    ],
  ])("%s", (_, source) => expectLeftAlone({ "main.tsx": `${JSX} ${source}` }, { jsx: "react", jsxFactory: "h" }));
});

describe("a module that stands in for a class", () => {
  const main = (name: string) =>
    `import * as other from "./other"; class A { ${name}(x = 1) { return x; } } const a: A = other; console.log(a.${name}());`;
  test.each([
    ["a renamed export", "m", "function two(x = 2) { return x; } export { two as m };"],
    ["a renamed re-export", "m", 'export { two as m } from "./two";'],
    ["a renamed import", "m", 'import { two as m } from "./two"; export { m };'],
    ["an exported alias", "m", 'import * as all from "./two"; export import m = all.two;'],
    ["a default function", "default", "export default function two(x = 2) { return x; }"],
    ["a default value", "default", "export default (x = 2) => x;"],
  ])("has the function as %s", (_, name, other) =>
    expectLeftAlone({ "main.ts": main(name), "other.ts": other, "two.ts": "export function two(x = 2) { return x; }" }),
  );

  // TypeScript 6 and 7 emit an exported pattern differently.
  test("has the function as a destructured export", () => {
    const other = "const all = { two: (x = 2) => x }; export const { two: m } = all;";
    const built = build({ "main.ts": main("m"), "other.ts": other }, { crossCheck: false });
    expect([built.run(), built.runPlain()]).toEqual([["2"], ["2"]]);
  });
});

describe.each([
  ["JavaScript without checkJs", "main.js", ""],
  ["a file with @ts-nocheck", "main.ts", "// @ts-nocheck\n"],
])("%s", (_, name, header) => {
  const library = `export class A { id = 0; m(x = 1) { return x; } }
    export class B { m(x = 2) { return x; } }
    export const o = { id: 0, m(x = 1) { return x; } };
    export const first = (all: A[]) => all[0]!.m();`;
  test.each([
    ["passes an object that does not fit", "const all = [{ m: (x = 2) => x }]; console.log(first(all));"],
    ["passes an instance of a checked class that does not fit", "const all = [new B()]; console.log(first(all));"],
    ["gives a variable another class", "const all = [new B()]; let a = new A(); for (a of all); console.log(a.m());"],
    ["builds an object by assignment", "const b = { n: 0 }; b.m = (x = 2) => x; console.log(first([b]));"],
    ["uses a constructor function", "function C() { this.m = (x = 2) => x; } console.log(first([new C()]));"],
    [
      "patches an object under another's type",
      "function p(v = new B()) { v.m = two; } const two = (x = 2) => x; p(o); console.log(o.m());",
    ],
  ])("%s", (_, source) => {
    const files = { [name]: `${header}import { A, B, o, first } from "./library"; ${source}`, "library.ts": library };
    expectLeftAlone(files);
  });
});

test("checked JavaScript keeps a look-alike that does not fit from mattering", () => {
  const main =
    "class A { id = 0; m(x = 1) { return x; } } export const all = [{ m: (x = 2) => x }];\n/** @param {A} a */ export const use = (a) => a.m();";
  expect(build({ "main.js": main }, { compilerOptions: { allowJs: true, checkJs: true } }).code).toContain("a.m(1)");
});

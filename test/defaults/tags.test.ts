import { build } from "../support/in-memory";

/** What a call through an interface passes, where this is the method's parameter list. */
function passed(parameters, prelude = "") {
  const built = build(`${prelude}\ninterface I { m(${parameters}): void }
    const i: I = { m: (...args) => console.log(JSON.stringify(args)) }; i.m();`);
  expect(built.messages).toEqual([]);
  return JSON.parse(built.run()[0]);
}

test.each([
  ["after prose", "/** The caller's size. @default 1 */ a?: number", [1]],
  ["before another tag", "/** @default 1 @deprecated */ a?: number", [1]],
  ["in a comment with margins", "/**\r\n * Size.\r\n * @default [1,\r\n *   2]\r\n */ a?: number[]", [[1, 2]]],
  ["with nested templates", "/** @default `${` @a ${'`'}`}` @deprecated */ a?: string", [" @a `"]],
  ["with no spaces", "/**@default 1*/a?: number", [1]],
  ["on the previous parameter's line", "a?: number, /** @default 2 */\n b?: number", [null, 2]],
  ["after other comments", "// note\n /* note */ /** Size. */ /** @default 1 */ a?: number", [1]],
  ["on a destructured parameter", "/** @default { n: 1 } */ { n }?: { n: number }", [{ n: 1 }]],
])("a tag is read %s", (_, parameters, expected) => {
  expect(passed(parameters)).toEqual(expected);
});

test.each([
  ["in a line comment", "// /** @default 1 */\n a?: number"],
  ["in a code span", "/** Write `@default 1` here. */ a?: number"],
  ["in an address", "/** Ask me@default 1 */ a?: number"],
  ["in the parameter's type", "a?: { /** @default 1 */ n?: number }"],
])("a tag %s does not count", (_, parameters) => {
  expect(passed(parameters)).toEqual([]);
});

test("a tag's names are looked up at the declaration, through a type-only import", () => {
  const built = build({
    "limits.ts": "export const MAX = 5; export enum Mode { Fast = 'fast' }",
    "api.ts": `import type * as limits from "./limits"; import type { Mode } from "./limits";
      export interface I { m(/** @default limits.MAX * 2 */ a?: number, /** @default Mode.Fast */ b?: Mode): void }`,
    "main.ts": 'import type { I } from "./api"; const i: I = { m: console.log }; i.m();',
  });
  expect(built.run()).toEqual(["10 fast"]);
});

test("a __proto__ key stays a key", () => {
  expect(Object.keys(passed("/** @default { __proto__: { a: 1 } } */ a?: object")[0])).toEqual(["__proto__"]);
});

test("a tag is found between a parameter's modifiers", () => {
  const built = build(
    "class A { constructor(public /** @default 1 */ readonly x?: number) {} } console.log(new A().x);",
  );
  expect(built.run()).toEqual(["1"]);
});

test("call and construct signatures and detached interface methods carry their tags", () => {
  const built =
    build(`interface F { (/** @default 1 */ x?: number): void; new (/** @default 2 */ x?: number): object; m(/** @default 3 */ x?: number): void }
    const f = Object.assign(function (x?: number) { console.log(x); }, { m: console.log }) as F;
    const { m } = f; f(); new f(); m();`);
  expect(built.run()).toEqual(["1", "2", "3"]);
});

test("a tagged default binds on a function that reads arguments", () => {
  expect(
    build("function f(/** @default 1 */ x = 1, y = 2) { return arguments.length; } console.log(f());").run(),
  ).toEqual(["1"]);
});

test("@lateBound on an implementation holds for its overloads", () => {
  const built = build("function f(x?: number): number; function f(/** @lateBound */ x = 1) { return x; } f();");
  expect(built.code).toContain("f();");
});

test("a library's tags bind, and its bad tags are passed over without an error", () => {
  const built = build({
    "node_modules/lib/index.d.ts": `export declare function good(/** @default 1 */ x?: number): unknown;
      export declare function bad(/** @default Date.now() */ x?: number, /** @default "a" */ y?: number): unknown;
      export declare const arrow: (/** @default 2 */ x?: number) => unknown;`,
    "node_modules/lib/index.js": "exports.good = exports.bad = exports.arrow = (...args) => args;",
    "main.ts":
      'import { good as g, bad, arrow } from "lib"; let held = arrow; console.log(g(), bad(), arrow(), held());',
  });
  expect(built.messages).toEqual([]);
  expect(built.run()).toEqual(["[ 1 ] [] [ 2 ] []"]);
});

test("a tag binds, and is published, on a function that a factory returns", () => {
  const source = `export function make() { return { m(/** @default 2 */ x?: number) { return x; } }; }
    export const made = make(); const { m } = made; console.log(make().m(), made.m(), m());`;
  const built = build(source, { compilerOptions: { declaration: true } });
  expect(built.run()).toEqual(["2 2 2"]);
  expect(built.files["main.d.ts"].match(/@default 2/g)).toHaveLength(2);
});

import { build } from "../../support/in-memory";

const I = "interface I { m(/** @default 1 */ x?: number): unknown }";
const F = "type F = (/** @default 1 */ x?: number) => unknown;";

test("an override's warning names both defaults and the remedy", () => {
  const { diagnostics } = build(
    `class Shape { draw(color = "black") {} }\nclass Circle extends Shape { override draw(color = "red") {} }`,
  );
  expect(diagnostics).toEqual([
    {
      file: "main.ts",
      line: 3,
      column: 44,
      severity: "warning",
      code: 990001,
      rule: "default-mismatch",
      message: `Circle.draw defaults 'color' to "red", but a call through Shape.draw passes "black". Use one default, or mark the parameter of Shape.draw @lateBound. [default-mismatch]`,
    },
  ]);
});

test.each([
  ["an implementation", `${I} class A implements I { m(x = 2) {} }`],
  ["an inherited implementation", `${I} class A { m(x = 2) {} } class B extends A implements I {}`],
  ["an interface that extends another", `${I} interface J extends I { m(/** @default 2 */ x?: number): unknown }`],
  ["an object literal", `${I} export const i: I = { m(x = 2) {} };`],
  ["a function in an object literal", `${I} const m = (x = 2) => x; export const i: I = { m };`],
  ["a class that does not name the interface", `${I} class A { m(x = 2) {} } export const i: I = new A();`],
  [
    "a look-alike that may reach a call",
    `${I} class A { m(x = 2) {} } const all = [new A()]; all.map((i: I) => i.m());`,
  ],
  ["an arrow of a function type", `${F} export const f: F = (x = 2) => x;`],
  ["a function that is returned as a function type", `${F} function g(x = 2) {} export const make = (): F => g;`],
  ["a member of a function type", `${F} interface H { f: F } class A implements H { f(x = 2) {} }`],
  [
    "a class of a constructor type",
    "class A { constructor(x = 2) {} } export const K: new (/** @default 1 */ x?: number) => A = A;",
  ],
  [
    "an override that takes a rest",
    "class A { m(x = 1) {} } class B extends A { override m(...args: number[]) { return args.length; } }",
  ],
  [
    "an override that hands on another position",
    "class A { m(x = 1, y?: number) {} } class B extends A { override m(x?: number) { super.m(1, x); } }",
  ],
  [
    "a function with another meaning for a caller tag's position",
    "function a(/** @callerLineNumber */ line = 0) {} function b(times = 2) {} export let f = a; f = b;",
  ],
  [
    "an override that reads arguments",
    "class A { m(x = 1) { return x; } } class B extends A { override m(x = 1) { return arguments.length; } }",
  ],
])("%s with another default is reported once", (_, source) => {
  expect(build(source).rules).toEqual(["default-mismatch"]);
});

test.each([
  [
    "an implementation without a default",
    `${I} class A implements I { m(x?: number) {} } export const i: I = { m(x) {} };`,
  ],
  [
    "an implementation with the same array",
    "interface I { m(/** @default [] */ x?: number[]): void } class A implements I { m(x: number[] = []) {} }",
  ],
  [
    "an override of a late-bound parameter",
    "class A { m(/** @lateBound */ x = 1) {} } class B extends A { override m(x = 2) {} }",
  ],
  [
    "an override that hands on to a member of its base's type",
    "class A { m(x = 1) {} } class B extends A { inner = new A(); override m(x?: number) { this.inner.m(x); } }",
  ],
  [
    "an override that ignores its rest",
    "class A { m(x = 1) {} } class B extends A { override m(..._all: number[]) {} }",
  ],
  [
    "a class that is never used as the interface",
    `${I} class A { m(x = 2) {} } new A().m(); export const use = (i: I) => i.m();`,
  ],
])("%s is fine", (_, source) => {
  expect(build(source).messages).toEqual([]);
});

test("an untagged override is not reported when only tags bind", () => {
  expect(
    build("class A { m(x = 1) {} } class B extends A { override m(x = 2) {} }", { bind: "tagged" }).messages,
  ).toEqual([]);
});

test("a library that hands out a look-alike is warned, although it makes no call itself", () => {
  const source = "export class A { m(x = 1) { return x; } } export const a: A = { m: (x = 2) => x };";
  expect(build(source).rules).toEqual([]);
  expect(build(source, { compilerOptions: { declaration: true } }).rules).toEqual(["default-mismatch"]);
});

test("a sibling that inherits the base's method does not stop calls through an override from being bound", () => {
  const built = build(`class Shape { draw(color = "black") { return color; } }
class Circle extends Shape { override draw(color = "red") { return color; } }
class Dot extends Circle { override draw(color = "blue") { return color; } }
class Square extends Shape {}
export const shapes: Shape[] = [new Square()];
const outline = (circle: Circle) => circle.draw();
console.log(outline(new Dot()));`);
  expect(built.run()).toEqual(["red"]);
  expect(built.rules).toEqual(["default-mismatch", "default-mismatch"]);
});

test.each([
  [
    `${I} class A implements I { m(x = 2) {} }`,
    "remove the @default of I.m",
    (source) => source.replace("/** @default 1 */", ""),
  ],
  [
    "class A { m(/** @default 1 */ x = 1) {} } class B extends A { override m(x = 2) {} }",
    "write @lateBound in place of the @default",
    (source) => source.replace("@default 1", "@lateBound"),
  ],
])("the remedy for %j compiles", (source, remedy, mend) => {
  expect(build(source).messages).toEqual([expect.stringContaining(remedy)]);
  expect(build(mend(source)).messages).toEqual([]);
});

import { build } from "../support/in-memory";

const TWO = "const two = (x = 2) => x;";
const CLASS = `${TWO} class A { m(x = 1) { return x; } f = (x = 1) => x; static s(x = 1) { return x; } static readonly r = (x = 1) => x; }`;
const OBJECT = `${TWO} const o = { m(x = 1) { return x; } };`;
const SPACE = `${TWO} namespace N { export const f = (x = 1) => x; export const g = () => f(); export function h(x = 1) { return x; } }`;

/** In each program the checker finds a default of 1, and the function that runs has a default of 2. */
function expectLeftAlone(source: string, compilerOptions = {}) {
  const built = build(source, { compilerOptions });
  expect(built.runPlain()).toEqual(["2"]);
  expect(built.run()).toEqual(["2"]);
  expect(built.rules).toEqual([]);
}

describe("a standard decorator", () => {
  const DECORATORS = `${TWO} const field = (..._: unknown[]) => () => two; const auto = (..._: unknown[]) => ({ get: () => two });`;
  test.each([
    ["a field", "class A { @field f = (x = 1) => x; } console.log(new A().f());"],
    ["a static field", "class A { @field static f = (x = 1) => x; } console.log(A.f());"],
    ["a private field", "class A { @field #f = (x = 1) => x; g() { return this.#f(); } } console.log(new A().g());"],
    ["an accessor field", "class A { @auto accessor f = (x = 1) => x; } console.log(new A().f());"],
    [
      "a field that names a function",
      "function one(x = 1) { return x; } class A { @field f = one; } console.log(new A().f());",
    ],
    [
      "an override's field",
      "class A { f = (x = 1) => x; } class B extends A { @field override f = (x = 1) => x; } const a: A = new B(); console.log(a.f());",
    ],
    [
      "a look-alike's field",
      "class A { f = (x = 1) => x; } class B { @field f = (x = 1) => x; } const all: A[] = [new B()]; console.log(all[0]!.f());",
    ],
  ])("replaces the function in %s", (_, source) => expectLeftAlone(`${DECORATORS} ${source}`));

  test("keeps the field's initializer out of the declaration file", () => {
    const source = `${DECORATORS} export class A { @field f = (x = 1) => x; g = (y = 3) => y; }`;
    const text = build(source, { compilerOptions: { declaration: true } }).files["main.d.ts"];
    expect(text).toContain("@default 3");
    expect(text).not.toContain("@default 1");
  });

  test("does not stop a tag", () => {
    const source = `${DECORATORS} class A { @field f = (/** @default 7 */ x?: number) => x; } console.log(new A().f());`;
    expect(build(source).run()).toEqual(["7"]);
  });
});

describe("an experimental decorator", () => {
  const DECORATOR = `${TWO} function swap(target: object, key: string) { Object.defineProperty(target, key, { get: () => two, set() {} }); }`;
  test.each([
    ["a field", "class A { @swap f = (x = 1) => x; } console.log(new A().f());"],
    ["a static field", "class A { @swap static f = (x = 1) => x; } console.log(A.f());"],
  ])("replaces the function in %s", (_, source) =>
    expectLeftAlone(`${DECORATOR} ${source}`, { experimentalDecorators: true, useDefineForClassFields: false }),
  );
});

describe.each([
  ["a value", (on: string, key: string) => `Object.defineProperty(${on}, "${key}", { value: two });`],
  ["a getter", (on: string, key: string) => `Reflect.defineProperty(${on}, "${key}", { get: () => two });`],
  [
    "a list of descriptors",
    (on: string, key: string) => `Object.defineProperties(${on}, { ${key}: { get: () => two } });`,
  ],
  [
    "a getter under a key that varies",
    (on: string, key: string) => `for (const key of ["${key}"]) Object.defineProperty(${on}, key, { get: () => two });`,
  ],
  [
    "descriptors under keys that no type names",
    (on: string, key: string) =>
      `const all: PropertyDescriptorMap = { ${key}: { value: two } }; Object.defineProperties(${on}, all);`,
  ],
  [
    "a helper's descriptor",
    (on: string, key: string) =>
      `function put(to: object, key: string, how: PropertyDescriptor) { Object.defineProperty(to, key, how); } put(${on}, "${key}", { value: two });`,
  ],
])("defining %s", (_, define) => {
  test.each([
    ["an instance's method", `${CLASS} const a = new A(); ${define("a", "m")} console.log(a.m());`],
    ["an instance's field", `${CLASS} const a = new A(); ${define("a", "f")} console.log(a.f());`],
    ["a prototype's method", `${CLASS} ${define("A.prototype", "m")} console.log(new A().m());`],
    ["a static method", `${CLASS} ${define("A", "s")} console.log(A.s());`],
    ["a static readonly field", `${CLASS} ${define("A", "r")} console.log(A.r());`],
    ["an object literal's method", `${OBJECT} ${define("o", "m")} console.log(o.m());`],
    ["an 'as const' member", `${TWO} const o = { m: (x = 1) => x } as const; ${define("o", "m")} console.log(o.m());`],
    ["a namespace's function", `${SPACE} ${define("N", "h")} console.log(N.h());`],
    ["a namespace's constant, which it reads itself", `${SPACE} ${define("N", "f")} console.log(N.g());`],
  ])("replaces %s", (_, source) => expectLeftAlone(source));
});

test("a property that is defined under another name does not stop binding", () => {
  const source = `${CLASS} const key = "other"; Object.defineProperty(A.prototype, key, { get: () => two }); new A().m();`;
  expect(build(source).code).toContain("new A().m(1)");
});

import { build } from "../support/in-memory";

test("each overload passes its own tag, ahead of the implementation's initializer", () => {
  const built =
    build(`function f(a: string, /** @default 2 */ x?: number): number; function f(a: number, x?: number): number;
    function f(a: unknown, x = 1) { return x; } console.log(f("a"), f(0));`);
  expect(built.messages).toEqual([]);
  expect(built.run()).toEqual(["2 1"]);
});

test("an exact generic overload wins the tie-break", () => {
  const built = build(`function f<T>(a: T[], /** @default 2 */ x?: number): unknown; function f<T>(a: T[]): unknown;
    function f(a: unknown, x?: number) { return x; } console.log(f([1]));`);
  expect(built.run()).toEqual(["undefined"]);
});

test("a shorter overload with other types does not win", () => {
  const built = build(`function f(a: string, /** @default 2 */ x?: number): unknown; function f(a: unknown): unknown;
    function f(a: unknown, x?: number) { return x; } console.log(f("a"));`);
  expect(built.run()).toEqual(["2"]);
});

test("overloaded constructors and methods take their implementation's default", () => {
  const built =
    build(`class A { constructor(x?: number); constructor(x = 1) {} m(x?: number): void; m(x = 2) {} static m(x = 3) {} }
    new A().m(); A.m();`);
  expect(built.code).toContain("new A(1).m(2);\nA.m(3);");
});

test.each([
  ["an array literal", "f(...[5])", "f(...[5], 2, 3)"],
  ["a union of tuples of one length", "f(...([5] as [5] | [6]))", "f(...[5], 2, 3)"],
  ["a tuple before an argument", "f(...([5] as const), 6)", "f(...[5], 6, 3)"],
  ["an array", "f(...([5] as number[]))", "f(...[5]);"],
  ["a union of tuples of two lengths", "f(...([5] as [5] | [5, 6]))", "f(...[5]);"],
])("a spread of %s is bound only if its length is known", (_, call, expected) => {
  expect(build(`function f(a = 1, b = 2, c = 3) {} ${call};`).code).toContain(expected);
});

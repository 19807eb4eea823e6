import { diffOf } from "./workspace";

const f = (...signatures: string[]) => signatures.map((one) => `export declare function f${one}: void;`).join("\n");
const n = (value: number) => `/** @default ${value} */ n?: number`;

test.each<[string, string, string, string[]]>([
  ["another overload takes the short call", f("(a?: 1)", "(b?: string)"), f("(a?: 1)", "(b: string)"), []],
  ["no overload takes it", f("(a?: 1)", "(b?: string)"), f("(a: 1)", "(b: string)"), ["'a' of f is now required."]],
  [
    "the overload that is short enough is for other objects",
    f("(a: { x: 1 }, b?: 1)", "(a: { y: 1 })"),
    f("(a: { x: 1 }, b: 1)", "(a: { y: 1 })"),
    ["'b' of f is now required."],
  ],
  [
    "a generic signature is split by length",
    f("<A>(a: (x: A) => A, b?: A)"),
    f("<V>(a: (x: V) => V)", "<V>(a: (x: V) => V, b: V)"),
    [],
  ],
  [
    "only the first of several becomes required",
    f("(a?: number, b?: number, c?: string)"),
    f("(a: number, b?: number)", "(a: number, b: number | undefined, c: string)"),
    ["'a' of f is now required."],
  ],
  [
    "overloads become a rest parameter",
    f("<A>(a: A)", "<A, B>(a: A, b: B)"),
    f("<A extends unknown[]>(...all: A)"),
    [],
  ],
  [
    "a default falls into a rest parameter",
    f(`(a: number, ${n(1)})`),
    f("(...all: number[])"),
    ["'n' of f no longer has its default 1."],
  ],
  [
    "a union is split, and one part gets another default",
    f(`(a: string | boolean, ${n(1)})`),
    f(`(a: string, ${n(1)})`, `(a: boolean, ${n(2)})`),
    ["The default of 'n' of f changed from 1 to 2."],
  ],
  [
    "a union is split under two names",
    f("(when: string | number)"),
    f("(date: string)", "(delay: number)"),
    ["'when' of f is now called 'date' or 'delay'."],
  ],
  [
    "a parameter is inserted in one overload",
    f(`(a: string, ${n(1)})`, "(a: number)"),
    f(`(a: string, b?: number, ${n(1)})`, "(a: number)"),
    ["f has a new parameter 'b' before 'n'."],
  ],
  [
    "a longer overload has the name in another place",
    f("(a: Function, b?: string)"),
    f("(a: () => void, c: () => void, b?: string)", "(a: () => void, d?: string)"),
    [],
  ],
  [
    "an overload with a default is dropped",
    f(`(a: string, ${n(1)})`, "(b: number)"),
    f("(b: number)"),
    ["f(a: string, n: number) is gone."],
  ],
  ["a callback's parameters change", f("(each: (x: 1, y?: 2) => void)"), f("(each: (value: 1) => void)"), []],
])("%s", (_, old, current, messages) => {
  expect(diffOf(old, current).findings.map(({ message }) => message)).toEqual(messages);
});

test("a class that gains a constructor is named, and not its base", () => {
  const base = "export declare class Base { constructor(a?: 1, b?: 2) }";
  const { findings } = diffOf(
    `${base} export declare class Heir extends Base {}`,
    `${base} export declare class Heir extends Base { constructor(a?: 1) }`,
  );
  expect(findings).toMatchObject([{ declaration: "new Heir", kind: "parameter-removed" }]);
});

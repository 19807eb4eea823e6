import { build } from "../support/in-memory";

const F = "function f(x = 1) { return x; }";
const A = "class A { m(x = 1) { return x; } }";
const B = "class B { m(x = 2) { return x; } }";

/** What the program is, its source, and text that the output must hold. */
const programs = [
  ["a const alias of an alias", `${F} const g = f; const h = g; console.log(h());`, "h(1)"],
  ["a callee in parentheses and assertions", `${F} console.log((f as typeof f)!());`, "f(1)"],
  ["an optional call", `${F} console.log(f?.());`, "f?.(1)"],
  ["a function that is called where it is written", "console.log(((x = 1) => x)());", "(1))"],
  [
    "a named function expression that calls itself",
    "const f = function g(n: number, x = 1): number { return n ? g(0) : x; }; console.log(f(1));",
    "g(0, 1)",
  ],
  [
    "a nested object literal's method",
    "const api = { v1: { get(x = 1) { return x; } } }; console.log(api.v1.get());",
    "get(1)",
  ],
  ["a shorthand property", `${F} const api = { f }; console.log(api.f(), api["f"]());`, 'api.f(1), api["f"](1)'],
  [
    "a destructured method",
    "const api = { get: (x = 1) => x }; const { get: read } = api; console.log(read());",
    "read(1)",
  ],
  [
    "an element of a constant tuple",
    `${F} const t = [f] as const; const [g] = t; console.log(t[0](), g());`,
    "t[0](1), g(1)",
  ],
  ["a namespace's function", `namespace N { export ${F} } import g = N.f; console.log(N.f(), g());`, "N.f(1), g(1)"],
  ["a parameter of a class type", `${A} function use(a: A) { return a.m(); } console.log(use(new A()));`, "a.m(1)"],
  ["an array of instances", `${A} console.log([new A()].map((a) => a.m()));`, "a.m(1)"],
  [
    "a mapped view of a class",
    `${A} function use(a: Readonly<A>) { return a.m(); } console.log(use(new A()));`,
    "a.m(1)",
  ],
  [
    "a generic class",
    "class Box<T> { get(v: T, x = 1) { return [v, x]; } } function use(b: Box<string>) { return b.get('a'); } console.log(use(new Box()));",
    "b.get('a', 1)",
  ],
  [
    "an arrow in a field",
    "class W { f = (x = 1) => x; } function use(w: W) { return w.f(); } console.log(use(new W()));",
    "w.f(1)",
  ],
  [
    "a method under a symbol",
    "const key = Symbol(); class W { [key](x = 1) { return x; } } console.log(new W()[key]());",
    "[key](1)",
  ],
  [
    "a method that is bound to its instance",
    "class W { constructor() { this.m = this.m.bind(this); } m(x = 1) { return x; } } console.log(new W().m());",
    ".m(1)",
  ],
  [
    "a method that is saved and put back",
    `${A} const a = new A(); const saved = a.m; a.m = saved; console.log(a.m());`,
    "a.m(1)",
  ],
  [
    "an override with the same default",
    `${A} class C extends A { override m(x = 1) { return -x; } } const a: A = new C(); console.log(a.m());`,
    "a.m(1)",
  ],
  [
    "an override without the parameter",
    `${A} class C extends A { override m() { return 5; } } const a: A = new C(); console.log(a.m());`,
    "a.m(1)",
  ],
  [
    "look-alike classes that are made on the spot",
    `${A} ${B} const all = [new A(), new B()]; const a = new A(); console.log(a.m(), new B().m(), all.length);`,
    "a.m(1), new B().m(2)",
  ],
  [
    "look-alike classes that each keep to their own type",
    `${A} ${B} function a(v: A) { return v.m(); } function b(v: B) { return v.m(); } console.log(a(new A()), b(new B()));`,
    "v.m(2)",
  ],
  [
    "unlike classes that share a method's name",
    `class A { a = 1; m(x = 1) { return x; } } class B { b = 1; m(x = 2) { return x; } } console.log([new A()].map((v) => v.m()), [new B()].map((w) => w.m()));`,
    "v.m(1)",
  ],
  [
    "a subclass with another constructor default",
    "class A { constructor(readonly x = 1) {} } class B extends A { constructor(x = 2) { super(x); } } console.log(new A().x, new B().x);",
    "new A(1).x, new B(2).x",
  ],
  [
    "a static override that is called by its class's name",
    "class A { static m(x = 1) { return x; } } class B extends A { static override m(x = 2) { return x; } } console.log(A.m(), B.m());",
    "A.m(1), B.m(2)",
  ],
  [
    "a static call through this",
    "class A { static m(x = 1) { return x; } static go() { return this.m(); } } console.log(A.go());",
    "this.m(1)",
  ],
  [
    "a class value that no other class can be",
    "class A { constructor(readonly x = 1) {} } function make(K: typeof A) { return new K(); } console.log(make(A).x);",
    "new K(1)",
  ],
  [
    "a combination of flags",
    "enum F { A = 1, B = 2 } function f(x: F = F.A | F.B) { return x; } console.log(f());",
    "f(3)",
  ],
  ["a frozen object's method", "const o = Object.freeze({ m(x = 1) { return x; } }); console.log(o.m());", "o.m(1)"],
  [
    "a look-alike that instanceof rules out",
    `${A} ${B} function f(v: A | B) { if (v instanceof A) return v.m(); return 0; } console.log(f(new A()), f(new B()));`,
    "v.m(1)",
  ],
  [
    "a method that is lent under its own type",
    `${A} const a = new A(); const w: A = { m: a.m.bind(a) }; console.log(w.m());`,
    "w.m(1)",
  ],
  ["a stub that ignores the parameter", `${A} const w: A = { m: (x) => 0 }; console.log(w.m());`, "w.m(1)"],
  [
    "look-alikes that are injected side by side",
    `${A} ${B} class S { constructor(private a: A, private b: B) {} go() { return [this.a.m(), this.b.m()]; } } console.log(new S(new A(), new B()).go());`,
    "this.a.m(1), this.b.m(2)",
  ],
  ["a call at the start of 3,000 operands", `${F} console.log((f() ${"+ 1".repeat(3000)}));`, "f(1)"],
  ["a class expression", "const K = class { constructor(readonly x = 1) {} }; console.log(new K().x);", "new K(1)"],
  ["a call in another default", `${F} function g(y = f()) { return y; } console.log(g());`, "y = f(1)"],
  [
    "a constant that shares its key with a written property",
    "const D = { size: 5 } as const; const o = { ...D, size: 1 }; o.size = 2; function f(x: number = D.size) { return x; } console.log(f());",
    "f(5)",
  ],
  [
    "imports of every form",
    {
      "lib.ts": `export ${F} export default (y = 2) => y; export { f as g };`,
      "all.ts": 'export * from "./lib"; export * as inner from "./lib";',
      "main.ts":
        'import d, { g as h } from "./lib"; import * as all from "./all"; console.log(d(), h(), all.f(), all.inner.g());',
    },
    "(0, lib_1.default)(2), (0, lib_1.g)(1), all.f(1), all.inner.g(1)",
  ],
  [
    "a property that is the default export",
    {
      "lib.ts": "const api = { get(x = 1) { return x; } }; export default api.get;",
      "main.ts": 'import get from "./lib"; console.log(get());',
    },
    "default)(1)",
  ],
  [
    "a method that is bound to its own instance, beside a look-alike",
    `class A { go = this.run.bind(this); m(x = 1) { return x; } run() { return this.m(); } } ${B} console.log(new A().go(), [new B()].length);`,
    "this.m(1)",
  ],
  [
    "a method beside a registry of functions",
    `const o = { m(x = 1) { return x; } }; const all: Record<string, () => number> = {}; all[String("m")] = (x = 2) => x; console.log(o.m());`,
    "o.m(1)",
  ],
  [
    "a dynamic import",
    {
      "lib.ts": `export ${F}`,
      "main.ts": 'export async function later() { const { f } = await import("./lib"); return f(); } console.log(1);',
    },
    "f(1)",
  ],
  [
    "a look-alike in a module that never runs with this one",
    {
      "other.ts": `export ${B} export const kept = [new B()];`,
      "main.ts": `export ${A} console.log([new A()].map((a) => a.m()));`,
    },
    "a.m(1)",
  ],
];

test.each(programs)("%s gets its default, with no warning", (_, source, expected) => {
  const built = build(source);
  expect(built.messages).toEqual([]);
  expect(built.code).toContain(expected);
  expect(built.run()).toEqual(built.runPlain());
});

test("a mock that replaces a method sees the filled arguments, with no warning", () => {
  const built =
    build(`${A} const a = new A(); a.m = (...args) => args.length; const fake: A = { m: (...args) => args.length };
    console.log(a.m(), fake.m());`);
  expect(built.messages).toEqual([]);
  expect(built.run()).toEqual(["1 1"]);
});

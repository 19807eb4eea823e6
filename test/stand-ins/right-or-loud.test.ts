import { build } from "../support/in-memory";

const FUNCTIONS = "function one(x = 1) { return x; } function two(x = 2) { return x; } const no = Date.now() < 0;";
const CLASSES = "class A { m(x = 1) { return x; } } class B { m(x = 2) { return x; } } const no = Date.now() < 0;";
const CONSTRUCTORS =
  "class A { constructor(readonly x = 1) {} } class B { constructor(readonly x = 2) {} } const no = Date.now() < 0;";
const OBJECT = "const o = { m(x = 1) { return x; } };";

// In each program the checker resolves the call to a default of 1, and the function that runs has a default of 2.
const leftAlone = [
  ["a function in a map", `${FUNCTIONS} console.log(new Map([["a", one], ["b", two]]).get("b")!());`],
  ["a function in a record", `${FUNCTIONS} const r: Record<string, typeof one> = { k: two }; console.log(r.k!());`],
  ["a function under a key that varies", `${FUNCTIONS} const r = { one, two }; console.log(r[no ? "one" : "two"]());`],
  ["a destructured array", `${FUNCTIONS} const all = [one, two]; const [, f] = all; console.log(f!());`],
  ["a destructuring default", `${FUNCTIONS} const { f = one }: { f?: typeof one } = { f: two }; console.log(f());`],
  ["a loop variable", `${FUNCTIONS} for (const f of [one, two].slice(1)) console.log(f());`],
  ["an annotated alias", `${FUNCTIONS} const f: typeof one = two; console.log(f());`],
  ["an asserted callee", `${FUNCTIONS} console.log((two as typeof one)());`],
  ["a parameter property", `${FUNCTIONS} class W { constructor(readonly f = one) {} } console.log(new W(two).f());`],
  ["a getter", `${FUNCTIONS} class W { get f() { return no ? one : two; } } console.log(new W().f());`],
  ["a field that holds a choice", `${FUNCTIONS} class W { f = no ? one : two; } console.log(new W().f());`],
  ["a detached method", `${CLASSES} const f = no ? new A().m : new B().m; console.log(f());`],
  [
    "a spread over a method",
    `${FUNCTIONS} const over: { f?: typeof one } = { f: two }; const r = { f: one, ...over }; console.log(r.f());`,
  ],
  [
    "an object of another's type",
    `${OBJECT} function use(v: typeof o) { return v.m(); } console.log(use({ m: (x = 2) => x }));`,
  ],
  [
    "an object that is patched through a wider type",
    `${OBJECT} function patch(v: { m(x?: number): number }) { v.m = (x = 2) => x; } patch(o); console.log(o.m());`,
  ],
  [
    "an object that is patched by Object.assign",
    `${OBJECT} Object.assign(o, { m: (x = 2) => x }); console.log(o.m());`,
  ],
  [
    "an object that is patched by defineProperty",
    `${OBJECT} Object.defineProperty(o, "m", { value: (x = 2) => x }); console.log(o.m());`,
  ],
  ["an object that is patched by destructuring", `${OBJECT} [o.m] = [(x = 2) => x]; console.log(o.m());`],
  [
    "an object that is patched under a variable key",
    `${OBJECT} for (const k of ["m"] as const) o[k] = (x = 2) => x; console.log(o.m());`,
  ],
  [
    "an object that is patched by a generic setter",
    `${OBJECT} function set<T, K extends keyof T>(t: T, k: K, v: T[K]) { t[k] = v; } set(o, "m", (x = 2) => x); console.log(o.m());`,
  ],
  [
    "a namespace's function that is replaced",
    "namespace N { export function m(x = 1) { return x; } } N.m = (x = 2) => x; console.log(N.m());",
  ],
  [
    "a prototype that is patched by Object.assign",
    `${CLASSES} Object.assign(A.prototype, { m: (x = 2) => x }); console.log(new A().m());`,
  ],
  ["a choice of classes", `${CONSTRUCTORS} console.log(new (no ? A : B)().x);`],
  ["a class in an array", `${CONSTRUCTORS} const all: (typeof A)[] = [A, B]; console.log(new all[1]!().x);`],
  ["a class as an argument", `${CONSTRUCTORS} function make(K: typeof A) { return new K(); } console.log(make(B).x);`],
  [
    "a base class that is chosen at run time",
    `${CONSTRUCTORS} const Base: typeof A = no ? A : B; class C extends Base { constructor() { super(); } } console.log(new C().x);`,
  ],
  [
    "new this() in a subclass",
    "class A { constructor(readonly x = 1) {} static make() { return new this(); } } class B extends A { constructor(x = 2) { super(x); } } console.log(B.make().x);",
  ],
  [
    "a static override behind this",
    "class A { static m(x = 1) { return x; } static go() { return this.m(); } } class B extends A { static override m(x = 2) { return x; } } console.log(B.go());",
  ],
  [
    "a static override behind a class value",
    "class A { static m(x = 1) { return x; } } class B extends A { static override m(x = 2) { return x; } } const K: typeof A = B; console.log(K.m());",
  ],
  ["a look-alike inside an array", `${CLASSES} const bs = [new B()]; const all: A[] = bs; console.log(all[0]!.m());`],
  [
    "a look-alike from a factory",
    `${CLASSES} const make = () => new B(); function use(a: A) { return a.m(); } console.log(use(make()));`,
  ],
  [
    "a look-alike that hands itself on",
    "class A { m(x = 1) { return x; } } class B { m(x = 2) { return x; } self() { return this; } } const a: A = new B().self(); console.log(a.m());",
  ],
  [
    "a generic look-alike",
    "class A<T> { v?: T; m(x = 1) { return x; } } class B<U> { v?: U; m(x = 2) { return x; } } const bs = [new B<string>()]; const all: A<string>[] = bs; console.log(all[0]!.m());",
  ],
  [
    "a look-alike that inherits its method",
    "class A { id = 1; m(x = 1) { return x; } } class B { m(x = 2) { return x; } } class C extends B { id = 2; } const cs = [new C()]; const all: A[] = cs; console.log(all[0]!.m());",
  ],
  [
    "a look-alike that is put together by a spread",
    "class A { id = 1; m(x = 1) { return x; } } const part = () => ({ m: (x = 2) => x }); const whole = [{ ...part(), id: 2 }]; const all: A[] = whole; console.log(all[0]!.m());",
  ],
  [
    "a mixin's override",
    "class A { m(x = 1) { return x; } go() { return this.m(); } } const mix = <T extends new (...a: any[]) => object>(K: T) => class extends K { m(x = 2) { return x; } }; console.log(new (mix(A))().go());",
  ],
  [
    "a method that is lent to a look-alike",
    "class A { m(x = 1) { return x; } go() { return this.m(); } } const other = [{ m: (x = 2) => x, go: () => 0 }]; console.log(A.prototype.go.call(other[0]!));",
  ],
  [
    "a constructor that returns a look-alike",
    "class B { m(x = 2) { return x; } } const bs = [new B()]; class A { constructor() { return bs[0]!; } m(x = 1) { return x; } } console.log(new A().m());",
  ],
  [
    "a module as a look-alike",
    {
      "lib.ts": "export function m(x = 2) { return x; }",
      "main.ts":
        'import * as lib from "./lib"; class A { m(x = 1) { return x; } } const a: A = lib; console.log(a.m());',
    },
  ],
  [
    "a look-alike that is exported under another name",
    {
      "lib.ts": "class B { m(x = 2) { return x; } } export { B as C };",
      "main.ts":
        'import { C } from "./lib"; class A { m(x = 1) { return x; } } const a: A = new C(); console.log(a.m());',
    },
  ],
  [
    "a look-alike behind a narrowed union",
    "class A { a = 1; m(x = 1) { return x; } } class B { a = 1; b = 1; m(x = 2) { return x; } } function f(v: A | string) { return typeof v === 'string' ? 0 : [v][0]!.m(); } const bs = [new B()]; console.log(f(bs[0]!));",
  ],
  [
    "a callback that is assigned to a field",
    "class W { f = (x = 1) => x; set(f: W['f']) { this.f = f; } } const w = new W(); w.set((x = 2) => x); console.log(w.f());",
  ],
  [
    "an object that is patched by a generic merge",
    `${OBJECT} function patch<T extends object>(t: T, p: Partial<T>) { Object.assign(t, p); } patch(o, { m: (x = 2) => x }); console.log(o.m());`,
  ],
  [
    "a class that is patched by applyMixins",
    `${CLASSES} function mix(to: any, from: any) { for (const k of ["m"]) to.prototype[k] = from.prototype[k]; } mix(A, B); console.log(new A().m());`,
  ],
  [
    "a constructor that is inherited from a parameter",
    "class P { constructor(public x = 1) {} } class Q extends P { constructor(x = 2) { super(x); } } const M = (K: typeof P) => class extends K {}; console.log(new (M(Q))().x);",
  ],
  ["an intersection of classes", `${CLASSES} const v: A & B = new B(); console.log(v.m());`],
  [
    "a constant object under a mutable type",
    "const C: { n: number } = { n: 1 } as const; for (const o of [C]) o.n = 2; function f(x = C.n) { return x; } console.log(f());",
  ],
  [
    "a literal with extra members",
    `${CLASSES} const all = [{ m: (x = 2) => x, extra: 1 }]; const view: A[] = all; console.log(view[0]!.m());`,
  ],
  [
    "an object with extra members that is patched through a wider type",
    "const o = { id: 1, m(x = 1) { return x; } }; function patch(v: { m(x?: number): number }) { v.m = (x = 2) => x; } patch(o); console.log(o.m());",
  ],
  [
    "a mixin's instance that is patched through a type that only the mixin fits",
    `class A { m(x = 1) { return x; } go() { return this.m(); } }
function use(Base: new () => { m(x?: number): number; go(): number }) {
  const made = new (class extends Base { side = 0; })();
  const view: { side: number; m(x?: number): number } = made;
  view.m = (x = 2) => x;
  console.log(made.go());
}
use(A);`,
  ],
  [
    "an object that is patched by Reflect.set",
    `${OBJECT} const key: string = "m"; Reflect.set(o, key, (x = 2) => x); console.log(o.m());`,
  ],
  [
    "a method that is stored on a look-alike",
    "class A { m(x = 1) { return x; } go() { return this.m(); } } const all = [{ m: (x = 2) => x, go: A.prototype.go }]; console.log(all[0]!.go());",
  ],
  [
    "an exported let",
    {
      "lib.ts": "export let f = (x = 1) => x; f = (x = 2) => x;",
      "main.ts": 'import { f } from "./lib"; console.log(f());',
    },
  ],
  [
    "an object under a class's static type",
    "class A { static m(x = 1) { return x; } } const k: Pick<typeof A, 'm'> = { m: (x = 2) => x }; console.log(k.m());",
  ],
  [
    "a constant tuple under a mutable type",
    `${FUNCTIONS} const t: [typeof one] = [one] as const; t[0] = two; console.log(t[0]());`,
  ],
  [
    "one of two fields that start with the same function",
    `${FUNCTIONS} class W { a = one; b = one; } const w = new W(); w.a(); w.b = no ? one : two; console.log(w.b());`,
  ],
  [
    "a function that a generic setter replaces under a variable key",
    `${FUNCTIONS} function set<T, K extends keyof T>(t: T, k: K, v: T[K]) { t[k] = v; } const o = { f: one }; const key = "f"; set(o, key, two); console.log(o.f());`,
  ],
  [
    "a function that is replaced through an index signature",
    `${FUNCTIONS} const o = { f: one }; const all: Record<string, typeof one> = o; all[String("f")] = two; console.log(o.f());`,
  ],
  [
    "a function that a pattern replaces under a variable key",
    `${FUNCTIONS} const o = { f: one }; for (const k of ["f"] as const) [o[k]] = [two]; console.log(o.f());`,
  ],
  [
    "an object that a literal replaces under a variable key",
    `${FUNCTIONS} const o = { inner: { f: one } }; for (const k of ["inner"] as const) o[k] = { f: two }; console.log(o.inner.f());`,
  ],
  [
    "a look-alike that is put together by Object.assign",
    "class A { id = 1; m(x = 1) { return x; } } const a: A = Object.assign({ id: 2 }, { m: (x = 2) => x }); console.log(a.m());",
  ],
  [
    "a look-alike that is put together by a generic function",
    "class A { id = 1; m(x = 1) { return x; } } const merge = <T, U>(t: T, u: U) => ({ ...t, ...u }); const part = { m: (x = 2) => x }; const a: A = merge({ id: 2 }, part); console.log(a.m());",
  ],
  [
    "a look-alike that is spread under an interface",
    "class A { id = 1; m(x = 1) { return x; } } const part: { m: (x?: number) => number } = { m: (x = 2) => x }; const whole = { ...part, id: 2 }; const a: A = whole; console.log(a.m());",
  ],
  [
    "a look-alike that is a base class under another's type",
    `${CLASSES} const Base: typeof A = B; class C extends Base { id = 1; go() { return this.m(); } } console.log(new C().go());`,
  ],
  [
    "a constructor that is inherited under another's type",
    `${CONSTRUCTORS} const Base: typeof A = B; class C extends Base { id = 1; } console.log(new C().x);`,
  ],
  [
    "a method that is assigned to a look-alike",
    "class A { m(x = 1) { return x; } go() { return this.m(); } } const o = { m: (x = 2) => x, go: () => 0 }; o.go = new A().go; console.log(o.go());",
  ],
  [
    "a function with a this parameter that a look-alike holds",
    `${CLASSES} function go(this: A) { return this.m(); } const o = { m: (x = 2) => x, go }; console.log(o.go());`,
  ],
  [
    "a method that is taken from a look-alike",
    `${CLASSES} const a = new A(); const b: A = new B(); a.m = b.m; console.log(a.m());`,
  ],
  [
    "a look-alike whose method is partly applied",
    `${CLASSES} const a: A = { m: ((_: 0, x = 2) => x).bind(null, 0) }; console.log(a.m());`,
  ],
  [
    "a subclass whose static method looks like its base's instance",
    "class A { m(x = 1) { return x; } } class B extends A { static m(x = 2) { return x; } } const bs = [B]; const all: A[] = bs; console.log(all[0]!.m());",
  ],
  [
    "a method that an unknown base's field hides",
    "class B { m = (x = 2) => x; } const Base: new () => object = B; class C extends Base { id = 1; m(x = 1) { return x; } } console.log(new C().m());",
  ],
  [
    "a subclass that is patched through an unrelated interface",
    "class A { id = 1; m(x = 1) { return x; } } class B extends A { tag = 1; } const b = new B(); const t: { tag: number; m(): number } = b; t.m = (x = 2) => x; const a: A = b; console.log(a.m());",
  ],
  [
    "an alias of a namespace's function that is replaced",
    "namespace N { export function m(x = 1) { return x; } } N.m = (x = 2) => x; import m = N.m; console.log(m());",
  ],
  [
    "a function that a generic merge replaces",
    `${FUNCTIONS} function patch<T extends object>(t: T, p: Partial<T>) { Object.assign(t, p); } const o = { f: one }; patch(o, { f: two }); console.log(o.f());`,
  ],
  [
    "a function that a copying loop replaces",
    `${FUNCTIONS} function copy<T>(to: T, from: T) { for (const k in from) to[k] = from[k]; } const o = { f: one }; copy(o, { f: two }); console.log(o.f());`,
  ],
  [
    "a function that Reflect.set replaces with a named one",
    `${FUNCTIONS} const o = { f: one }; Reflect.set(o, String("f"), two); console.log(o.f());`,
  ],
  [
    "a function that defineProperty replaces with a method",
    `${FUNCTIONS} const o = { f: one }; Object.defineProperty(o, String("f"), { value(x = 2) { return x; } }); console.log(o.f());`,
  ],
  [
    "a constructor that is inherited under a constructor type",
    "class A { id = 1; constructor(readonly x = 1) {} } class B { constructor(readonly x = 2) {} } const Base: new () => { x: number } = B; class C extends Base { id = 2; } const K: typeof A = C; console.log(new K().x);",
  ],
  [
    "new this() in a base class that is held under another's type",
    "class A { constructor(readonly x = 1) {} static make() { return new this(); } } class B { id = 1; constructor(readonly x = 1) {} static make() { return new this(); } } const Base: typeof A = B; class C extends Base { constructor(x = 2) { super(x); } } console.log(C.make().x);",
  ],
  ["a class that is constructed as another", `${CONSTRUCTORS} console.log(new (B as typeof A)().x);`],
  [
    "a class that is extended as another",
    `${CONSTRUCTORS} class C extends (B as typeof A) { constructor() { super(); } } console.log(new C().x);`,
  ],
  ["a shadowed Math", "const Math = { PI: 1 }; Math.PI = 2; function f(x = Math.PI) { return x; } console.log(f());"],
  [
    "a shadowed Infinity",
    "function outer(Infinity: number) { function f(x = Infinity) { return x; } return f(); } console.log(outer(2));",
  ],
  [
    "a readonly field that is written through an alias",
    "class L { static readonly n: number = 1; } const w: { n: number } = L; w.n = 2; function f(x = L.n) { return x; } console.log(f());",
  ],
  ["a constant that a parameter hides", "const n = 1; function f(n: number, x = n) { return x; } console.log(f(2));"],
  ["a direct eval", "function f(x = 1) { return eval('2 + argu' + 'ments.length') + 0 * x; } console.log(f());"],
];

test.each(leftAlone)("%s keeps its behaviour, with no warning", (_, source) => {
  const built = build(source);
  expect(built.messages).toEqual([]);
  expect(built.runPlain()).toEqual(["2"]);
  expect(built.run()).toEqual(["2"]);
});

test("a function that a JavaScript file reassigns keeps its behaviour", () => {
  const source =
    "export function f(x = 1) { return x; } export function g(x = 3) { return x; } f = (x = 2) => x; console.log(f(), g());";
  const built = build({ "main.js": source }, { compilerOptions: { allowJs: true } });
  expect(built.code).toContain("f(), g(3)");
  expect(built.run()).toEqual(["2 3"]);
});

const loud = [
  [
    "a look-alike that is passed as the type",
    `${CLASSES} function use(a: A) { return a.m(); } console.log(use(new B()));`,
  ],
  [
    "a look-alike that is passed through an interface",
    `${CLASSES} const i: { m(x?: number): number } = new B(); const a: A = i; console.log(a.m());`,
  ],
  [
    "a look-alike that is passed as a type argument",
    `${CLASSES} function use<T extends A>(a: T) { return a.m(); } console.log(use(new B()));`,
  ],
  [
    "a look-alike that is asserted",
    "class A { id = 1; m(x = 1) { return x; } } class B { m(x = 2) { return x; } } console.log((new B() as unknown as A).m());",
  ],
  [
    "a look-alike in a private property that is read by its key",
    `${CLASSES} class S { constructor(private b: B) {} go() { const a: A = this["b"]; return a.m(); } } console.log(new S(new B()).go());`,
  ],
  ["an object literal of a class's type", `${CLASSES} const a: A = { m(x = 2) { return x; } }; console.log(a.m());`],
  [
    "an override two levels down",
    "class A { m(x = 1) { return x; } } class B extends A { override m() { return 0; } } class C extends B { override m(x = 2) { return x; } } const a: A = new C(); console.log(a.m());",
  ],
  [
    "an override in a field",
    "class A { m = (x = 1) => x; } class B extends A { override m = (x = 2) => x; } const a: A = new B(); console.log(a.m());",
  ],
  [
    "an override that computes its default",
    "let n = 2; class A { m(x = 1) { return x; } } class B extends A { override m(x = n) { return x; } } const a: A = new B(); console.log(a.m());",
  ],
  [
    "a class that implements a class",
    "class A { m(x = 1) { return x; } } class B implements A { m(x?: number) { return x ?? 2; } } const a: A = new B(); console.log(a.m());",
  ],
  ["an assignment to the prototype", `${CLASSES} A.prototype.m = (x = 2) => x; console.log(new A().m());`],
  ["an assignment through any", `${CLASSES} const a = new A(); (a as any).m = (x = 2) => x; console.log(a.m());`],
];

test.each(loud)("%s gets the static type's default, with a warning", (_, source) => {
  const built = build(source);
  expect(built.rules).toEqual(["default-mismatch"]);
  expect(built.runPlain()).toEqual(["2"]);
  expect(built.run()).toEqual(["1"]);
});

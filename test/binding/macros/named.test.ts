import { buildWithMacros, printed } from "../../support/macros";

const F = "function f(a: unknown, b: unknown, c = 3) { return [a, b, c].join(); }";
const STEP = "let trace = ''; function step<T>(name: string, value: T) { trace += name; return value; }";

test.each([
  [
    "a private method",
    "class A { #m(x = 1, y = 2) { return x + y; } go() { return named(this.#m, { y: 5 }); } } console.log(new A().go());",
    "6",
  ],
  [
    "a base's method",
    "class A { n = 1; m(x = 1, y = 2) { return this.n + x + y; } } class B extends A { override m() { return named(super.m, { y: 5 }); } } console.log(new B().m());",
    "7",
  ],
  [
    "a method behind an assertion",
    "const o = { n: 1, m(x = 1) { return this.n + x; } }; console.log(named(o.m as typeof o.m, {}), named(o['m'], { x: 2 }));",
    "2 3",
  ],
  [
    "a class that a call returns",
    "class A { constructor(readonly x = 1, readonly y = 2) {} } const get = () => A; console.log(named(get(), { y: 5 }).y);",
    "5",
  ],
  ["a class with no constructor", "class A { n = 1; } console.log(named(A, {}).n);", "1"],
  [
    "a generic function",
    "function first<T>(items: T[], pick?: (item: T) => T, index = 0) { return items[index]; } console.log(named(first, { index: 1, items: [7, 8] }));",
    "8",
  ],
  [
    "a function value, whose own defaults apply",
    "function one(a = 1, b = 1) { return a + b; } let f = one; f = (a = 5, b = 5) => a + b; console.log(named(f, { b: 2 }));",
    "7",
  ],
  [
    "an interface's method, with its tags",
    "interface I { m(/** @default 1 */ a?: number, b?: number): string } const i: I = { m: (a, b) => `${a}${b}` }; console.log(named(i.m, { b: 2 }));",
    "12",
  ],
  [
    "a function with a tuple spread and a rest",
    "function g(a: number, b = 2, ...more: number[]) { return a + b + more.length; } console.log(named(g, ...([1] as [number]), {}), named(g, 1, 1, 0, 0, {}));",
    "3 4",
  ],
  ["a function with a shorthand and a quoted name", `${F} const b = 2; console.log(named(f, { b, "a": 1 }));`, "1,2,3"],
  ["itself, nested", `${F} console.log(named(f, { b: named(f, { b: 2, a: 1 }), a: f(0, 0) }));`, "0,0,3,1,2,3,3"],
])("named calls %s", (_, source, expected) => {
  expect(printed(source)).toBe(expected);
});

test("values are typed from their parameters, and the result has the callee's type", () => {
  const source = `function g(options: { mode: "a" | "b" }, pair: [number, string], each: (n: number) => string, size = 1) { return each(size); }
    const size = undefined as number | undefined;
    const text: string = named(g, { each: (n) => n.toFixed(1), options: { mode: "a" }, pair: [1, "x"], size });
    // @ts-expect-error: the result is a string
    const wrong: number = named(g, { mode: "b" }, [1, "x"], String, {});
    console.log(text);`;
  expect(printed(source)).toBe("1.0");
});

test("the names choose among overloads, and one that needs no default wins a tie", () => {
  const source = `function find(id: number, /** @default "long" */ form?: string): string; function find(id: number): string;
    function find(name: string, /** @default "short" */ form?: string): string;
    function find(key: unknown, form = "exact") { return form; }
    console.log(named(find, { id: 1 }), named(find, { name: "a" }), named(find, { form: "given", id: 1 }));`;
  expect(printed(source)).toBe("exact short given");
});

test("omitted parameters get caller information", () => {
  const source = `function check(/** @callerSupplied size */ given = false, size = 1, /** @callerArgumentExpression size */ text = "", /** @callerLineNumber */ line = 0) { return [given, text, line].join(); }
    console.log(named(check, { size: 1 + 1 }));`;
  expect(printed(source)).toBe("true,1 + 1,3");
});

describe("the order of evaluation", () => {
  test.each([
    ["literals", "named(f, { b: 2, a: [1] })", "f([1], 2, 3)"],
    ["constants and one call", "const k = 1; named(f, { b: Date.now(), a: k + 1 })", "f(k + 1, Date.now(), 3)"],
    ["variables that are only read", "let x = 1, y = 2; x++; y++; named(f, { b: x, a: y })", "f(y, x, 3)"],
    [
      "operators that convert nothing",
      "const o = {}; named(f, { b: Date.now(), a: !o ? typeof o : void 0 })",
      "f(!o ? typeof o : void 0, Date.now(), 3)",
    ],
    ["an enum's members", "enum E { A } named(f, { b: Date.now(), a: E.A })", "f(E.A, Date.now(), 3)"],
    ["calls that are in order", "named(f, { a: Date.now(), b: Date.now() })", "f(Date.now(), Date.now(), 3)"],
  ])("%s need no temporaries", (_, source, expected) => {
    expect(buildWithMacros(`${F} ${source};`).code).toContain(expected);
  });

  test.each([
    ["a variable that a later argument changes", "let x = 1; console.log(named(f, { b: x, a: x++ }), x);", "1,1,3 2"],
    [
      "getters",
      "const o = { get a() { return step('a', 1); }, get b() { return step('b', 2); } }; named(f, { b: o.b, a: o.a }); console.log(trace);",
      "ba",
    ],
    [
      "a conversion to a string",
      "const o = { toString: () => step('o', '') }; named(f, { b: `${o}`, a: step('a', 1) }); console.log(trace);",
      "oa",
    ],
    [
      "a parameter's initializer",
      "function g(x = named(f, { b: step('b', 2), a: step('a', 1) })) { return x; } console.log(g(), trace);",
      "1,2,3 ba",
    ],
    [
      "a field's initializer",
      "class A { x = named(f, { b: step('b', this), a: step('a', 1) }); } new A(); console.log(trace);",
      "ba",
    ],
    [
      "recursion",
      "function r(n: number): string { return n ? named(f, { b: step('', n), a: r(n - 1) }) : ''; } console.log(r(2));",
      ",1,3,2,3",
    ],
    [
      "yield",
      "function* g(): Generator<number, string, number> { return named(f, { b: yield 0, a: yield 0 }); } const [x, y] = [g(), g()]; x.next(); y.next(); x.next(1); y.next(5); console.log(x.next(2).value);",
      "2,1,3",
    ],
    [
      "a name that a temporary also has",
      "const a0 = () => step('0', 0), a1 = () => step('1', 1); console.log(named(f, { b: a0(), a: a1() }), trace);",
      "1,0,3 01",
    ],
  ])("it holds with %s", (_, source, expected) => {
    expect(printed(`${F} ${STEP} ${source}`)).toBe(expected);
    expect(printed(`${F} ${STEP} ${source}`, { compilerOptions: { target: "es2015" } })).toBe(expected);
  });

  test("await stays in the caller's own function", () => {
    const { code } = buildWithMacros(`${F} export async function g() { return named(f, { b: await 2, a: await 1 }); }`);
    expect(code).toContain("f(...((a0, a1) => [a1, a0, 3])(await 2, await 1))");
  });
});

test("a macro that starts a statement does not continue the line before it", () => {
  expect(
    printed(`${F}\nconst show = console.log\nparametersOf(f).forEach((p) => show(p.name))\nnamed((show), 1, {})`),
  ).toBe("a\nb\nc\n1");
});

import { compilers, emitWith } from "../../emit/compilers";
import { execute, rewrite } from "../../support/in-memory";
import { IMPORT, macrosPackage } from "../../support/macros";

const PRELUDE = `${IMPORT}const log = console.log; let trace = "";
function step<T>(name: string, value: T) { trace += name; return value; }
function f(a: unknown, b: unknown, c = 3) { return [a, b, c].join(); }
class Box { n = "box"; constructor(readonly a: unknown = 0, readonly b: unknown = 0) {} m(a: unknown = 1, b: unknown = 2) { return [this.n, a, b].join(); } }
`;
const SWAPPED = '{ b: step("b", 2), a: step("a", 1) }';

/** Each is a module, with what it prints. */
const programs: Record<string, [string, string]> = {
  "a receiver that is an object literal at the start of a statement": ["named({ m(x = 1) { log(x); } }.m, {});", "1"],
  "a receiver that is an object literal in an arrow's body": [
    "const g = () => named({ m(x = 1) { return x; } }.m, {}); log(g());",
    "1",
  ],
  "a receiver that is a class expression": ["named(class { static m(x = 1) { log(x); } }.m, {});", "1"],
  "a callee that is a function expression": ["named(function (x = 1) { log(x); }, {});", "1"],
  "a comment before the callee of a returned call": [
    "function g() { return named(\n// why\nf, { a: 1, b: 2 }); } log(g());",
    "1,2,3",
  ],
  "a comment inside the callee's parentheses": [
    "function g() { return named((\n/* why */\nf), { a: 1, // one\n b: 2, // two\n }); } log(g());",
    "1,2,3",
  ],
  "a macro in parentheses after a keyword": ["function g() { return(named)(f, 1, 2, {}); } log(g());", "1,2,3"],
  "a macro that starts another's callee after a line with no semicolon": [
    "const show = log\nnamed(parametersOf(f).forEach, (p: { name: string }) => show(p.name), {})",
    "a|b|c",
  ],
  "an optional chain that is present": [
    `const box = new Box() as Box | undefined; const r: string | undefined = named(box?.m, ${SWAPPED}); log(r, trace);`,
    "box,1,2 ba",
  ],
  "an optional chain that skips its arguments": [
    `const box = undefined as Box | undefined; log(named(box?.m, ${SWAPPED}), named(box?.m!, {}), trace + ".");`,
    "undefined undefined .",
  ],
  "an optional chain that ends with the macro": [
    'const box = undefined as Box | undefined; try { named(box?.m!, {}).length; } catch { log("thrown"); }',
    "thrown",
  ],
  "an optional chain with an index": [
    "const all = [f] as (typeof f)[] | undefined; log(named(all?.[0], { b: 2, a: 1 }));",
    "1,2,3",
  ],
  "a class behind an optional chain": [
    "const o = { Box } as { Box: typeof Box } | undefined; log(named(o?.Box!, { b: 2 }).b);",
    "2",
  ],
  "a method that a getter gives": [
    `const o = { n: 5, get m() { step("g", 0); return function (this: any, a = 0, b = 0) { return this.n + a + b; }; } };
     log(named(step("r", o).m, ${SWAPPED}), trace);`,
    "8 rgba",
  ],
  "a receiver that an argument replaces": [
    'let box = new Box(); const other = new Box(); other.n = "other"; log(named(box.m, { b: (box = other).n, a: box.n }));',
    "box,other,other",
  ],
  "a computed method name": [
    `log(named(step("r", new Box())[step("k", "m" as const)], ${SWAPPED}), trace);`,
    "box,1,2 rkba",
  ],
  "a method with type arguments": [
    "const o = { n: 1, m<T>(x: T, y = 2) { return this.n + y; } }; log(named(o.m<string>, { x: '' }));",
    "3",
  ],
  "a constructor": [`const box = named(Box, ${SWAPPED}); log(box.a, box.b, trace, box instanceof Box);`, "1 2 ba true"],
  "a private method in parentheses": [
    `class A { n = 4; #m(a = 0, b = 0) { return this.n + a + b; } go(o: A) { return [named((this.#m), ${SWAPPED}), named(o.#m, { b: 1 })]; } }
     log(new A().go(new A()).join());`,
    "7,5",
  ],
  "a base's method in an async method": [
    `class A extends Box { async go() { log(named((super.m), ${SWAPPED}), trace); } } void new A().go();`,
    "box,1,2 ba",
  ],
  "a base's static method in a static block and field": [
    `class A { static n = 1; static m(a = 0, b = 0) { return this.n + a + b; } }
     class B extends A { static n = 10; static x = named(super.m, ${SWAPPED}); static { log(this.x, named(super.m, ${SWAPPED}), trace); } }`,
    "13 13 baba",
  ],
  "the arguments of super()": [
    `class A extends Box { x = 1; constructor() { super(named(f, ${SWAPPED})); } } log(new A().a, trace);`,
    "1,2,3 ba",
  ],
  "a base class": [
    "function base(a = 1, b = 2) { return class { n = a + b; }; } class A extends named(base, { b: 5 }) {} log(new A().n);",
    "6",
  ],
  "a decorator": [
    `function mark(a = 0, b = 0) { return (_: unknown, __: unknown) => { log(a, b); }; } const get = () => ({ mark });
     class A { @named(mark, ${SWAPPED}) m() {} @named(get()["mark"], { b: 5 }) n() {} }`,
    "1 2|0 5",
  ],
  "a parameter that is called __proto__": [
    'function g(a = 1, __proto__: unknown = 2) { return [a, __proto__].join(); } log(named(g, { __proto__: 5 }), named(g, { ["__proto__"]: 6, ["a"]: 0 }));',
    "1,5 0,6",
  ],
  "shorthands for an export and a namespace's variable": [
    "export let a = 1; namespace N { export let b = 2; a++; b++; log(named(f, { b, a })); }",
    "2,3,3",
  ],
  "an export that has a temporary's name": [`export const a0 = 7, a1 = 8; log(named(f, ${SWAPPED}));`, "1,2,3"],
  "a spread before the names": [
    'log(named(f, ...step("s", [0] as [number]), { c: step("c", 1), b: step("b", 2) }), trace);',
    "0,2,1 scb",
  ],
  "this and arguments among the values": [
    "const o = { n: 1, m(_: number) { return named(f, { b: step('', this.n), a: step('', arguments[0]) }); } }; log(o.m(9));",
    "9,1,3",
  ],
  "a property that is written under a computed key": [
    "const o = { x: 1 }; function bump(key: string) { return ++(o as any)[key]; } log(named(f, { b: o.x, a: bump('x') }));",
    "2,1,3",
  ],
  "a property of an object that has effects": [
    'log(named(f, { b: ({ x: step("b", 2) } as const).x, a: step("a", 1) }), trace);',
    "1,2,3 ba",
  ],
  "a var that is declared again during a yield": [
    "var v = 1; function* g(): Generator<number, void, number> { log(named(f, { b: v, a: yield 0 })); } const it = g(); it.next(); var v = 2; it.next(0);",
    "0,1,3",
  ],
  "a variable that destructuring or a loop assigns": [
    "let x = 1, y = 1; const set = () => { [x] = [2]; }, loop = () => { for (y of [2]); }; log(named(f, { b: x, a: set() }), named(f, { b: y, a: loop() }));",
    ",1,3 ,1,3",
  ],
  "an object that is asserted to be a number": [
    'const o = { valueOf: () => step("o", 1) }; named(f, { b: (o as unknown as number) + 1, a: step("a", 1) }); log(trace);',
    "oa",
  ],
  "bound calls and macros inside every part": [
    `const make = (n = "made") => ({ n, m: Box.prototype.m });
     log(named(named(make, {}).m, { b: named(Box, { b: new Box }).a, a: f(argumentsOf(make().m, { b: 0, a: 9 }), 1) }));`,
    "made,9,0,1,3,0",
  ],
  "a macro inside a callee that is dropped": [
    `log(parametersOf(named(Box, ${SWAPPED}).m).length, trace + ".");`,
    "2 .",
  ],
};

const names = Object.keys(programs);
const sources = Object.fromEntries(names.map((name, index) => [`p${index}.ts`, PRELUDE + programs[name]![0]]));
const files = { ...macrosPackage, ...sources };
const [oldest, , newest, native] = compilers.map(({ typescript }) => typescript);

function transformed(typescript, target, chosen = files) {
  return emitWith(typescript, chosen, { target, declaration: false });
}

function rewritten(target) {
  const compilerOptions = { target, module: "commonjs" };
  return Object.fromEntries(
    Object.entries<string>(rewrite(files)).map(([name, text]) => {
      const { outputText, diagnostics } = newest.transpileModule(text, { compilerOptions, reportDiagnostics: true });
      return [name.replace(/ts$/, "js"), diagnostics.length > 0 ? `throw ${JSON.stringify(text)}` : outputText];
    }),
  );
}

/** ES5 has no private names, no `super` in an async method, and needs a flag for generators. */
const fitsEs5 = (name) => !/private|async|yield/.test(name);
const es5Files = Object.fromEntries(
  Object.entries(files).filter(([file]) => fitsEs5(names[Number(/^p(\d+)/.exec(file)?.[1])] ?? "")),
);

describe.each([
  ["the transformer for ES2022", () => transformed(newest, "es2022"), names],
  ["the transformer for ES2015", () => transformed(newest, "es2015"), names],
  ["TypeScript 5.4's transformer for ES5", () => transformed(oldest, "es5", es5Files), names.filter(fitsEs5)],
  ["TypeScript 7 for ES2022", () => transformed(native, "es2022"), names],
  ["the text rewriter for ES2022", () => rewritten("es2022"), names],
  ["the text rewriter for ES2015", () => rewritten("es2015"), names],
])("with %s", (_, emit, chosen) => {
  let emitted;
  beforeAll(() => {
    emitted = emit();
  });

  test.each(chosen)("named holds with %s", (name) => {
    expect(execute({ "main.js": emitted[`p${names.indexOf(name)}.js`] }).join("|")).toBe(programs[name]![1]);
  });
});

test("a decorator stays within the syntax that JavaScript allows after @", () => {
  const file = `p${names.indexOf("a decorator")}.ts`;
  const only = { ...macrosPackage, [file]: sources[file] };
  for (const code of [transformed(newest, "esnext", only)[file.replace(/ts$/, "js")], rewrite(only)[file]])
    expect(code).toContain('@(get()["mark"](void 0, 5))');
});

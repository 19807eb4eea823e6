import { build } from "../support/in-memory";

/** The text that a call gains for a parameter with this initializer. */
function bound(initializer, prelude = "", files = {}) {
  const { code } = build({
    ...files,
    "main.ts": `export {}; ${prelude}\nfunction f(x: unknown = ${initializer}) {}\nf();`,
  });
  return /^f\((.*)\);$/m.exec(code)[1];
}

test.each([
  ["-0", "-0"],
  ["0 * -1", "-0"],
  ["NaN", "0 / 0"],
  ["Number.NEGATIVE_INFINITY", "-1 / 0"],
  ["Math.PI / 2", "1.5707963267948966"],
  ["0x10n << 60n", "18446744073709551616n"],
  ["-(2n ** 3n)", "-8n"],
  ["~5 >>> 28", "15"],
  ["1 < 2 ? `a${1 + 1}${null}` : 'b'", '"a2null"'],
  ["typeof 1n", '"bigint"'],
  ["<number>(1 satisfies number)!", "1"],
])("%s folds to %s", (initializer, expected) => {
  expect(bound(initializer)).toBe(expected);
});

test.each([
  ["a division that throws", "1n / 0n", ""],
  ["a let", "n", "let n = 1;"],
  ["a static field that is not readonly", "K.n", "class K { static n = 1; }"],
  ["a shared constant array", "all", "const all = [1] as const;"],
  ["a computed enum member", "E.A", "enum E { A = 'a'.length }"],
  ["an ambient constant of a wide type", "n", "declare const n: number;"],
  ["a literal's __proto__", "o.__proto__", "const o = { __proto__: 1 } as const;"],
  ["a regular expression", "/a/", ""],
  ["undefined", "undefined", ""],
])("%s stays with the callee", (_, initializer, prelude) => {
  expect(bound(initializer, prelude)).toBe("");
});

test.each([
  ["MOST", "const MOST = Number.MAX_SAFE_INTEGER;", "9007199254740991"],
  ["limits.none", "const limits = { none: Infinity } as const;", "1 / 0"],
  ["K.turn", "class K { static readonly turn = Math.PI; }", "3.141592653589793"],
])("%s, which only names a built-in constant, folds", (initializer, prelude, expected) => {
  expect(bound(initializer, prelude)).toBe(expected);
});

test("an enum member of -0 folds to the 0 that the emitted enum holds", () => {
  expect(bound("E.A", "enum E { A = -0 }")).toBe("0");
});

test("a tag's number may be longer than its text", () => {
  expect(build("function f(/** @default 1e20 */ x?: number) {} f();").code).toContain("f(100000000000000000000)");
});

test("constants are read from declaration files", () => {
  const files = {
    "lib.d.ts": `export declare const A = -1; export declare const B: "b"; export declare enum E { C = 3 }
      export declare class K { static readonly D = 4; } export declare const o: { readonly e: E.C; readonly t: readonly [5] };`,
  };
  expect(bound("`${l.A}${l.B}${l.E.C}${l.K.D}${l.o.e}${l.o.t[0]}`", 'import * as l from "./lib";', files)).toBe(
    '"-1b3435"',
  );
});

test("destructured and nested constant members fold", () => {
  expect(bound("a + o.list[1]", "const o = { n: { a: 1 }, list: [2, 3] } as const; const { n: { a } } = o;")).toBe("4");
});

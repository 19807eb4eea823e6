import { compile } from "../../src/entries/testing";
import { build } from "../support/in-memory";
import { IMPORT, macrosPackage } from "../support/macros";
import { compileOnSeven } from "../support/native";

const TAGGED = "export type Handler = (/** @default 1 */ x?: number) => void;\n";

test.each([
  ["an unclosed macro call", `${IMPORT} function f(a = 1, b = 2) {} named(f, { b:`],
  ["a macro call with a missing value", `${IMPORT} function f(a = 1, b = 2) {} named(f, { b: , a: 1 });`],
  [
    "a modifier on a method's parameter",
    "export class A { m(x = 1) {} n(public m: () => void) {} } declare const a: A; a.m();",
  ],
])("%s gives only the compiler's errors", (_, source) => {
  for (const run of [compile, compileOnSeven]) {
    const { diagnostics } = run({ ...macrosPackage, "main.ts": source }, { compilerOptions: { lib: ["es2020"] } });
    expect(new Set(diagnostics.map(({ rule }) => rule))).toEqual(new Set([undefined]));
  }
});

test("a function with a default can be a decorator", () => {
  const built = build(
    `${TAGGED} function mark(value: unknown, context: unknown, x = 2) {} @mark class A { @(mark) m() {} }`,
  );
  expect(built.messages).toEqual([]);
});

test("a nameless default export is declared without another function's default", () => {
  const source = "export function f(x = 1) {} export default function (x?: number) {}";
  expect(build(source, { compilerOptions: { declaration: true } }).files["main.d.ts"]).toContain(
    "function (x?: number)",
  );
});

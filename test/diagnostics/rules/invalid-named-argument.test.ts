import { IMPORT, buildWithMacros } from "../../support/macros";

const PRELUDE = `function f(host: string, port = 1, options?: { mode: "a" }, ...more: number[]) {} function g(a = 1) {} function h(b = 1) {} function wrap(...all: [number, string?]) {}
  function pick<T extends string>(one: T, all?: T[]) {} function o(a: string): void; function o(b: number): void; function o() {}
  declare const loose: any, list: string[], names: { port: number }, hooks: { run?(a?: number): void } | undefined;\n`;

// The error is expected at the text between the marks.
test.each([
  ['named(f, "db", { «prot»: 1 })', "Did you mean 'port'?"],
  ['named(f, { «hots»: "db" })', "Did you mean 'host'?"],
  ['named(f, "db", { port: «"1"» })', "takes 'number"],
  ["named(f, «1», {})", "takes 'string'"],
  ['named(f, "db", { options: «{ mode: "b" }» })', "'options' of 'f' takes"],
  ['named(f, "db", { options: «{ mode: "a", extra: 1 }» })', "'options' of 'f' takes"],
  ["named(pick, { one: «1» })", "'one' of 'pick' takes"],
  ['named(pick, { one: "a", all: «[1]» })', "'all' of 'pick' takes"],
  ['named(o, { b: «"1"» })', "'b' of 'o' takes 'number'"],
  ['named(f, "db", { «host»: "db" })', "given twice"],
  ["named(f, «{ port: 1 }»)", "requires 'host'"],
  ['named(f, "db", { «more»: [1] })', "rest parameter"],
  ["named(g, 1, «2», {})", "fewer arguments"],
  ['named(wrap, «"1"», undefined, {})', "takes 'number'"],
  ['named(wrap, 1, "a", «2», {})', "fewer arguments"],
  ["named(wrap, «{}»)", "requires more arguments"],
  ["named(f, «...list», {})", "length of this spread"],
  ['named(f, "db", «names»)', "object literal"],
  ['named(f, "db", { «...names» })', "cannot take a spread"],
  ["named(«loose», {})", "no signature"],
  ["named(Date.now() ? g : h, { «a»: 1 })", "no parameter 'a'"],
  ["[g].map(«named»)", "cannot be used as a value"],
  ["«named»?.(g, {})", "Call it directly"],
  ["named(«hooks!.run», {})", "may be undefined"],
  ["named(«hooks?.run», {})", "may be undefined"],
  ['import * as m from "ts-inline-defaults/macros"; const { named: n } = «m»; n(g, {})', "holds macros"],
  ['import * as m from "ts-inline-defaults/macros"; import n = «m».named; n(g, {})', "holds macros"],
  ["argumentsOf(f, «{}»)", "requires 'host'"],
  ["parametersOf(«o»)", "has overloads"],
  ["parametersOf(«[g][0]!»)", "need not be that function"],
  ["«parametersOf()»", "needs the function"],
])("%s is an error there", (marked, expected) => {
  const built = buildWithMacros(PRELUDE + marked.replace(/[«»]/g, ""));
  const line = (IMPORT + PRELUDE).split("\n").length;
  expect(built.diagnostics).toEqual([
    expect.objectContaining({
      rule: "invalid-named-argument",
      line,
      column: marked.indexOf("«") + 1,
      message: expect.stringContaining(expected),
    }),
  ]);
  expect(built.code).toContain("ts-inline-defaults/macros");
});

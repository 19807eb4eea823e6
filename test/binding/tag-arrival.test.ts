import { build } from "../support/in-memory";
import { TAGGED, buildTagged } from "../support/tagged";

describe("a caller tag arrives through", () => {
  test.each([
    ["a field", "class A { log = note; }", 'new A().log("a")'],
    ["a typed field", "class A { constructor(readonly log: typeof note) {} }", 'new A(note).log("a")'],
    ["a getter", "const a = { get log() { return note; } };", 'a.log("a")'],
    ["a factory with two results", "function make() { if (on) return note; return note; }", 'make()("a")'],
    ["a detached method", "const { info } = new Log();", 'info("a")'],
    ["an optional call", "const maybe = on ? note : undefined;", 'maybe?.("a")'],
    ["a record", "const all: Record<string, typeof note> = { note };", 'all["no" + "te"]("a")'],
    ["an array", "const all = [note];", 'all[0]("a")'],
    ["a mapped type", 'const log: Readonly<Pick<Log, "info">> = new Log();', 'log.info("a")'],
    ["a proxy", "const log = new Proxy(new Log(), {});", 'log.info("a")'],
    ["Object.assign", "const log = Object.assign(note, { level: 1 });", 'log("a")'],
    ["bind with an argument", 'const log = note.bind(null, "a");', "log()"],
    ["call on a method", "const log = new Log();", 'log.info.call(log, "a")'],
    ["a choice with a function that lacks the parameter", "const noop = () => 'noop';", '(!on ? noop : note)("a")'],
    [
      "a choice with a function that ignores it",
      "const noop = (_a: string, _b?: string) => 'noop';",
      '(!on ? noop : note)("a")',
    ],
    ["a union with a type that lacks it", "const log = note as typeof note | ((text: string) => number);", 'log("a")'],
    [
      "an inferred rest parameter",
      "const run = <F extends (...all: any[]) => any>(f: F, ...all: Parameters<F>) => f(...all);",
      'run(note, "a")',
    ],
    [
      "a wrapper with a parameter before",
      "const at = (_n: number, ...all: Parameters<typeof note>) => note(...all);",
      'at(1, "a")',
    ],
    [
      "a wrapper that applies",
      "function again(...all: Parameters<typeof note>) { return note.apply(null, all); }",
      'again("a")',
    ],
    ["a wrapper that keeps the type", "const same = <F extends (...all: any[]) => any>(f: F) => f;", 'same(note)("a")'],
    ["a variable whose type evolves", "let log; log = note;", '((f: typeof note) => f("a"))(note)'],
    [
      "a constructor's type",
      'class A { constructor(/** @callerMemberName */ public by = "none") {} } let K = A;',
      "new K().by",
    ],
    [
      "an override that states nothing",
      "class Sub extends Log { override info(_t: string, by?: string) { return by!; } }",
      'new Sub().info("a")',
    ],
    [
      "a static override",
      "class A { static m(/** @callerMemberName */ by?: string) { return by; } } class B extends A { static override m(by?: string) { return by; } }",
      "B.m()",
    ],
    [
      "a function that satisfies its type",
      "const f = ((_t: string, by?: string) => by!) satisfies typeof note;",
      'f("a")',
    ],
  ])("%s", (_, declarations, call) => {
    const built = buildTagged(declarations, call);
    expect(built.messages).toEqual([]);
    expect([built.run(), built.runRewritten()]).toEqual([["main"], ["main"]]);
  });
});

describe("a @default is inherited by", () => {
  const A = "class A implements Port { send(_to: string, tries?: number) { return tries; } }";
  test.each([
    [
      "a subclass of an implementation",
      `${A} class B extends A { override send(to: string, n?: number) { return super.send(to, n); } }`,
      'new B().send("a")',
    ],
    [
      "a subclass of one that repeats it",
      "class A implements Port { send(_to: string, n = 3) { return n; } } class B extends A { override send(to: string, n?: number) { return super.send(to, n); } }",
      'new B().send("a")',
    ],
    [
      "a field that holds an arrow",
      "class A implements Port { send = (_to: string, n?: number) => n; }",
      'new A().send("a")',
    ],
    [
      "an interface that repeats the member",
      "interface Narrow extends Port { send(to: string, tries?: number): unknown } const narrow: Narrow = port;",
      'narrow.send("a")',
    ],
    [
      "an overload",
      "class A implements Port { send(to: number): unknown; send(to: string, n?: number): unknown; send(_to: unknown, n?: number) { return n; } }",
      'new A().send("a")',
    ],
    [
      "a method in a literal that satisfies it",
      "const a = { send(_to: string, n?: number) { return n; } } satisfies Port;",
      'a.send("a")',
    ],
    [
      "a generic implementation",
      "interface Box<T> { get(/** @default 3 */ n?: number): T } class A implements Box<unknown> { get(n?: number) { return n; } }",
      "new A().get()",
    ],
    [
      "a method that a class has from its base",
      "class A { send(_to: string, n?: number) { return n; } } class B extends A implements Port {} class C extends B {}",
      'new C().send("a")',
    ],
    [
      "a field that holds a named function",
      "function impl(_to: string, n?: number) { return n; } class A implements Port { send = impl; }",
      'new A().send("a")',
    ],
    [
      "a named function in a literal that satisfies it",
      "function send(_to: string, n?: number) { return n; } const a = { send } satisfies Port;",
      'a.send("a")',
    ],
    ["an intersection", "const a: { send(to: string, n?: number): unknown } & Port = port;", 'a.send("a")'],
    [
      "a call signature",
      "interface F { (/** @default 3 */ n?: number): unknown } interface G extends F { (n?: number): unknown } const g: G = (n?: number) => n;",
      "g()",
    ],
    [
      "a parameter that is handed on",
      "const relay: Port = { send: (to, tries) => port.send(to, tries) };",
      'relay.send("a")',
    ],
  ])("%s", (_, declarations, call) => {
    const built = buildTagged(declarations, call);
    expect(built.messages).toEqual([]);
    expect(built.run()).toEqual(["3"]);
  });

  test("a class in JavaScript that says @implements", () => {
    const files = {
      "api.ts": TAGGED,
      "smtp.js":
        '/** @typedef {import("./api").Port} Port */\n/** @implements {Port} */\nexport class Smtp {\n/** @param {string} to\n@param {number} [n] */\nsend(to, n) { return n; } }',
      "main.ts": 'import { Smtp } from "./smtp"; console.log(new Smtp().send("a"));',
    };
    const built = build(files, { compilerOptions: { allowJs: true, checkJs: true } });
    expect([built.messages, built.run()]).toEqual([[], ["3"]]);
  });
});

test("an initializer beside a tag stays with a callee that is not proven", () => {
  const built = build("function f(size = 1, /** @callerLineNumber */ line = 0) {} let g = f; g();");
  expect(built.code).toContain("g(void 0, 2)");
});

test("an argument's text follows its parameter through a wrapper", () => {
  const source = `function check(ok: boolean, /** @callerArgumentExpression ok */ text = "") { return text; }
    const at = (_n: number, ...all: Parameters<typeof check>) => check(...all);
    console.log(at(1, 2 > 1), check.call(null, 3 > 1));`;
  expect(build(source).run()).toEqual(["2 > 1 3 > 1"]);
});

describe("a tag's type is followed through", () => {
  test.each([
    ["a namespace import", 'export * from "./api";', 'import * as m from "./mid"; const f = m.note;'],
    ["a renamed export", 'import { note } from "./api"; export { note as jot };', 'import { jot as f } from "./mid";'],
    ["a namespace export", 'export * as api from "./api";', 'import { api } from "./mid"; const f = api["note"];'],
    [
      "a default export",
      'import { note } from "./api"; export default { note };',
      'import m from "./mid"; const { note: f } = m;',
    ],
    [
      "an import type",
      'export type F = typeof import("./api").note; export const get = (): F => (_t, by) => by!;',
      'import { get } from "./mid"; const f = get();',
    ],
    [
      "a global",
      'import { note } from "./api"; declare global { var jot: typeof note } globalThis.jot = note;',
      'import "./mid"; const f = jot;',
    ],
    [
      "a property that a function gains",
      'import { note } from "./api"; export function kit() {} kit.note = note;',
      'import { kit } from "./mid"; const f = kit.note;',
    ],
    [
      "an assertion function",
      'import { note } from "./api"; export const v: unknown = note; export function is(_: unknown): asserts _ is typeof note {}',
      'import { is, v } from "./mid"; const f = (() => { const x = v; is(x); return x; })();',
    ],
  ])("%s", (_, mid, start) => {
    const built = build({
      "api.ts": TAGGED,
      "mid.ts": mid,
      "main.ts": `${start}\nfunction main() { return f("a"); }\nconsole.log(main());`,
    });
    expect([built.messages, built.run()]).toEqual([[], ["main"]]);
  });
});

import { build } from "../support/in-memory";

const HERE =
  "function here(/** @callerLineNumber */ line = 0, /** @callerColumnNumber */ column = 0) { return `${line}:${column}`; }";
const WHO =
  'function who(/** @callerTypeName */ type = "-", /** @callerMemberName */ member = "-") { console.log(`${type}.${member}`); return ""; }';
const TEXT = "function text(value: unknown, /** @callerArgumentExpression value */ source = '') { return source; }";

test.each([
  ["LF", "", "\n"],
  ["CRLF", "", "\r\n"],
  ["a byte-order mark", "\ufeff", "\n"],
])("positions and text are the same with %s", (_, mark, newLine) => {
  const source = `console.log(here(), "😀", here());\nconsole.log(here(), JSON.stringify(text(1 +\n2)));\n${HERE} ${TEXT} export {};`;
  const built = build({ "main.ts": mark + source.replaceAll("\n", newLine) });
  expect(built.run()).toEqual(["1:17 😀 1:31", '2:17 "1 +\\n2"']);
  expect(built.runRewritten()).toEqual(built.run());
});

test("super() reports its own position, and new on a subclass with no constructor reports the new", () => {
  const source = `class A { constructor(/** @callerLineNumber */ readonly line = 0, /** @callerColumnNumber */ readonly column = 0) {} }
class B extends A { constructor() { super(); } }
class C extends A {}
for (const made of [new B(), new C]) console.log(made.line, made.column);`;
  expect(build(source).run()).toEqual(["3 42", "5 30"]);
});

test.each([
  ["a private method", "class A { #m() { who(); } constructor() { this.#m(); } } new A();", "A.#m"],
  ["a setter", "class A { set size(_: number) { who(); } } new A().size = 1;", "A.size"],
  ["a static field", "class A { static x = who(); }", "A.x"],
  ["a parameter's initializer", "class A { m(x = who()) {} } new A().m();", "A.m"],
  ["a class expression", "const A = class { m() { who(); } }; new A().m();", "A.m"],
  ["a class that has no name", "(class { static m() { who(); } }).m();", "-.m"],
  ["a computed name", "class A { [Symbol.iterator]() { who(); } } new A()[Symbol.iterator]();", "A.[Symbol.iterator]"],
  ["a static block", "class A { static { who(); } }", "A.-"],
  [
    "a member's decorator",
    "const mark = (_: string) => (..._all: unknown[]) => {}; class A { @mark(who()) m() {} }",
    "A.m",
  ],
  ["an arrow behind satisfies", "const api = { pay: (() => who()) satisfies object }; api.pay();", "-.pay"],
  ["an arrow in an object literal", "const api = { pay: () => who() }; api.pay();", "-.pay"],
  ["a plain property inside a function", "function outer() { return { at: who() }; } outer();", "-.outer"],
  [
    "a nested function and variable",
    "function outer() { const inner = () => { function deep() { who(); } deep(); }; inner(); } outer();",
    "-.outer",
  ],
  [
    "an object's method inside a class",
    "class A { m() { ({ inner() { who(); } }).inner(); } } new A().m();",
    "A.inner",
  ],
])("the member and type are found from %s", (_, source, expected) => {
  expect(build(`${WHO} ${source}`).run()).toEqual([expected]);
});

test("a caller tag falls back on its @default, and a function type carries it", () => {
  const source = `type Log = (/** @callerMemberName @default "top" */ member?: string) => void; const log: Log = console.log;
    log(); function inside() { log(); } inside();`;
  expect(build(source).run()).toEqual(["top", "inside"]);
});

test("an argument's text is escaped, and never run", () => {
  const argument = '"*/\\"); console.log(\\"ran" + `${1}\\\\`';
  expect(build(`${TEXT} console.log(text(${argument}));`).run()).toEqual([argument]);
});

test("a written undefined counts as supplied", () => {
  const source = `interface I { m(a?: number, /** @callerSupplied a */ given?: boolean): void } const i: I = { m: console.log }; i.m(undefined);`;
  expect(build(source).run()).toEqual(["undefined true"]);
});

test("the file's path is relative with forward slashes, or absolute on request", () => {
  const files = {
    "deep/log.ts": "export function file(/** @callerFilePath */ path = '') { return path; } console.log(file());",
    "main.ts": 'import "./deep/log";',
  };
  expect(build(files).run()).toEqual(["deep/log.ts"]);
  expect(build(files, { filePaths: "absolute" }).run()).toEqual([
    `${process.cwd().replaceAll("\\", "/")}/.ts-inline-defaults/deep/log.ts`,
  ]);
});

test("caller tags cross a package through its declarations", () => {
  const library = `export function check(ok: boolean, /** @callerArgumentExpression ok */ text = "?", /** @callerMemberName */ member = "top") { return text + member; }`;
  const { files } = build({ "index.ts": library }, { compilerOptions: { declaration: true } });
  const built = build({
    "node_modules/lib/index.d.ts": files["index.d.ts"],
    "node_modules/lib/index.js": files["index.js"],
    "main.ts": 'import { check } from "lib"; console.log(check(1 > 2));',
  });
  expect(built.code).toContain('(1 > 2, "1 > 2", "top")');
  expect(built.run()).toEqual(["1 > 2top"]);
});

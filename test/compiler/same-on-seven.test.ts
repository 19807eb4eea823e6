// `build` compiles each program on both compilers, and fails if their output or diagnostics differ.
import { build } from "../support/in-memory";

const JAVASCRIPT = { compilerOptions: { allowJs: true, checkJs: true } };

test("a function that is destructured from require() gets its tags, however it was exported", () => {
  const body = "(/** @callerLineNumber */ line = 0) { console.log(line); }";
  const built = build(
    {
      "short.js": `function log${body}\nmodule.exports = { log };`,
      "renamed.js": `function inner${body}\nmodule.exports = { log: inner };`,
      "method.js": `module.exports = { log${body} };`,
      "assigned.js": `function log${body}\nexports.log = log;`,
      "inline.js": `module.exports.log = function ${body};`,
      "again.js": 'const { log } = require("./short");\nmodule.exports = { log };',
      "typed.ts": `export function log${body}`,
      "main.js": ["short", "renamed", "method", "assigned", "inline", "again", "typed"]
        .map((name) => `const { log: ${name} } = require("./${name}"); ${name}();`)
        .join("\n"),
    },
    JAVASCRIPT,
  );
  expect(built.run()).toEqual(["1", "2", "3", "4", "5", "6", "7"]);
  expect(built.rules).toEqual([]);
});

test("apply loses the tag of a branch, whichever branch's type the checker keeps", () => {
  const { messages } = build(`declare const on: boolean;
    function plain(n: number, size?: number) {}
    function tagged(n: number, /** @default 7 */ size?: number) {}
    const [first, second] = [on, !on];
    const one = first ? plain : tagged, other = second ? tagged : plain;
    one.apply(undefined, [0]);
    other.apply(undefined, [0]);`);
  expect(messages.filter((message) => message.includes("since apply has no list"))).toHaveLength(2);
});

test("a lost tag is named by the member of a union that is declared first", () => {
  const { messages } = build(`interface First { a: 1; m(/** @callerLineNumber */ line?: number): void }
    interface Second { b: 1; m(/** @callerLineNumber */ line?: number): void }
    declare const either: Second | First;
    export const plain: { m(): void } = either;`);
  expect(messages[0]).toContain("First.m");
});

test("a function is replaced through its module only if the module exports it", () => {
  const built = build({
    "lib.ts": `function f(x = 1) { return x; } function g(x = 1) { return x; }
      export { f }; export const local = () => g();`,
    "main.ts": `import * as lib from "./lib"; import { f, local } from "./lib";
      const key = "f"; Object.assign(lib, { [key]: (x = 2) => x, g: (x = 2) => x });
      export const results = () => [f(), local()];`,
  });
  expect(built.files["lib.js"]).toContain("g(1)");
  expect(built.code).toContain("(0, lib_1.f)()");
});

test("a JavaScript library's object has one name, whichever compiler declared it", () => {
  const member = "m(/** @callerLineNumber */ line?: number): void";
  const { messages } = build({
    "six.d.ts": `export namespace tools { function ${member}; }`,
    "seven.d.ts": `export declare const tools: { ${member} };`,
    "main.ts": `import { tools as six } from "./six"; import { tools as seven } from "./seven";
      export const a: () => void = six.m, b: () => void = seven.m;`,
  });
  expect(messages).toEqual([expect.stringContaining("in tools.m "), expect.stringContaining("in tools.m ")]);
});

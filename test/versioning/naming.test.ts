import { type Files, appWith, release } from "./workspace";

const X = "/** @default 1 */ x?: number";
const json = (fields: object) => ({ "package.json": JSON.stringify({ name: "lib", version: "1.0.0", ...fields }) });
const F = `export declare function f(${X}): void;`;

const cases: [what: string, library: Files | string, source: string, entry: string, path: string | undefined][] = [
  ["a renamed export", `declare function g(${X}): void; export { g as f };`, "lib.f()", ".", ".f"],
  ["a default export", `export default function (${X}): void;`, "lib.default()", ".", ".default"],
  ["export =", `declare function f(${X}): void; export = f;`, 'import f = require("lib"); f()', ".", ""],
  [
    "a member of export =",
    `declare const o: { m(${X}): void }; export = o;`,
    'import o = require("lib"); o.m()',
    ".",
    ".m",
  ],
  ["a constructor", `export declare class C { constructor(${X}); }`, "new lib.C()", ".", ".C"],
  ["a static", `export declare class C { m(): void; static m(${X}): void; }`, "lib.C.m()", ".", ".C .m"],
  ["a namespace's function", `export declare namespace n { function f(${X}): void; }`, "lib.n.f()", ".", ".n .f"],
  ["a function type", `export type F<T> = (${X}) => T;`, "declare const f: lib.F<1>; f()", ".", ".F #"],
  [
    "an inherited method",
    `export declare class Z { m(${X}): void } export declare class A extends Z {}`,
    "new lib.A().m()",
    ".",
    ".Z # .m",
  ],
  [
    "a symbol-keyed method",
    `export declare const k: unique symbol; export interface I { [k](${X}): void }`,
    "declare const i: lib.I; i[lib.k]()",
    ".",
    ".I # .[k]",
  ],
  ["a returned function", `export declare function f(): (${X}) => void;`, "lib.f()()", ".", ".f ()"],
  [
    "a hidden type in a promise",
    `interface H { m(${X}): void } export declare function f(): Promise<H>; export {};`,
    "lib.f().then((h) => h.m())",
    ".",
    ".f () <0> .m",
  ],
  [
    "a callback's hidden parameter",
    `interface H { m(${X}): void } export declare function f(c: (h: H) => void): void; export {};`,
    "lib.f((h) => h.m())",
    ".",
    ".f (0) (0) .m",
  ],
  [
    "a type that no step leads to",
    `export type C<T> = { [K in keyof T]: { m(${X}): void } };`,
    "declare const c: lib.C<{ a: 1 }>; c.a.m()",
    "file:index.d.ts",
    undefined,
  ],
  ["a global", `export {}; declare global { function g(${X}): void; }`, "g()", "global", ".g"],
  [
    "an ambient module",
    {
      "index.d.ts": '/// <reference path="a.d.ts" />\nexport {};',
      "a.d.ts": `declare module "a" { export function f(${X}): void; }`,
    },
    'import { f } from "a"; f()',
    "module:a",
    ".f",
  ],
  [
    "a package of sources",
    { ...json({ exports: "./a.ts" }), "a.ts": `export function f(${X}) {}` },
    "lib.f()",
    ".",
    ".f",
  ],
  [
    "a subpath",
    { ...json({ exports: { "./m": { import: "./d/x.mjs" } } }), "d/x.d.mts": F },
    'import { f } from "lib/m"; f()',
    "./m",
    ".f",
  ],
  [
    "a pattern",
    { ...json({ exports: { "./p/*": "./d/*.js" } }), "d/a/b.d.ts": F },
    'import { f } from "lib/p/a/b"; f()',
    "./p/a/b",
    ".f",
  ],
  [
    "typesVersions",
    { ...json({ types: "index.d.ts", typesVersions: { "*": { "*": ["v/*"] } } }), "v/index.d.ts": F },
    "lib.f()",
    ".",
    ".f",
  ],
  [
    "a deep import",
    { "index.d.ts": "export {};", "d/x.d.ts": F },
    'import { f } from "lib/d/x"; f()',
    "file:d/x.d.ts",
    ".f",
  ],
];

test.each(cases)("%s is named, and found again", (_, library, source, entry, path) => {
  const app = appWith(library);
  const values = app.build(".", `import * as lib from "lib"; ${source}`)?.packages[0]?.values ?? [];
  expect(values.map(({ declaration }) => [declaration.entry, declaration.path?.join(" ")])).toEqual([[entry, path]]);
  expect(app.verify()).toMatchObject({ checked: 1, findings: [] });

  const files = Object.entries(release("lib", "2.0.0", library));
  app.write(
    "node_modules/lib",
    Object.fromEntries(files.map(([name, text]) => [name, text.replace("@default 1", "@default 2")])),
  );
  expect(app.verify().findings).toMatchObject([{ kind: "value-changed", baked: "1", current: "2" }]);
});

test.each(["lib", "lib/a"])("a declaration imported from %s is found after its file moves", (specifier) => {
  const index = (file: string) => (specifier === "lib" ? `export * from "./${file}";` : "export {};");
  const app = appWith({ "index.d.ts": index("a"), "a.d.ts": F });
  app.build(".", `import { f } from "${specifier}"; f();`);
  app.replace(
    "node_modules/lib",
    release("lib", "2.0.0", { "index.d.ts": index("b/c"), "b/c.d.ts": F.replace("1", "2") }),
  );
  expect(app.verify().findings).toMatchObject([{ kind: "value-changed", current: "2" }]);
});

test("an overload is found after others are added and reordered", () => {
  const overload = (type: string, value: number) =>
    `export declare function f(a: ${type}, /** @default ${value} */ x?: number): void;`;
  const app = appWith(overload("string", 1) + overload("number", 2));
  app.build(".", 'import { f } from "lib"; f("a"); f(0);');
  app.write("node_modules/lib", {
    "index.d.ts": overload("boolean", 3) + overload("number", 2) + overload("string", 4),
  });
  expect(app.verify()).toMatchObject({ checked: 2, findings: [{ baked: "1", current: "4" }] });
});

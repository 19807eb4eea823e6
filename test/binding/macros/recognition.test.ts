import { buildWithMacros, printed } from "../../support/macros";

const FROM = 'from "ts-inline-defaults/macros";';
const F = "function f(a = 1, b = 2) { return a + b; }";

test.each([
  ["a renamed import", { "main.ts": `import { named as n } ${FROM} ${F} console.log(n(f, { b: 5 }));` }],
  ["a namespace import", { "main.ts": `import * as m ${FROM} ${F} console.log(m.named(f, { b: 5 }));` }],
  [
    "an import with require",
    { "main.ts": `import m = require("ts-inline-defaults/macros"); ${F} console.log(m.named(f, { b: 5 }));` },
  ],
  [
    "a renamed re-export",
    {
      "kit.ts": `export { named as call } ${FROM}`,
      "main.ts": `import { call } from "./kit"; ${F} console.log(call(f, { b: 5 }));`,
    },
  ],
  [
    "export *",
    {
      "kit.ts": `export * ${FROM} export ${F}`,
      "main.ts": 'import * as kit from "./kit"; console.log(kit.named(kit.f, { b: 5 }));',
    },
  ],
  [
    "export * as",
    {
      "kit.ts": `export * as m ${FROM}`,
      "main.ts": `import { m } from "./kit"; ${F} console.log(m.named(f, { b: 5 }));`,
    },
  ],
  [
    "an import that is exported again",
    {
      "kit.ts": `import { named } ${FROM} ${F} export { named, f };`,
      "main.ts": 'import { f, named, } from "./kit"; console.log(named(f, { b: 5 }));',
    },
  ],
])("a macro is known through %s, and the import disappears", (_, files) => {
  expect(printed(files)).toBe("6");
  expect(Object.values(buildWithMacros(files).files).join()).not.toMatch(/ts-inline-defaults|named/);
});

test("a user's own function called named is untouched", () => {
  const source = `import { named as macro } ${FROM} ${F} function named(g: unknown, o: object) { return "own"; } console.log(named(f, { b: 5 }), macro(f, {}));`;
  expect(printed({ "main.ts": source })).toBe("own 3");
});

test.each([true, false])(
  "with verbatimModuleSyntax %s, an ES module imports only what exists",
  (verbatimModuleSyntax) => {
    const type = verbatimModuleSyntax ? "type T" : "T";
    const { files } = buildWithMacros(
      {
        "kit.ts": `export { named } ${FROM} export ${F} export type T = number; console.log("loaded");`,
        "main.ts": `import { named, f, ${type} } from "./kit"; export const x: T = named(f, {});`,
        "only.ts": `import { named } from "./kit"; import { type ParameterInfo, parametersOf } ${FROM} export const p: ParameterInfo[] = named(() => parametersOf(() => 1), {});`,
      },
      { compilerOptions: { module: "esnext", moduleResolution: "bundler", verbatimModuleSyntax } },
    );
    expect(files["main.js"]).toBe('import { f } from "./kit";\nexport const x = f(1, 2);\n');
    expect(files["only.js"]).toBe('import "./kit";\nexport const p = (() => [])();\n');
  },
);

test("a statement that loses its macros also loses what TypeScript would elide, and nothing else", () => {
  const { files } = buildWithMacros(
    {
      "kit.ts": `export { named } ${FROM} export ${F} export const enum E { A } export default interface I {} export const h = (...all: unknown[]) => all;`,
      "again.ts": 'export { named, E, f } from "./kit";',
      "view.tsx": 'import I, { named, f, E, h } from "./kit"; export const x: I = named(f, { b: E.A }), y = <p />;',
    },
    {
      compilerOptions: {
        module: "esnext",
        moduleResolution: "bundler",
        jsx: "react",
        jsxFactory: "h",
        noImplicitAny: false,
      },
    },
  );
  expect(files["again.js"]).toBe('export { f } from "./kit";\n');
  expect(files["view.js"]).toContain('import { f, h } from "./kit";');
});

test("a namespace of macros may be named in a type", () => {
  const source = `import * as m ${FROM} ${F} type N = typeof m.named; const all: m.ParameterInfo[] = m["parametersOf"](f); console.log({ m: all }.m.length);`;
  expect(printed({ "main.ts": source })).toBe("2");
});

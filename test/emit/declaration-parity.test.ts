import ts from "typescript";
import { readCases } from "../support/cases";
import { execute } from "../support/in-memory";
import { compilers, declarationsAmong, emitWith } from "./compilers";
import { callerOf, librarySources, markedCalls } from "./library";

const callsIn = (code) => [...code.matchAll(/^console\.log\((.*)\);\r?$/gm)].map(([, call]) => call);

describe.each(compilers)("on TypeScript $version", ({ typescript }) => {
  const main = { "main.ts": callerOf("./lib") };
  const expected = markedCalls.map((call) => call.replace(/[«»]/g, ""));

  test.each([{}, { removeComments: true }, { newLine: "crlf" }])(
    "a library's calls bind the same through its declarations as through its source, with %j",
    (settings) => {
      const together = emitWith(typescript, { ...librarySources, ...main }, settings);
      const { "main.d.ts": _, ...declarations } = declarationsAmong(together);
      const apart = emitWith(typescript, { ...declarations, ...main }, settings);
      expect(callsIn(together["main.js"])).toEqual(expected);
      expect(callsIn(apart["main.js"])).toEqual(expected);
      expect(execute({ ...together, ...apart })).toHaveLength(expected.length);
    },
  );
});

/** Moves a case's declarations to a library, and leaves its other statements to a module that imports them. */
function split(name, text) {
  const { statements } = ts.createSourceFile(name, text, ts.ScriptTarget.Latest, true);
  const namesOf = (statement) =>
    (statement.declarationList?.declarations ?? [statement]).flatMap(({ name }) => name?.text ?? []);
  // An import cannot be assigned to.
  const isUse = (statement) => namesOf(statement).length === 0 && !/^\w+ = /.test(statement.getText());
  const textOf = (list) => list.map((statement) => statement.getFullText()).join("");
  const declared = statements.filter((statement) => !isUse(statement));
  const names = [...new Set(declared.flatMap(namesOf))].filter((name) => name !== "global").join(", ");
  const library = textOf(declared).replace(/^export /gm, "");
  return {
    library: [`${name}-lib.ts`, `${library}\nexport { ${names} };`],
    caller: [`${name}.ts`, `import { ${names} } from "./${name}-lib";${textOf(statements.filter(isUse))}`],
  };
}

describe("the cases", () => {
  const cases = readCases()
    .filter(({ source, fails }) => fails.length === 0 && !source.includes("ts-inline-defaults/macros"))
    .map(({ name, source }) => {
      const flat = name.replace(/\.ts$/, "").replaceAll("/", "-");
      return { name: flat, ...split(flat, source.toString()) };
    });
  let together, apart;
  beforeAll(() => {
    const callers = Object.fromEntries(cases.map(({ caller }) => caller));
    const settings = { lib: ["es2022"] };
    together = emitWith(ts, { ...Object.fromEntries(cases.map(({ library }) => library)), ...callers }, settings);
    const declarations = cases.map(({ name }) => [`${name}-lib.d.ts`, together[`${name}-lib.d.ts`]]);
    apart = emitWith(ts, { ...Object.fromEntries(declarations), ...callers }, settings);
  });

  test.each(cases)("$name binds the same through declarations", ({ name }) => {
    expect(together[`${name}.js`]).toContain("(");
    expect(apart[`${name}.js`]).toBe(together[`${name}.js`]);
  });
});

test.each([
  [
    "a namespace's function that the project replaces gets no default",
    `export namespace NS { export function q(x = 1) { return x; } export const r = (x = 1) => x; export function kept(x = 1) { return x; } }
     NS.q = (x = 2) => x; (NS as any).r = (x = 2) => x;`,
    "lib.NS.q(), lib.NS.r(), lib.NS.kept()",
    "2 2 1",
  ],
  [
    "a function that is assigned to gets no default",
    "export function f(x = 1) { return x; }\n// @ts-expect-error\nf = (x = 2) => x;",
    "lib.f()",
    "2",
  ],
  [
    "a tag on the type of a let or var is a contract",
    `export let a: (/** @default 1 */ x?: number) => unknown = (x) => x;
     export var b: { m(/** @default 2 */ x?: number): unknown } = { m: (x) => x };
     export let c = (/** @default 3 */ x = 3) => x; c = (x = 4) => x;`,
    "lib.a(), lib.b.m(), lib.c()",
    "1 2 4",
  ],
])("through declarations as through the source, %s", (_, library, calls, prints) => {
  const main = { "main.ts": `import * as lib from "./lib"; console.log(${calls});` };
  const together = emitWith(ts, { "lib.ts": library, ...main });
  const apart = emitWith(ts, { "lib.d.ts": together["lib.d.ts"], ...main });
  expect(apart["main.js"]).toBe(together["main.js"]);
  expect(execute({ ...together, ...apart })).toEqual([prints]);
});

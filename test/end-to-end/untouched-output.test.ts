import { linkedProject } from "../support/project";
import { succeed } from "../support/run";
import { buildBothWays } from "../support/written-out";

describe.each(["commonjs", "module"] as const)("in a %s package", (type) => {
  const files = {
    "src/limits.ts": `
      console.log("limits loaded");
      export const LIMIT = 10;
    `,
    "src/types.ts": `
      console.log("types loaded");
      export interface Query { text: string }
      export class Unused {}
    `,
    "src/search.ts": `
      import { LIMIT } from "./limits.js";
      export interface Index { find(text: string, /** @default LIMIT */ max?: number): unknown; }
      export const index: Index = { find: (_text, max) => max };
      export function page(size = 20) { return size; }
    `,
    "src/imports.ts": `
      import { Query, Unused } from "./types.js";
      import { index, Index, page } from "./search.js";
      const query: Query = { text: "a" };
      const typed: Index = index;
      console.log(typed.find(query.text«, 10»), page(«20»));
      export { Query };
    `,
    "src/comments.ts": `#!/usr/bin/env node
      /*! A licence. */

      /** Documentation. */
      export function greet(name: string, /* a note */ greeting = "Hello") { return greeting + name; }
      // Before the call.
      greet(/* before the argument */ "a"«, "Hello"»); // After the call.
      greet("b" /* after the argument */«, "Hello"»);
      const pure = /* @__PURE__ */ greet("c"«, "Hello"»);
      greet(
        // On a line of its own.
        "d"«, "Hello"»
      );
      function wait(ms = 5) { return ms; }
      wait(«5»); /* After an empty list. */
    `,
  };
  let bound, writtenOut;
  beforeAll(() => ({ bound, writtenOut } = buildBothWays({ files, type })));

  test("imports of types and unused names are still elided, and a folded constant adds none", () => {
    expect(bound.read("out/imports.js")).toBe(writtenOut.read("out/imports.js"));
    expect(bound.node("out/imports.js")).toEqual({ status: 0, output: "10 20" });
  });

  test("comments stay where they were", () => {
    expect(bound.read("out/comments.js")).toBe(writtenOut.read("out/comments.js"));
    expect(bound.read("out/comments.js")).toContain('/* @__PURE__ */ greet("c", "Hello")');
  });
});

test("a comment inside an empty argument list is kept", () => {
  const files = { "src/main.ts": "export function wait(ms = 5) { return ms; }\nwait(/* briefly */);\n" };
  const project = linkedProject({ files });
  succeed(project.tspc());
  expect(project.read("out/main.js")).toMatch(/wait\((\s*\/\* briefly \*\/\s*5|5\s*\/\* briefly \*\/\s*)\)/);
});

test("a file with nothing to bind is byte-identical to plain tsc's, with its declarations and maps", () => {
  const project = linkedProject({
    compilerOptions: { sourceMap: true, declaration: true, declarationMap: true },
    files: {
      "src/greet.ts": `export function greet(name: string, greeting = "Hello") { return greeting + name; }\ngreet("a");`,
      "src/untouched.ts": `
        import { greet } from './greet.js';
        // Odd   spacing, quotes and number formats.
        export function collect(into: number[] = []) { return into; }
        export class Box<T> { constructor(readonly value?: T) {} }
        export const values = [ greet('é', \`Hi\`), collect( ), new Box, 0x10, 1_000, (greet as any)('b'), ];
      `,
    },
  });
  // Folders of one depth, since a map holds the relative path of its source.
  succeed(project.tspc("--outDir", "bound"));
  succeed(project.tsc("--outDir", "plain"));
  const [bound, plain] = [project.readAll("bound"), project.readAll("plain")];
  expect(bound["greet.js"]).not.toBe(plain["greet.js"]);
  for (const extension of ["js", "js.map", "d.ts", "d.ts.map"]) {
    expect(project.read(`bound/untouched.${extension}`)).toBe(project.read(`plain/untouched.${extension}`));
  }
});

test("a stack trace through a source map names the lines and columns of the sources", () => {
  const source = [
    "interface Erased {",
    "  line: number;",
    "}",
    'function fail(reason = "a default that is long enough to move the columns after it"): never {',
    "  throw new Error(reason);",
    "}",
    'function pad(text = "another\\nlong\\ndefault") { return text; }',
    "function outer(depth = 1) {",
    "  return [pad(), depth, fail()];",
    "}",
    "outer();",
    "export {};",
  ];
  const project = linkedProject({ files: { "src/main.ts": source.join("\n") }, compilerOptions: { sourceMap: true } });
  succeed(project.tspc());
  expect(project.read("out/main.js")).toContain('fail("a default');
  const { output } = project.node("--enable-source-maps", "out/main.js");
  const frames = [...output.matchAll(/^\s+at .*main\.ts:(\d+:\d+)/gm)].map((match) => match[1]);
  expect(frames).toEqual(["5:9", "9:25", "11:1"]);
});

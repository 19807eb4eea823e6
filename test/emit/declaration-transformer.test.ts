import ts from "typescript";
import { compilers, emitWith } from "./compilers";
import { librarySources } from "./library";

describe.each(compilers)("on TypeScript $version", ({ typescript, version }) => {
  const declare = (source, settings = {}) => emitWith(typescript, { "a.ts": source }, settings)["a.d.ts"];
  const withoutComments = (text) =>
    ts.createPrinter({ removeComments: true }).printFile(ts.createSourceFile("a.d.ts", text, 99));

  test.each([{}, { removeComments: true }])("only comments are added, with %j", (settings) => {
    const annotated = emitWith(typescript, librarySources, settings)["lib.d.ts"];
    const plain = emitWith(typescript, librarySources, { ...settings, plugin: false })["lib.d.ts"];
    expect(annotated).not.toBe(plain);
    expect(withoutComments(annotated)).toBe(withoutComments(plain));
  });

  test("a file without defaults has plain tsc's bytes", () => {
    const source = `/** @param [x=1] Prose. */
export function f(/** The size. @see g */ x?: number, // trailing
  y = Date.now()) { return x ?? String(y); }
export const g = f, table = { f };`;
    const settings = { declarationMap: true };
    const plain = emitWith(typescript, { "a.ts": source }, { ...settings, plugin: false });
    expect(emitWith(typescript, { "a.ts": source }, settings)).toEqual(plain);
  });

  test("a tag's names are folded, and its prose is kept", () => {
    const source = "const N = 2;\nexport function f(/** The size. @default N * 2 */ x?: number) {}";
    expect(declare(source)).toBe(
      "export declare function f(/** The size. @noInitializer @default 4 */ x?: number): void;\n",
    );
    expect(declare(source, { removeComments: true })).toContain("f(/** @noInitializer @default 4 */ x?: number)");
  });

  test("NaN is spelled out where its name is taken", () => {
    expect(declare("export const NaN = 1;\nexport function f(x = 0 / 0) {}")).toContain("@default 0 / 0");
  });

  test.each([{}, { removeComments: true }])("CRLF output has no bare line feed, with %j", (settings) => {
    const text = emitWith(typescript, librarySources, { ...settings, newLine: "crlf" })["lib.d.ts"];
    expect(text).toContain("@default 43");
    expect(text).not.toMatch(/(?<!\r)\n/);
  });

  test("a source's own line ends do not matter", () => {
    const crlf = Object.entries(librarySources).map(([name, text]) => [name, text.replaceAll("\n", "\r\n")]);
    const expected = emitWith(typescript, librarySources)["lib.d.ts"];
    expect(emitWith(typescript, Object.fromEntries(crlf))["lib.d.ts"]).toBe(expected);
  });

  // TypeScript 7 has no outFile.
  if (typescript)
    test("an outFile carries the defaults of each module", () => {
      const ignoreDeprecations = version === "6.0" ? "6.0" : undefined;
      const settings = { outFile: "all.js", module: "amd", moduleResolution: "node10", ignoreDeprecations };
      const tagsIn = (text) => text.match(/@(default|exactly|lateBound|caller).*?\*\//gs);
      const separate = emitWith(typescript, librarySources);
      const bundled = emitWith(typescript, librarySources, settings)["all.d.ts"].replace(/^ {4}/gm, "");
      expect(tagsIn(bundled)).toEqual(tagsIn(separate["limits.d.ts"] + separate["lib.d.ts"]));
    });

  if (version !== "5.4") {
    test("isolatedDeclarations carries the defaults", () => {
      const source = `const N: number = 2;
export function f(x: number = N * 2): void {}
export const g = (x = 1, y: string = "y"): void => {};
export const o = { m(x = 3): void {} };
export class C { constructor(public x: number = 5) {} f = (x = 6): void => {}; }`;
      const text = declare(source, { isolatedDeclarations: true });
      expect(text.match(/(?<=@default )\S+/g)).toEqual(["4", "1", '"y"', "3", "5", "6"]);
    });
  }

  test.each([{}, { removeComments: true }])("declaration maps lead each name to its source, with %j", (settings) => {
    const source = `export function first(/** Size. */ alpha = 1,\n  beta = "*/", gamma?: Date) {}
export class Second { constructor(public delta = 2) {} third(/**\n * A\n * b\n */ zeta = 3, eta?: Date) {} }
export const fourth = first, fifth = 5;`;
    const files = emitWith(typescript, { "a.ts": source }, { ...settings, declarationMap: true });
    const map = new (jest.requireActual("node:module").SourceMap)(JSON.parse(files["a.d.ts.map"]));
    const text = files["a.d.ts"];
    for (const name of ["first", "alpha", "beta", "gamma", "Second", "third", "zeta", "eta", "fourth", "fifth"]) {
      const before = text.slice(0, text.search(new RegExp(`\\b${name}\\b`))).split("\n");
      const { originalLine, originalColumn } = map.findEntry(before.length - 1, before.at(-1).length);
      expect(source.split("\n")[originalLine].substr(originalColumn, name.length)).toBe(name);
    }
  });
});

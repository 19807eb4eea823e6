import { SourceMap } from "node:module";
import { compileOnSeven } from "../support/native";
import { IMPORT, macrosPackage } from "../support/macros";

const BREAK = /\r\n|[\r\n\u2028]/;

describe.each([
  ["LF", "\n"],
  ["CRLF", "\r\n"],
  ["CR", "\r"],
  ["a line separator", "\u2028"],
])("on TypeScript 7, with %s", (_name, end) => {
  const source = `${IMPORT}export function f(/** Size. */ alpha = 1, beta = 2) { return alpha; }
export const gamma = 1, delta = 2, zeta = 3;
f(); f(f(), gamma.valueOf());
named(f, {
  beta: delta.toFixed().length,
  alpha: zeta.toString().length,
}); f().toPrecision();
export function last(eta = "x") {}
`.replaceAll("\n", end);
  const compilerOptions = { sourceMap: true, declaration: true, declarationMap: true, lib: ["es2020"] };

  test.each([
    ["main.js", ["valueOf", "toFixed", "toString", "toPrecision", "last"]],
    ["main.d.ts", ["alpha", "beta", "gamma", "last", "eta?"]],
  ])("the map of %s leads each name to where it was written", (output, names) => {
    const { files, diagnostics } = compileOnSeven({ ...macrosPackage, "main.ts": source }, { compilerOptions });
    expect(diagnostics).toEqual([]);
    const map = new SourceMap(JSON.parse(files[`${output}.map`]));
    for (const name of names) {
      const before = files[output].slice(0, files[output].lastIndexOf(name)).split(BREAK);
      const { originalLine, originalColumn } = map.findEntry(before.length - 1, before.at(-1).length);
      expect(source.split(BREAK)[originalLine].slice(originalColumn)).toMatch(new RegExp(`^${name.replace("?", "")}`));
    }
  });
});

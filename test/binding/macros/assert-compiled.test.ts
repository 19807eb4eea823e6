import { assertCompiled } from "../../../dist/entries/macros";
import { buildWithMacros, printed } from "../../support/macros";

const main = (code: string) => ({ "main.ts": `import { assertCompiled } from "ts-inline-defaults/macros";\n${code}` });

test("the statement and its import leave nothing behind", () => {
  const sources = main("assertCompiled();\nconsole.log(1);");
  expect(buildWithMacros(sources).code).not.toMatch(/assertCompiled|ts-inline-defaults|void 0|^;/m);
  expect(printed(sources)).toBe("1");
});

test.each([
  ["as the body of an if", "if (Math.PI < 3) assertCompiled();\nconsole.log(1);"],
  ["between statements that would join", "const one = 1\nassertCompiled();\n[one].forEach((n) => console.log(n));"],
  ["as a value", "const run = () => assertCompiled();\nconsole.log(run() === undefined ? 1 : 0);"],
  ["in a function", "function f(n = 1) { assertCompiled(); return n; }\nconsole.log(f());"],
])("%s, it leaves the code around it as it was", (_name, code) => expect(printed(main(code))).toBe("1"));

test("it is known through a namespace, and in an excluded file", () => {
  const source = 'import * as macros from "ts-inline-defaults/macros";\nmacros.assertCompiled();\nconsole.log(1);';
  expect(printed({ "main.ts": source }, { exclude: ["main.ts"] })).toBe("1");
});

test("it cannot be passed on", () => {
  expect(buildWithMacros(main("[1].forEach(assertCompiled);")).rules).toEqual(["invalid-named-argument"]);
});

test("uncompiled, it throws and says how to set the plugin up", () => {
  expect(assertCompiled).toThrow(/assertCompiled\(\) was not compiled.*"transformProgram": true.*init --check/);
});

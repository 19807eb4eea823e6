import { build } from "../support/in-memory";
import { IMPORT, buildWithMacros, macrosPackage, printed } from "../support/macros";

const TYPE = 'import type { CallerLocation } from "ts-inline-defaults/macros";';
const WHERE = `${TYPE} function where(/** @callerLocation */ at?: CallerLocation) { return at!; }`;
const BOX = `class Box { check(/** @callerArgumentExpression this */ text = "none") { console.log(text); return this; } }
  const box = new Box(), order = { box }; let absent: Box | undefined;`;

describe("@callerLocation", () => {
  test("leaves out the keys that have no answer", () => {
    const source = `${WHERE}
class Cart { total() { return where(); } }
function free() { return where(); }
for (const at of [new Cart().total(), free(), where(), named(where, {})]) console.log(Object.entries(at).join(" "));`;
    expect(printed(source).split("\n")).toEqual([
      "file,main.ts line,3 column,36 member,total type,Cart",
      "file,main.ts line,4 column,31 member,free",
      "file,main.ts line,5 column,52",
      "file,main.ts line,5 column,61",
    ]);
  });

  test("is a new object each time that a call runs", () => {
    const source = `${WHERE} const at = () => where(); at().line = 0; console.log(at() === at(), at().line);`;
    expect(printed(source)).toBe("false 2");
  });

  test("is listed by argumentsOf, and is no default for parametersOf", () => {
    const source = `${WHERE}\nconsole.log(JSON.stringify([argumentsOf(where, {}), parametersOf(where)]));`;
    expect(JSON.parse(printed(source))).toEqual([
      [{ file: "main.ts", line: 3, column: 40 }],
      [{ name: "at", optional: true }],
    ]);
  });

  test("goes on any type that a location is assignable to, and on no other", () => {
    const accepted = ["unknown", "object", "{ line: number }", "{ member?: string }", "Partial<CallerLocation> | null"];
    accepted.push("Record<string, string | number>", "string | Readonly<CallerLocation>");
    const rejected = ["string", "Date", "{ member: string }", "{ line: string }", "{ other?: 1 }", "number[]"];
    const lines = [...accepted, ...rejected].map(
      (type, at) => `function f${at}(/** @callerLocation */ at?: ${type}) {}`,
    );
    const { diagnostics } = buildWithMacros({ "main.ts": [TYPE, ...lines].join("\n") });
    expect(diagnostics.map(({ line, rule }) => [rule, [...accepted, ...rejected][line - 2]])).toEqual(
      rejected.map((type) => ["invalid-tag", type]),
    );
    expect(diagnostics[0].message).toContain(`Give it the type 'CallerLocation', from "ts-inline-defaults/macros".`);
  });
});

describe("@callerArgumentExpression this", () => {
  test("is the text of what the function is called on", () => {
    const calls = {
      "order.box.check()": "order.box",
      'order["box"]["check"]()': 'order["box"]',
      "( absent ?? box /* none */ ).check()": "absent ?? box",
      "order?.box?.check?.()": "order?.box",
      "(box.check)!()": "box",
      "box.check('first').check()": "first\nbox.check('first')",
      "box.check.call(order.box)": "order.box",
      "named(order.box.check, {})": "order.box",
      "console.log(...argumentsOf(order.box.check, {}))": "order.box",
      "new (class extends Box { run() { this.check(); super.check(); } })().run()": "this\nsuper",
    };
    expect(printed(`${BOX} ${Object.keys(calls).join(";\n")};`)).toBe(Object.values(calls).join("\n"));
  });

  test("has no answer in a call with no receiver, also of a macro in a namespace", () => {
    const source = `import * as macros from "ts-inline-defaults/macros"; ${BOX}
      const check = box.check.bind(box); check(); macros.named(check, {});`;
    expect(printed({ "main.ts": source })).toBe("none\nnone");
  });

  test("is an error on a constructor, and @callerSupplied cannot name it", () => {
    const { rules, messages } = build(`class A { constructor(/** @callerArgumentExpression this */ text = "") {}
      m(/** @callerSupplied this */ given = false) {} }`);
    expect(rules).toEqual(["invalid-tag", "invalid-tag"]);
    expect(messages[0]).toContain("a constructor is called with no receiver");
  });
});

const PORT = `${TYPE} export interface Port {
  send(/** @callerArgumentExpression this */ on?: string, /** @callerLocation */ at?: CallerLocation): void }`;

test("both are inherited, and cross a package through its declarations", () => {
  const library = `${PORT.replace(TYPE, IMPORT.replace("named,", "type CallerLocation, named,"))}
    export class Real implements Port { send(on?: string, at?: CallerLocation) { console.log(on, at?.line); } }
    named(new Real().send, {});`;
  const { files, messages } = buildWithMacros({ "index.ts": library }, { compilerOptions: { declaration: true } });
  expect(messages).toEqual([]);
  expect(files["index.d.ts"]).toContain("import { type CallerLocation }");
  const sources = {
    ...macrosPackage,
    "node_modules/lib/index.d.ts": files["index.d.ts"],
    "node_modules/lib/index.js": files["index.js"],
    "main.ts": 'import { Real } from "lib";\nconst real = new Real(); real.send();',
  };
  expect(printed(sources)).toBe("new Real() 5\nreal 2");
});

test("both warn where they are lost or misplaced", () => {
  const { diagnostics } = buildWithMacros({
    "main.ts": `${PORT} declare const port: Port; ${WHERE.replace(TYPE, "")}
      const plain: () => unknown = where;
      const other: { send(/** @callerFilePath */ on?: string, /** @callerLocation */ at?: CallerLocation): void } = port;
      /** @callerLocation */ function stray() {}`,
  });
  expect(diagnostics.map(({ rule, line }) => [rule, line])).toEqual([
    ["lost-tag", 3],
    ["lost-tag", 4],
    ["misplaced-tag", 5],
  ]);
  expect(diagnostics[1].message).toContain("an optional parameter with @callerArgumentExpression this");
});

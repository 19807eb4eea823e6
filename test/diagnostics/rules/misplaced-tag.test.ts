import { build } from "../../support/in-memory";

test.each([
  ["/** Logs. @callerLineNumber */ function f(line = 0) {}", "a whole function"],
  ["class A {\n/**\n * @lateBound\n */\nm(x = 1) {} }", "a whole function"],
  ["interface Options { /** @callerFilePath */ file?: string }", "a property"],
  ["function f(options: { /** @lateBound */ size?: number }) {}", "a property"],
  ["function f({ /** @callerLineNumber */ line = 0 }) {}", "a destructured name"],
  ["/** @callerLineNumber */ const f = (line = 0) => line;", "something that is not a parameter"],
])("%j is on %s", (source, place) => {
  expect(build(source).diagnostics).toMatchObject([
    { rule: "misplaced-tag", severity: "warning", message: expect.stringContaining(place) },
  ]);
});

test("prose, strings and a property's @default are not reported", () => {
  const built = build(`/** Mark it @lateBound to opt out, or use \`@callerFilePath\`. */ function f() {}
    // @callerLineNumber
    const text = "/** @callerLineNumber */" + \`/** @lateBound */\`;
    interface Options { /** @default 3 */ tries?: number }`);
  expect(built.messages).toEqual([]);
});

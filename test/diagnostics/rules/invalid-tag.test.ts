import { build } from "../../support/in-memory";

test.each([
  ["/** @default */ x?: number", "has no value"],
  ["/** @default 1 2 */ x?: number", "does not start with one expression"],
  ["/** @default 1) + (2 */ x?: number", "does not start with one expression"],
  ["/** @default 1 */ x: number", "no caller can omit"],
  ["/** @lateBound */ x: number", "no caller can omit"],
  ["/** @default [] */ ...x: number[]", "rest parameter"],
  ["/** @default 1 @default 1 */ x?: number", "twice"],
  ["/** @default 1 @lateBound */ x = 1", "cannot both"],
  ["/** @default 1 */ x = Date.now()", "its initializer does not"],
  ["/** @default 0 */ x = -0", "its initializer does not"],
  ["/** @defaultValue 1 */ x?: number", "Write @default"],
  ["/** @CallerLineNumber */ x = 0", "Write @callerLineNumber"],
  ["/** @lateBinding */ x = 1", "Write @lateBound"],
  ["/** @latebound */ x = 1", "Write @lateBound"],
])("%s is an error, and is not bound", (parameter, expected) => {
  const built = build(`function f(${parameter}) {}`);
  expect(built.rules).toEqual(["invalid-tag"]);
  expect(built.messages[0]).toContain(expected);
});

test.each([
  ["a?: number /** @default 1 */, x?: number", "comes after the name 'a'"],
  ["x?: /** @default 1 */ number", "comes after the name 'x'"],
])("the stray tag in %j is an error", (parameters, expected) => {
  const built = build(`function f(${parameters}) {}`);
  expect(built.rules).toEqual(["invalid-tag"]);
  expect(built.messages[0]).toContain(expected);
});

test("prose, and code that is commented out, hold no stray tag", () => {
  const built = build(`/** @default 1 */ function f(
    // @default 1
    /* @default 1 */
    // @Default(1)
    // /** @default 1 */ old?: number,
    /* Ask me@default.org, or write \`@default\`. */ a?: { /** @default 1 */ n?: number },
    /** @default 2 */ b?: number, // @default is what the server uses
    /** @callback @callers @defined @param @example @since @type @latest @readonly */ c = () => { /* @default */ },
  ) {} /** @default 1 */ const g: (x: 1) => 1 = /* @default 1 */ x => x;`);
  expect(built.messages).toEqual([]);
});

test("other tools' tags, and TSDoc on a parameter property, are left alone", () => {
  const source =
    "class A { constructor(/** @deprecated @see b @internal */ a = 1, /** @defaultValue 2 */ readonly b = 2) {} } new A();";
  const built = build(source);
  expect(built.messages).toEqual([]);
  expect(built.code).toContain("new A(1, 2)");
});

test("control characters in a tag reach the message escaped", () => {
  const [message] = build("function f(/** @default 1 \u001b[2J\n2 */ x?: number) {}").messages;
  expect(message).toContain("'1 \\u001b[2J 2'");
});

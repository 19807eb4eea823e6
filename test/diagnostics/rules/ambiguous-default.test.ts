import { build } from "../../support/in-memory";

const L = "interface L { m(/** @default 1 */ x?: number): unknown }";

test.each([
  ["two tags", `${L} interface R { r: 1; m(/** @default 2 */ x?: number): unknown } declare const v: L | R; v.m();`],
  ["a tag and none", `interface R { r: 1; m(x?: number): unknown } ${L} declare const v: R | L; v.m();`],
  [
    "two function types",
    "type A = (/** @default 1 */ x?: number) => void; type B = (/** @default 2 */ x?: number) => void; declare const m: A | B; m();",
  ],
  [
    "the branches of a conditional",
    `${L} interface R { m(/** @default 2 */ x?: number): unknown } declare const l: L, r: R; (Date.now() ? l : r).m();`,
  ],
])("a union of %s warns and passes nothing", (_, source) => {
  const built = build(source);
  expect(built.rules).toEqual(["ambiguous-default"]);
  expect(built.code).toContain("m();");
});

test("members that agree pass their value", () => {
  const built = build(
    `${L} interface R { r: 1; m(/** @default 1 */ x?: number): unknown } declare const v: L | R | undefined; v?.m();`,
  );
  expect(built.messages).toEqual([]);
  expect(built.code).toContain("v?.m(1);");
});

describe.each([false, true])("whichever is declared first (reversed: %s)", (isReversed) => {
  const inOrder = (a, b) => (isReversed ? [b, a] : [a, b]);
  const functions = inOrder(
    "function mark(/** @callerLineNumber */ line = 0) { return line; }",
    "function repeat(times = 2) { return times; }",
  ).join("\n");
  const [a, b] = inOrder("mark", "repeat");

  test.each([
    ["a choice that is called", `(Date.now() ? ${a} : ${b})();`],
    ["a choice that is called after a `!`", `(Date.now() ? ${a} : ${b})!();`],
    ["a choice that is called after `satisfies`", `((Date.now() ? ${a} : ${b}) satisfies object)();`],
    ["a constant that holds a choice with a `!`", `const f = (Date.now() ? ${a} : ${b})!; f!();`],
    ["an array", `[${a}, ${b}].forEach((f) => f());`],
    ["a choice that is stored", `const kit = { f: Date.now() ? ${a} : ${b} };`],
    ["a function's results", `function pick() { if (Date.now()) return ${a}; return ${b}; }`],
  ])("%s of functions that disagree is reported", (_, source) => {
    expect(build(`${functions}\n${source}`).messages).toEqual([
      expect.stringMatching(
        /disagree on 'line' \(mark passes @callerLineNumber, repeat passes 2\).*\[ambiguous-default\]/,
      ),
    ]);
  });

  test("a member that lacks the parameter takes no part", () => {
    const built = build(
      `${inOrder(L, "interface R { r: 1; m(): unknown }").join("\n")} declare const v: L | R; v.m();`,
    );
    expect([built.messages, built.code]).toEqual([[], expect.stringContaining("v.m(1)")]);
  });
});

describe("a choice between a class and its subclass, whose constructors have tags", () => {
  const choose = (base, own) =>
    build(`class Base { constructor(${base}) { console.log(...arguments); } }
      class Sub extends Base { ${own} }
      new (Date.now() < 0 ? Base : Sub)();`);
  const SIZE = "/** @default 7 */ size?: number";
  const OWN = "constructor(/** @default 9 */ count?: number) { super(); console.log(count); }";

  test("is reported if they differ", () => {
    expect(choose(SIZE, OWN).rules).toEqual(["ambiguous-default"]);
  });

  test.each([
    ["the base's", SIZE, "", "7"],
    ["the subclass's", "", OWN, "9"],
  ])("binds a tag that is only %s", (_, base, own, printed) => {
    const built = choose(base, own);
    expect([built.messages, built.run().at(-1)]).toEqual([[], printed]);
  });
});

describe("two classes that look alike", () => {
  const classes = (tag) => `declare const on: boolean;
    class A { m(/** @default 1 */ x?: number) { return x; } static make() { return new A(); } }
    class B { m(/** ${tag} */ x?: number) { return x; } static make() { return new B(); } }
    const [makeA, makeB] = [() => new A(), () => new B()];
    declare const options: { a?: A; b?: B }, list: B[];`;

  test.each([
    ["what a choice constructs", "new (on ? A : B)().m();"],
    ["the same through a const", "const Kind = on ? A : B; const made = new Kind(); made.m();"],
    ["what a choice returns", "(on ? makeA : makeB)().m();"],
    ["what a choice's method returns", "(on ? A : B).make().m();"],
    ["a property and its fallback", "const { b = new A() } = options; b.m();"],
    ["the same the other way", "const { a: it = new B() } = options; it.m();"],
    ["an element and its fallback", "const [first = new A()] = list; first.m();"],
  ])("are reported as %s, unless they agree", (_, use) => {
    expect(build(`${classes("@callerLineNumber")} ${use}`).rules).not.toEqual([]);
    expect(build(`${classes("@default 1")} ${use}`).messages).toEqual([]);
  });

  test("are no concern where the result is dropped", () => {
    expect(build(`${classes("@default 2")} (on ? makeA : makeB)();`).messages).toEqual([]);
  });
});

test("a literal that looks like a library's tagged type is reported, whichever of them the checker keeps", () => {
  const built = build(
    {
      "library.d.ts": `export ${L} export declare const real: L, on: boolean;`,
      "main.ts": `import { on, real } from "./library";
        const held = { value: on ? { m: (x?: number): unknown => 0 } : real }; held.value.m();`,
    },
    { crossCheck: false },
  );
  expect(built.rules).toEqual(["ambiguous-default"]);
});

test.each([
  ["adds a tag is reported", "", ["ambiguous-default"]],
  ["repeats its base's tag is not reported", "/** @default 1 */", []],
])("a choice between a base and an heir that %s", (_, tag, rules) => {
  const built = build(`class Base { m(${tag} x?: number) {} }
    class Heir extends Base { m(/** @default 1 */ x?: number) { console.log(x); } }
    (Date.now() ? new Heir() : new Base()).m();`);
  expect(built.rules).toEqual(rules);
});

test.each([
  [
    "is handed the arguments of its merged type",
    "const relay = (...all: Parameters<typeof either>) => either(...all); relay();",
  ],
  ["is bound to a receiver", "either.bind(null)();"],
])("a choice that %s is reported", (_, use) => {
  const choice = `function sized(/** @default 1 */ size?: number) { console.log(size); }
    const either = Date.now() ? sized : (/** @callerLineNumber */ line?: number) => console.log(line);`;
  expect(build(`${choice} ${use}`, { crossCheck: false }).rules).toEqual(["ambiguous-default"]);
});

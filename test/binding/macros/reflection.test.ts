import { buildWithMacros, printed } from "../../support/macros";

const SEND = "function send(to: string, seen: string[] = [], retries = 3, /** @callerLineNumber */ line = 0) {}";
const json = (source) => JSON.parse(printed(source.replace(/=> (.*)$/, "console.log(JSON.stringify($1));")));

test("argumentsOf gives what a call passes, gaps included", () => {
  expect(json(`${SEND} => argumentsOf(send, { to: "ada" })`)).toEqual(["ada", null, 3, 2]);
});

test("a filler takes the place of each supplied value, but not of a gap", () => {
  expect(json(`${SEND} => argumentsOf(send, { to: "ada" }, "*")`)).toEqual(["ada", null, "*", "*"]);
  expect(buildWithMacros(`${SEND} argumentsOf(send, { to: "ada" }, "*");`).code).toContain('["ada", void 0, "*", "*"]');
});

test("a filler is evaluated once, and the function not at all", () => {
  const source = `let n = 0; class A { m(a = 1, b = 2) {} } const get = () => (n += 10, new A());
    => [argumentsOf(get().m, {}, ++n), n]`;
  expect(json(source)).toEqual([[1, 1], 1]);
});

test("argumentsOf binds in an excluded file, where named does not", () => {
  const source = "function f(a = 1, b = 2) {} named(f, { b: 5 }); argumentsOf(f, { b: 5 });";
  expect(buildWithMacros(source, { exclude: ["main.ts"] }).code).toContain("f(void 0, 5);\n[1, 5];");
});

test("parametersOf lists names, optionality, bound defaults and the rest", () => {
  const source = `function f(this: void, a: number, { b } = { b: 1 }, c: string | null = null, /** @lateBound */ d = 1, ...e: number[]) {} => parametersOf(f)`;
  expect(json(source)).toEqual([
    { name: "a", optional: false },
    { name: "#2", optional: true },
    { name: "c", optional: true, default: null },
    { name: "d", optional: true },
    { name: "e", optional: true, rest: true },
  ]);
});

test("parametersOf describes constructors, methods and types", () => {
  const source =
    "class A { constructor(x = 1) {} m(y = 2) {} } class B {} => [parametersOf(A), parametersOf(new A().m), parametersOf<A['m']>(), parametersOf(B)]";
  expect(json(source).map((list) => list.map((one) => one.default))).toEqual([[1], [2], [2], []]);
});

import { build } from "../../support/in-memory";

const source =
  "function f(a = 1, b = Date.now(), c: number[] = [], /** @lateBound */ d = Date.now(), e = undefined) {}";

test("the rule is off by default", () => {
  expect(build(source).messages).toEqual([]);
});

test("as an error, it reports each initializer that is neither constant nor marked late-bound", () => {
  const { diagnostics } = build(source, { rules: { "late-default": "error" } });
  expect(diagnostics.map(({ severity, message }) => `${severity} ${message}`)).toEqual([
    expect.stringMatching(/^error The default of 'b' .*'Date.now\(\)' is a call/),
    expect.stringMatching(/^error The default of 'c' .*'\[\]' is an array/),
  ]);
});

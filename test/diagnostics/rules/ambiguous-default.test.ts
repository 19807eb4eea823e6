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

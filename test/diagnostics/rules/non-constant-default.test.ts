import { build } from "../../support/in-memory";

test.each([
  ["1 + Date.now()", "'Date.now()' is a call"],
  ["2 * changing", "'changing' is not a const"],
  ["derived", "'changing' is not a const"],
  ["[1, missing]", "'missing' names nothing"],
  ["other", "'other' is not a const"],
  ["1n / 0n", "'1n / 0n' throws"],
  ["() => 1", "'() => 1' is not a literal"],
  ["true || Date.now()", "'Date.now()' is a call"],
])("the message for %s names the part that is not constant", (value, expected) => {
  const built = build(`let changing = 1; const derived = changing + 1;
    interface I { m(other: number, /** @default ${value} */ x?: unknown): void } declare const i: I; i.m(0);`);
  expect(built.rules).toEqual(["non-constant-default"]);
  expect(built.messages[0]).toContain(expected);
  expect(built.code).toContain("i.m(0);");
});

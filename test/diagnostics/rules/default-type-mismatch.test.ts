import { build } from "../../support/in-memory";

const rulesFor = (value, type) =>
  build(`enum E { A = "a" } interface I { m<T extends string>(/** @default ${value} */ x?: ${type}): void }`).rules;

test.each([
  ["null", "number"],
  ["1", "bigint"],
  ["'c'", "'a' | 'b'"],
  ["'1em'", "`${number}px`"],
  ["'b'", "E"],
  ["1", "T"],
  ["[1, 'a']", "number[]"],
  ["[1]", "[number, number]"],
  ["{}", "{ n: number }"],
  ["{ n: 'a' }", "{ n?: number }"],
  ["{ m: 1 }", "{ n?: number }"],
  ["{ n: 'a' }", "Record<string, number>"],
  ["{}", "() => void"],
  ["[]", "Set<number>"],
])("%s does not fit %s", (value, type) => {
  expect(rulesFor(value, type)).toEqual(["default-type-mismatch"]);
});

test.each([
  ["true", "boolean"],
  ["'1px'", "`${number}px`"],
  ["E.A", "E"],
  ["'a'", "T"],
  ["5", "number & { brand: 1 }"],
  ["[1, 'a', 'b']", "[number, ...string[]]"],
  ["['a']", "Iterable<string>"],
  ["{ n: [1] }", "Readonly<{ n: readonly number[]; m?: 1 }>"],
  ["{ n: 1 }", "Record<string, number>"],
  ["{ n: 1 }", "object"],
])("%s fits %s", (value, type) => {
  expect(rulesFor(value, type)).toEqual([]);
});

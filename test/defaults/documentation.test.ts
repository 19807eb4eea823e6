import { build } from "../support/in-memory";

const program = (tag, type) => `export const LIMIT = 7; interface I { m(/** @default ${tag} */ x?: ${type}): void }
  const i: I = { m: (x) => console.log(JSON.stringify(x)) }; i.m();`;

test.each([
  ["5000 (5 seconds)", "number", 5000],
  ["5000 (ms)", "number", 5000],
  ["5 * 60 seconds", "number", 300],
  ["LIMIT - 1 - the last index", "number", 6],
  ["3. It's enough", "number", 3],
  ["1.5, which is fast", "number", 1.5],
  ["10 in milliseconds", "number", 10],
  ["true if unset", "boolean", true],
  ['"a (b)" — the name', "string", "a (b)"],
  ["[1, 2] (both)\n * and more", "number[]", [1, 2]],
  ['`"utf8"`', "string", "utf8"],
  ["`LIMIT` (seven)", "number", 7],
  ["`5`", "string", "5"],
  ["`plain`", "string", "plain"],
])("@default %s passes its constant", (tag, type, value) => {
  const built = build(program(tag, type));
  expect([built.messages, built.run()]).toEqual([[], [JSON.stringify(value)]]);
});

test.each(["LIMIT - OFFSET", "5 * unknown seconds", "5 + Date.now() or so", "1, 2", "now (really)"])(
  "@default %s is not cut down to a constant",
  (tag) => {
    expect(build(program(tag, "number")).diagnostics).toMatchObject([{ severity: "error" }]);
  },
);

test.each([
  "function f(/** @default Date.now() */ at = Date.now()) {}",
  "function f(/** @default `new Date( )` (now) */ at = new Date()) {}",
  "function f(/** @default a */ b?: number): void; function f(b = a) {} let a = 1;",
])("a tag that repeats a non-constant initializer only describes it: %s", (source) => {
  const built = build(`${source}\nf();`);
  expect(built.messages).toEqual([]);
  expect(built.code).toContain("\nf();");
});

test("a description is published before its tag", () => {
  const built = build("export function f(/** Wait. @default 5 * 1000 (5 seconds) */ ms = 5000) {}", {
    compilerOptions: { declaration: true, removeComments: false },
  });
  expect(built.files["main.d.ts"]).toMatch(/Wait\.\s+\* \(5 seconds\)\s+\* @default 5000\s+\*\//);
});

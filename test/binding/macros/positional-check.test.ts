import { IMPORT, buildWithMacros, printed } from "../../support/macros";
import { namedUses } from "../../support/named-uses";

test("named has the types of the positional call, and its errors at the values", () => {
  const { diagnostics } = buildWithMacros(namedUses.files);
  expect(diagnostics.map(({ file, line, column }) => `${file}(${line},${column})`)).toEqual(namedUses.errors);
  expect(diagnostics[0]).toMatchObject({
    rule: "invalid-named-argument",
    message: expect.stringContaining(`Argument of type '"titel"' is not assignable to parameter of type '"title"'.`),
  });
});

test("a generic overload that TypeScript rejects does not give its default", () => {
  const source = `function f<T>(item: T, key: keyof T, /** @default "key" */ how?: string): string;
    function f(item: object, key: string, /** @default "text" */ how?: string): string;
    function f(_: unknown, __: unknown, how?: string) { return how!; }
    console.log(named(f, { item: { a: 1 }, key: "a" }), named(f, { item: { a: 1 }, key: "b" }));`;
  expect(printed(source)).toBe("key text");
});

test("a tag behind a callback's untyped parameter is reported, in each file, until it is annotated", () => {
  const use = (parameter) =>
    `${IMPORT}import { type Log, run } from "./main"; named(run, { onLog: (${parameter}) => log.info() });`;
  const { diagnostics } = buildWithMacros({
    "main.ts": `${IMPORT}export interface Log { info(/** @callerLineNumber */ line?: number): void }
      export function run(onLog?: (log: Log) => void, onError?: (error: Error) => void) {}
      named(run, { onError: (error) => error.message.trim() });`,
    "annotated.ts": use("log: Log"),
    "one.ts": use("log"),
    "two.ts": use("log"),
  });
  expect(diagnostics.map(({ file, rule }) => `${file} ${rule}`)).toEqual(["one.ts lost-tag", "two.ts lost-tag"]);
});

test("a tagged function that is given by name loses its tag where a positional one does", () => {
  const { diagnostics } = buildWithMacros(`function stamp(text: string, /** @callerLineNumber */ line = 0) {}
    function run<T>(plain?: (text: string) => void, tagged?: typeof stamp, kept?: T) {}
    named(run, { tagged: stamp, kept: stamp });
    named(run, { plain: stamp });`);
  expect(diagnostics).toMatchObject([{ rule: "lost-tag", line: 5, column: 25 }]);
});

test("a file that TypeScript does not check still has its values compared", () => {
  const source = `// @ts-nocheck\n${IMPORT}function f<T>(items: T[], n = 1) {} named(f, { items: [1], n: "2" });`;
  expect(buildWithMacros({ "main.ts": source }).messages).toEqual([expect.stringContaining("'n' of 'f' takes")]);
});

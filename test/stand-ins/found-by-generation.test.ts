import { build } from "../support/in-memory";

const DECLARATIONS = `
  function log(text: string, /** @callerLineNumber */ line?: number) { console.log(text, line); }
  export type Plain = (text: string, other?: number) => void;
  type Tagged = typeof log;
  const plain: Plain = () => {};
`;

/** Each loses the line where `Type` is `Plain`, and is harmless where it is `Tagged`. */
const conversions = [
  ["a getter of a literal", `const o: { f: Type } = { get f() { return log; } }; o.f("a");`],
  ["a loop over a declared variable", `let f: Type; for (f of [log]) f("a");`],
  ["a spread argument", `function use(f: Type) { f("a"); } use(...([log] as const));`],
  ["a spread into a rest parameter", `function use(...all: Type[]) { all[0]("a"); } const all = [log]; use(...all);`],
  ["a declared this", `function run(this: { f: Type }) { this.f("a"); } const o = { f: log, run }; o.run();`],
  ["Object.assign", `const o = {} as { f: Type }; Object.assign(o, { f: log }); o.f("a");`],
  ["Object.defineProperty", `const o = {} as { f: Type }; Object.defineProperty(o, "f", { value: log }); o.f("a");`],
  ["Reflect.set", `const o = {} as { f: Type }; Reflect.set(o, String("f"), log); o.f("a");`],
  ["a field's decorator", `const swap = (..._: unknown[]) => () => log; class A { @swap f!: Type; } new A().f("a");`],
  [
    "a generic class's constraint",
    `class Use<T extends Type> { constructor(readonly f: T) {} run() { this.f("a"); } } new Use(log).run();`,
  ],
];

describe.each(conversions)("a tagged function that passes through %s", (_, code) => {
  test("is reported where the new type lacks the tag", () => {
    expect(build(DECLARATIONS + code.replaceAll("Type", "Plain")).rules).toEqual(["lost-tag"]);
  });

  test("gets its tag where the new type has it", () => {
    const { rules, run } = build(DECLARATIONS + code.replaceAll("Type", "Tagged"));
    expect(rules).toEqual([]);
    expect(run()).toEqual(["a 7"]);
  });
});

test.each([
  ["a method's decorator", `const swap = (..._: unknown[]) => log; class A { @swap m(_: string) {} } new A().m("a");`],
  [
    "an undefined that is written in a call on an intersection",
    `interface I { m(/** @default 1 */ a?: number): void } class A { m(/** @default 1 */ a?: number) {} }
     const both: A & I = new A(); both.m(undefined);`,
  ],
  [
    "a type whose default is an initializer",
    `function retry(/** @default 3 */ times?: number) {} let f = (times = 3) => {}; f = retry; f();`,
  ],
  [
    "a write through a tagged view of an untagged object",
    `class A { m(_: string) {} } const a = new A(); const view: { m: Tagged } = a; view.m = log; a.m("a");`,
  ],
])("a tag that is lost through %s is reported", (_, code) => {
  expect(build(DECLARATIONS + code).rules).toEqual(["lost-tag"]);
});

const OTHER = "function other(text: string, /** @default 3 */ times?: number) {}";

test.each([
  ["spread lists", `[...[other], ...[log]][1]("a");`],
  ["a generator", `function* both() { yield other; yield log; } for (const f of both()) f("a");`],
  [
    "a test for a look-alike class",
    `class A { m(_: string, n?: number) { console.log(n); } }
     function use(o = { m: log }) { if (o instanceof A) console.log(); o.m("a"); }`,
  ],
  [
    "a list of a class and an heir that means another tag",
    `class A { m(/** @callerLineNumber */ line?: number) {} }
     class B extends A { m(/** @default 3 */ times?: number) {} }
     [new A(), new B()][1].m();`,
  ],
])("tags that are merged by %s are reported", (_, code) => {
  expect(build(DECLARATIONS + OTHER + code).rules).toEqual(["ambiguous-default"]);
});

test("a call on an intersection gets the tags of the member that has the most", () => {
  const { rules, run } = build(`
    interface Short { m: (/** @default 1 */ a?: number) => void }
    class Long { m(/** @default 1 */ a?: number, /** @default 2 */ b?: number) { console.log(a, b); } }
    const both: Short & Long = new Long();
    both.m();`);
  expect(rules).toEqual([]);
  expect(run()).toEqual(["1 2"]);
});

test("a tagged member of an intersection does not lose to a shorter one", () => {
  const { run } = build(`
    class Long { m(/** @default 1 */ a?: number) { console.log(a); } }
    const both: Long & { m(): void } = new Long();
    both.m();`);
  expect(run()).toEqual(["1"]);
});

test("a tag that is lost to a JavaScript function's @template is reported", () => {
  const files = {
    "use.js": `/** @template {import("./main").Plain} T @param {T} f */\nexport function use(f) { f("a"); }`,
    "main.ts": `import { use } from "./use"; ${DECLARATIONS} use(log);`,
  };
  expect(build(files, { compilerOptions: { allowJs: true } }).rules).toEqual(["lost-tag"]);
});

test("a tag that is lost since TypeScript exports a table's entry as any is reported", () => {
  const files = {
    "table.ts": `${DECLARATIONS} const all: Record<string, Tagged> = { log }; export default all.log;`,
    "main.ts": `import log from "./table"; log("a");`,
  };
  expect(build(files).rules).toEqual(["lost-tag"]);
});

test("a branch of a choice that is stored by defineProperty is checked", () => {
  const code = `const o = { other }; Object.defineProperty(o, "other", { value: Date.now() < 0 ? other : log });`;
  expect(build(DECLARATIONS + OTHER + code).rules).toContain("lost-tag");
});

test("a JavaScript member's tag that another part of an intersection lacks is reported", () => {
  const files = {
    "long.js": `export class Long {
      /** @param {string} text @param {number} [size] */
      m(text, /** @default 1 */ size) { console.log(text, size); } }`,
    "main.ts": `import { Long } from "./long";
      const both: { m(text: string, other?: number): void } & Long = new Long(); both.m("a");`,
  };
  expect(build(files, { compilerOptions: { allowJs: true } }).rules).toEqual(["ambiguous-default"]);
});

describe("a library", () => {
  const options = { compilerOptions: { declaration: true, allowJs: true }, crossCheck: false };

  test("is told of a JavaScript override whose tag its declarations may leave out", () => {
    const code = `
      export class Base { m(/** @callerLineNumber */ line = 0) { return line; } }
      export class Heir extends Base { m(/** @callerColumnNumber */ column = 0) { return column; } }`;
    expect(build({ "main.js": code }, options).rules).toEqual(["lost-tag"]);
  });

  test("publishes the tags in the inferred type of its default export", () => {
    const code = `export default [(/** @callerLineNumber */ line?: number) => {}][0];`;
    const { files } = build(code, { compilerOptions: { declaration: true } });
    expect(files["main.d.ts"]).toMatch(/_default: \(\s*\/\*\* @callerLineNumber/);
  });

  test("may hand out an object that inherits a tag under a class that has the same", () => {
    const code = `
      export interface Port { m(/** @default 1 */ a?: number): void }
      export class Real { m(/** @default 1 */ a?: number) { console.log(a); } }
      const fake: Port = { m(a?: number) { console.log(a); } };
      export const real: Real = fake;`;
    expect(build(code, options).rules).toEqual([]);
  });
});

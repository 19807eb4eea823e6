import { build } from "../../support/in-memory";
import { buildTagged } from "../../support/tagged";

const PLAIN = "interface Plain { info(text: string): string }";

test.each([
  ["an annotation", "const f: (text: string) => string = note;"],
  ["an optional parameter without the tag", "const f: (text: string, by?: string) => string = note;"],
  ["an assertion", "const f = note as (text: string) => string;"],
  ["an assignment", "let f = (text: string) => text; f = note;"],
  ["a result", "const make = (): ((text: string) => string) => note;"],
  ["an async result", "async function make(): Promise<(text: string) => string> { return note; }"],
  ["a callback", "const each = (f: (item: string, key: string) => void) => f('a', 'b'); each(note);"],
  ["a rest of any", "const later = (f: (...all: any[]) => void) => f('a'); later(note);"],
  ["Function", "const f: Function = note;"],
  ["a variable of type any", "const f: any = note;"],
  ["the fallback for a property of any", "const { f = note } = JSON.parse('{}');"],
  ["an object that is called as any", "const log: any = new Log(); log.info('a');"],
  ["an interface", `${PLAIN} const log: Plain = new Log();`],
  ["a nested member", `${PLAIN} const kit = { log: new Log() }; const held: { log: Plain } = kit;`],
  ["a literal's member", "const kit: { f(text: string): string } = { f: note };"],
  ["an array", `${PLAIN} const logs = [new Log()]; const all: readonly Plain[] = logs;`],
  ["a promise", `${PLAIN} const later: Promise<Plain> = Promise.resolve(0).then(() => new Log());`],
  [
    "a base's type argument",
    `${PLAIN} class Box<T> { value!: T } class Logs extends Box<Log> {} const box: { value: Plain } = new Logs();`,
  ],
  ["an heir of Array", `${PLAIN} class Logs extends Array<Log> {} const all: readonly Plain[] = new Logs();`],
  [
    "an heir of Map",
    `${PLAIN} class Logs extends Map<string, Log> {} const all: ReadonlyMap<string, Plain> = new Logs();`,
  ],
  [
    "an heir of Promise",
    `${PLAIN} interface Later extends Promise<Log> { id: 1 } const use = (a: Later): PromiseLike<Plain> => a;`,
  ],
  [
    "a target that extends Set",
    `${PLAIN} interface Plains extends ReadonlySet<Plain> {} const use = (a: Set<Log>): Plains => a;`,
  ],
  [
    "an iterable class",
    `${PLAIN} class Logs { *[Symbol.iterator]() { yield new Log(); } } const all: Iterable<Plain> = new Logs();`,
  ],
  ["a builtin's member", `${PLAIN} const use = (a: Map<string, Log>): { get(key: string): Plain | undefined } => a;`],
  ["a record", "const kit = { note }; const all: Record<string, (text: string) => string> = kit;"],
  ["a callback's own parameter", `${PLAIN} [new Log()].forEach((log: Plain) => log.info("a"));`],
  ["a constraint", `${PLAIN} const use = <T extends Plain>(log: T) => log.info("a"); use(new Log());`],
  ["an interface's @default", "const plain: { send(to: string): unknown } = port;"],
  [
    "a base class that calls its own method",
    "class A { m(_t: string) {} run() { this.m('a'); } } class B extends A { override m(_t: string, /** @callerLineNumber */ line = 0) {} }",
  ],
  [
    "an overload that lacks the parameter",
    "function f(a: 1): void; function f(a: 2, n: number): void; function f(a: number, /** @default 5 */ n?: number) {}",
  ],
  ["a spread into an array", `${PLAIN} const logs = new Set([new Log()]); const all: Plain[] = [...logs];`],
  ["apply", "note.apply(null, ['a']);"],
  ["a spread of unknown length", "const all: [string, string?] = ['a']; note(...all);"],
  ["a tagged template", "function sql(_: TemplateStringsArray, /** @callerLineNumber */ line = 0) {} sql`a`;"],
  [
    "a bare decorator",
    "function traced(_v: unknown, _c: unknown, /** @callerLineNumber */ line = 0) {} @traced class A {}",
  ],
  ["a written undefined", "port.send('a', undefined);"],
  ["an optional property", "const use = (options: { tries?: number }) => port.send('a', options.tries);"],
  [
    "a rest parameter that implements it",
    "class A implements Port { send(...all: unknown[]) { return all; } } new A().send('a');",
  ],
  ["Reflect.apply", "Reflect.apply(note, null, ['a']);"],
  [
    "an override's own default",
    "class Sub extends Log { override info(_t: string, by = 'sub') { return by; } } new Sub().info('a');",
  ],
  [
    "an argument that bind has taken",
    "function check(_ok: boolean, /** @callerArgumentExpression _ok */ text = '') {} check.bind(null, true)();",
  ],
])("a tag that is lost through %s is reported once", (_, source) => {
  expect(buildTagged(source).rules).toEqual(["lost-tag"]);
});

test.each([
  ["a type with the same tag", "const f: (text: string, /** @callerMemberName */ who?: string) => string = note;"],
  ["a type whose callers must write the argument", "const f: (text: string, by: string) => string = note;"],
  ["unknown and object", "const a: unknown = note; const b: object = new Log();"],
  ["a library's any", "console.log(note, new Log()); JSON.stringify(port);"],
  ["an any that is only tested", "const isFunction = (value: any) => typeof value === 'function'; isFunction(note);"],
  [
    "an implementation that ignores it",
    "class A implements Port { send(_to: string, _n?: number) {} } const a: { send(to: string): void } = new A();",
  ],
  [
    "an iterable that is spread",
    "class A { fill(_v: number, /** @default 0 */ _at?: number) {} *[Symbol.iterator]() { yield 1; } } const all: number[] = [...new A()];",
  ],
  ["as any", "(note as any)('a');"],
  ["satisfies", "const f = note satisfies (text: string) => string;"],
  ["a type without the method", "class A extends Log { id = 1; } const a: { id: number } = new A();"],
  [
    "an interface that is only implemented",
    `${PLAIN} class A implements Plain { info(t: string, /** @callerLineNumber */ line = 0) { return t; } }`,
  ],
  ["an argument with a fallback", "const use = (tries?: number) => port.send('a', tries ?? 1);"],
  [
    "an argument that is checked",
    "const use = (tries?: number) => (tries === undefined ? port.send('a') : port.send('a', tries));",
  ],
  [
    "a parameter with the tag itself",
    "function use(/** @default 3 */ tries?: number) { return port.send('a', tries); }",
  ],
  ["an undefined with an initializer behind it", "note('a', undefined);"],
  ["destructuring", "const { info } = new Log(); const [first] = [note];"],
  [
    "a container of its own type",
    "const all = new Map<string, Log>(); all.set('a', new Log()); const list: Iterable<Log> = [new Log()];",
  ],
  [
    "a choice with a function that lacks the parameter",
    "const all = [() => '', note]; const kit = { f: on ? () => '' : note };",
  ],
])("%s loses nothing", (_, source) => {
  expect(buildTagged(source).messages).toEqual([]);
});

describe("between two heirs of one interface", () => {
  const both = (base, first, second) =>
    `${PLAIN} ${base} interface A extends ${first} interface B extends ${second} const use = (a: A): B => a;`;
  const FLUENT = "interface Base { with(/** @callerLineNumber */ line?: number): this }";

  test("a member that both inherit loses nothing", () => {
    expect(buildTagged(both(FLUENT, "Base { a: 1 }", "Base {}")).messages).toEqual([]);
  });

  test.each([
    ["their own members", FLUENT, "Base { log: Log }", "Base { log: Plain }"],
    ["a type argument", "interface Base<T> { get(): T; self(): this }", "Base<Log> {}", "Base<Plain> {}"],
    [
      "a type argument in a constraint",
      "interface Base<T> { get<U extends T>(): U; self(): this }",
      "Base<Log> {}",
      "Base<Plain> {}",
    ],
    [
      "a mapped type",
      "interface Base { log: Log } type Bare<T> = { [K in keyof T]: Plain };",
      "Base {}",
      "Bare<Base> {}",
    ],
    [
      "a condition on this",
      "interface Base { get(): this extends { a: 1 } ? Log : Plain }",
      "Base { a: 1 }",
      "Base {}",
    ],
    [
      "a named condition on this",
      "type Choice<T> = T extends { a: 1 } ? Log : Plain; interface Base { get(): Choice<this> }",
      "Base { a: 1 }",
      "Base {}",
    ],
  ])("a tag that is lost through %s is reported", (_, base, first, second) => {
    expect(buildTagged(both(base, first, second)).rules).toEqual(["lost-tag"]);
  });
});

test("the message names the tag, where it is lost and the remedy, which compiles", () => {
  const plain = (tag) => `interface Plain { info(text: string${tag}): string }\nconst log: Plain = new Log();`;
  expect(buildTagged(plain("")).diagnostics).toMatchObject([
    {
      line: 9,
      column: 20,
      severity: "warning",
      message:
        "The @callerMemberName of 'by' in Log.info is lost here, since calls through 'Plain.info' do not pass it. Give that type an optional parameter with @callerMemberName in the same position. [lost-tag]",
    },
  ]);
  const mended = buildTagged(plain(", /** @callerMemberName */ by?: string"), 'log.info("a")');
  expect([mended.messages, mended.run()]).toEqual([[], ["main"]]);
});

test("a dependency's invalid tag is reported at the calls that need it", () => {
  const built = build({
    "node_modules/lib/index.d.ts": "export interface Clock { at(/** @default Date.now() */ time?: number): void }",
    "main.ts":
      'import type { Clock } from "lib";\nexport const a = (c: Clock) => c.at(1);\nexport const b = (c: Clock) => c.at();',
  });
  expect(built.diagnostics).toMatchObject([
    { rule: "lost-tag", line: 3, message: expect.stringContaining("'Date.now()' is a call") },
  ]);
});

test("without strictNullChecks, an optional parameter that is handed on is still noticed", () => {
  const source = "const use = (tries?: number) => port.send('a', tries);";
  expect(buildTagged(source, "0", { compilerOptions: { strict: false } }).rules).toEqual(["lost-tag"]);
});

describe("the ignore comment", () => {
  const lost = "const f: (text: string) => string = note;";
  test.each([
    ["// ts-inline-defaults-ignore lost-tag\n", []],
    ["// ts-inline-defaults-ignore lost-tag: on purpose\r\n// ts-inline-defaults-ignore default-mismatch\r\n", []],
    ["// ts-inline-defaults-ignore default-mismatch\n", ["lost-tag"]],
    ["// ts-inline-defaults-ignore lost-tag\n\n", ["lost-tag"]],
    ["const text = `\n// ts-inline-defaults-ignore lost-tag\n`; ", ["lost-tag"]],
  ])("%j leaves %j", (comment, rules) => {
    expect(buildTagged(comment + lost).rules).toEqual(rules);
  });

  test("never hides an error", () => {
    const built = buildTagged(`// ts-inline-defaults-ignore lost-tag\n${lost}`, "0", {
      rules: { "lost-tag": "error" },
    });
    expect(built.rules).toEqual(["lost-tag"]);
  });
});

test("a spread of argumentsOf delivers the tags of its callee, and no others", () => {
  const macro = 'import { argumentsOf } from "ts-inline-defaults/macros";';
  const same = buildTagged(macro, "port.send(...argumentsOf(port.send, { to: 'a' }))");
  expect([same.rules, same.run()]).toEqual([[], ["3"]]);
  const other = `${macro} function short(to: string, tries?: number) {}`;
  expect(buildTagged(other, "port.send(...argumentsOf(short, { to: 'a' }))").rules).toEqual(["lost-tag"]);
});

test.each([
  ["its own type", "quiet.say('a');", ["lost-tag"]],
  ["a third type", "const other: { say(text: string): void } = quiet; other.say('a');", ["lost-tag"]],
  ["another name", "const { say: speak } = quiet; speak('a');", ["lost-tag"]],
  [
    "a type with the parameter",
    "(quiet as { say(text: string, n?: number): void }).say('a', undefined);",
    ["lost-tag"],
  ],
  ["a bound copy", "quiet.say.bind(quiet)('a');", ["lost-tag"]],
  ["a bound copy of the tagged type", "loud.say.bind(loud)('a');", []],
  ["only the tagged type", "loud.say('a');", []],
])("an object that is given a tagged method under one type, and is called through %s", (_, call, rules) => {
  const built = build(`interface Loud { say(text: string, /** @default 3 */ times?: number): void }
    const quiet = { say(text: string) {} };
    const loud: Loud = quiet;
    loud.say = (text: string, /** @default 3 */ times?: number) => {};
    ${call}`);
  expect(built.rules).toEqual(rules);
});

describe("two parts of an intersection that tag one position", () => {
  const PARTS = `interface Sized { put(key: string, /** @default 8 */ size?: number): void }
    interface Large { put(key: string, /** @default 9 */ size?: number): void }
    interface Traced { put(key: string, /** @callerLineNumber */ line?: number): void }
    interface ById { put(id: number, /** @callerLineNumber */ line?: number): void }`;

  test.each(["Sized & Traced", "Traced & Sized"])("a call through %s passes neither tag, and warns", (type) => {
    const built = build(`${PARTS} const use = (store: ${type}) => store.put("a");`);
    expect(built.rules).toEqual(["ambiguous-default"]);
    expect(built.code).toContain('store.put("a")');
  });

  test.each([
    ["Sized & Large", '"a"', '"a", 8'],
    ["Sized & ById", '"a"', '"a", 8'],
    ["Sized & Traced", '"a", 1', '"a", 1'],
  ])("%s is no obstacle to put(%s)", (type, written, emitted) => {
    const built = build(`${PARTS} const use = (store: ${type}) => store.put(${written});`);
    expect(built.messages).toEqual([]);
    expect(built.code).toContain(`store.put(${emitted})`);
  });

  test("a class's tag beside an initializer is not passed over for an untagged part", () => {
    const built = build(`class Store { put(key: string, /** @callerLineNumber */ line = 0) { console.log(line); } }
      const store: { put(key: string, n?: number): void } & Store = new Store(); store.put("a");`);
    expect(built.rules).toEqual(["ambiguous-default"]);
  });

  test("an intersection loses the tag of its second part", () => {
    const plain = `${PARTS} interface Plain { put(key: string, n?: number): void }`;
    expect(build(`${plain} const use = (both: Plain & Traced): Plain => both;`).rules).toEqual(["lost-tag"]);
    expect(build(`${plain} const use = (both: Plain & Traced): Traced => both;`).rules).toEqual([]);
    expect(build(`${plain} const use = (both: Plain & ById): Plain => both;`).rules).toEqual([]);
  });

  test("an object loses its tag to the part that has another", () => {
    const built = build(`${PARTS} const use = (traced: Traced): Sized & Traced => traced;`);
    expect(built.rules).toEqual(["lost-tag"]);
  });
});

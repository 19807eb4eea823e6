import fs from "node:fs";
import { MANIFEST_NAME, diff } from "../../src/versioning";
import { type Files, Workspace, appWith, diffOf, open, release } from "./workspace";

const send = (value: number) => `export declare function send(/** @default ${value} */ retries?: number): void;`;
const call = (from = "lib") => `import { send } from "${from}";\nsend();`;
const changed = [{ before: "3", after: "5" }];
const stale = [{ baked: "3", current: "5" }];

describe.each<[string, object, string, string, Files?]>([
  ["a wildcard over .d.mts files", { exports: { "./*": "./dist/*" } }, "dist/a/b.d.mts", "lib/a/b.mjs"],
  ["a wildcard with an ending", { exports: { "./*.js": { types: "./t/*.d.ts" } } }, "t/a.d.ts", "lib/a.js"],
  [
    "a pattern that reopens a closed one",
    { exports: { "./a/*": null, "./a/b/*": "./b/*.js" } },
    "b/c.d.ts",
    "lib/a/b/c",
  ],
  ["a list of fallbacks", { exports: [{ worker: "./w.js" }, "./main.js"] }, "main.d.ts", "lib"],
  [
    "a versioned condition",
    { exports: { "types@>=5": "./new.d.ts", types: "./old.d.ts" } },
    "new.d.ts",
    "lib",
    { "old.d.ts": send(1) },
  ],
  [
    "typesVersions",
    { types: "index.d.ts", typesVersions: { ">=4": { "*": ["v4/*"] } } },
    "v4/mail.d.ts",
    "lib/mail",
    { "v4/index.d.ts": "export {};" },
  ],
  [
    "a folder with its own package.json",
    {},
    "t/mail.d.ts",
    "lib/mail",
    { "mail/package.json": '{ "types": "../t/mail.d.ts" }', "index.d.ts": "export {};" },
  ],
  [
    "an imports map",
    { exports: "./index.js", imports: { "#a": "./a.js" } },
    "a.d.ts",
    "lib",
    { "index.d.ts": 'export * from "#a";' },
  ],
])("%s", (_, json, file, specifier, others = {}) => {
  const files = (value: number) => ({ ...others, [file]: send(value) });

  test("shows diff and verify a changed default", () => {
    expect(diffOf(files(3), files(5), json).findings).toMatchObject(changed);
    const app = appWith(files(3), json);
    app.build(".", call(specifier));
    expect(app.verify()).toMatchObject({ checked: 1, findings: [] });
    expect(app.write("node_modules/lib", files(5)).verify().findings).toMatchObject(stale);
  });
});

describe("a dual package", () => {
  const json = { types: "legacy.d.ts", exports: { import: "./a.mjs", require: "./a.cjs" } };
  const sides = (m: number, c: number, legacy = 3) => ({
    "a.d.mts": send(m),
    "a.d.cts": send(c),
    "legacy.d.ts": send(legacy),
  });

  test.each([
    [5, 3, 3],
    [3, 5, 3],
    [3, 3, 5],
    [5, 5, 5],
  ])("gives diff one finding for %d, %d and %d", (m, c, legacy) => {
    expect(diffOf(sides(3, 3), sides(m, c, legacy), json).findings).toMatchObject(changed);
  });

  test("is verified on the caller's side, though it had only one at build time", () => {
    const app = appWith(send(3));
    app.build(".", call(), "main.cts");
    const after = (files: Files) =>
      app.replace("node_modules/lib", release("lib", "2.0.0", files, json)).verify().findings;
    expect(after(sides(5, 3, 5))).toEqual([]);
    expect(after(sides(3, 5))).toMatchObject(stale);
  });

  test("is verified on either side for a record that names none", () => {
    const app = appWith(sides(3, 3), json);
    const text = JSON.stringify(app.build(".", call()), (key, value) => (key === "sides" ? undefined : value));
    app.write("out", { [MANIFEST_NAME]: text });
    expect(app.verify().findings).toEqual([]);
    expect(app.write("node_modules/lib", sides(3, 5)).verify().findings).toMatchObject(stale);
  });
});

test("one change is one finding, however many subpaths export or copy it", () => {
  const json = { exports: { ".": "./index.js", "./a": "./a.js", "./copy": "./copy.js" } };
  const files = (value: number) => ({
    "index.d.ts": 'export * from "./a";',
    "a.d.ts": send(value),
    "copy.d.ts": send(value),
  });
  expect(diffOf(files(3), files(5), json).findings).toMatchObject([{ entry: ".", copies: ["./copy"] }]);
});

describe("a package that hands on its dependency's function", () => {
  const mid = (text: string, range = "1") => release("mid", "1.0.0", text, { dependencies: { lib: range } });
  const forward = 'export { send } from "lib";';

  test("is stale once it declares another itself", () => {
    const app = appWith(send(3)).write("node_modules/mid", mid(forward));
    app.build(".", call("mid"));
    expect(app.write("node_modules/mid", mid(send(3))).verify().findings).toEqual([]);
    expect(app.write("node_modules/mid", mid(send(5))).verify().findings).toMatchObject([
      { library: { name: "mid" }, ...stale[0] },
    ]);
    fs.rmSync(app.path("node_modules/lib"), { recursive: true });
    expect(app.verify()).toMatchObject({ findings: stale, unchecked: [] });
  });

  test("cannot pass diff when a dependency that is not installed changes its version", () => {
    const text = `${forward} export declare function close(): void;`;
    const all = new Workspace().write("a", mid(text)).write("b", mid(text)).write("c", mid(text, "2"));
    expect(diff(all.path("a"), all.path("b"), open).unchecked).toMatchObject([{ module: "lib" }, { module: "lib" }]);
    expect(() => diff(all.path("a"), all.path("c"), open)).toThrow(/'lib'.*not installed.*Install the release/);
  });
});

test("two aliases of one version stay apart, though TypeScript reads only one", () => {
  const app = appWith(send(3)).write("node_modules/twin", release("lib", "1.0.0", send(3)));
  app.build(".", `import "lib";\n${call("twin")}`);
  expect(app.write("node_modules/twin", release("lib", "2.0.0", send(5))).verify().findings).toMatchObject(stale);
});

test("a library that starts to ship its own types is verified against those", () => {
  const app = appWith({}).write("node_modules/@types/lib", release("@types/lib", "1.0.0", send(3)));
  app.build(".", call());
  expect(app.verify()).toMatchObject({ checked: 1, findings: [] });
  expect(app.write("node_modules/lib", { "index.d.ts": send(5) }).verify().findings).toMatchObject(stale);
});

describe.each([
  [
    "a recursive conditional type",
    "type R<T> = T extends unknown[] ? Box<R<T[number]>> : T extends object ? Box<R<keyof T> | R<T[keyof T]>> : { m(X): void }; interface Box<T> { get<K>(): R<T | K> }",
  ],
  ["a mapped type with computed keys", "type R<T> = { [K in T & string as `${K}`]: { m(X): void } }[T & string];"],
  [
    "a type that is only passed on",
    "type Id<A, T> = T extends string ? Pick<A, keyof A> : never; type R<T> = Id<{ m(X): void }, T>;",
  ],
  ["an indexed access", "interface All { a: { m(X): void } } type R<T extends keyof All> = All[T];"],
])("a default behind %s", (_, types) => {
  const text = (value: number) =>
    `${types.replace("X", `/** @default ${value} */ n?: number`)} export declare function make<T extends "a">(key: T): R<T>; export {};`;

  test("is found by diff and verify", () => {
    expect(diffOf(text(3), text(5)).findings).toMatchObject(changed);
    const app = appWith(text(3));
    app.build(".", 'import { make } from "lib";\nmake("a").m();');
    expect(app.verify()).toMatchObject({ checked: 1, findings: [] });
    expect(app.write("node_modules/lib", { "index.d.ts": text(5) }).verify().findings).toMatchObject(stale);
  });
});

test("a type that unfolds past the limit is refused by name", () => {
  const members = [..."abcdefgh"].map((name) => `${name}: Promise<L<[T, "${name}"]>>`);
  const levels = [1, 2, 3, 4, 5].map(
    (level) =>
      `type L${level}<T> = [${members
        .join()
        .replaceAll("L<", `L${level + 1}<`)
        .replace(/Promise<(.*?>)>/g, "$1")}];`,
  );
  const text = `${levels.join("\n")} type L6<T> = { value: T };\nexport declare const tree: L1<0>; export {};`;
  expect(() => diffOf(text, text)).toThrow(
    /index\.d\.ts: the type of tree on line 6 unfolds into more than the limit of 10000/,
  );
});

test("releases that share no declaration are refused", () => {
  expect(() => diffOf("export type A = 1;", "export type A = 1;")).toThrow(/nothing was compared/);
});

import fs from "node:fs";
import path from "node:path";
import { TsServer } from "../support/tsserver";
import { newFolder } from "../support/folders";
import { namedUses } from "../support/named-uses";
import { installedProject } from "../support/packed-install";
import { fullEntry, plainEntry } from "../support/project";
import { node, succeed } from "../support/run";
import { toolchains, tsPatchEnvironment } from "../support/toolchains";

const FROM = 'from "ts-inline-defaults/macros";';
const silent = { status: 0, output: "" };

const library = `
export function here(/** @callerFilePath */ file = "", /** @callerLineNumber */ line = 0, /** @callerColumnNumber */ column = 0) { return [file, line, column].join(":"); }
export const text = (value: unknown, /** @callerArgumentExpression value */ source = "") => JSON.stringify(source);
export interface Who { (/** @callerTypeName */ type?: string, /** @callerMemberName */ member?: string): string }
export const who: Who = (type, member) => type + "." + member;
export class Pool {
  constructor(readonly min = 1, readonly max = 8, /** @callerLineNumber */ readonly line = 0) {}
  grow(by = 1, /** @callerSupplied by */ given = false) { return this.max + by + " " + given; }
}
export function connect(host: string, port = 5432, retries = 0) { return [host, port, retries].join(); }
`;

const positions = `import { here, text } from "lib"; console.log("😀", here());\nconsole.log(here(), text("😀" +\n1));\n`;

const files = {
  "src/kit.ts": `export { named as call } ${FROM}\nexport * ${FROM}\nexport const own = 1;`,
  "src/places/lf.ts": positions,
  "src/places/crlf.ts": `\ufeff${positions.replaceAll("\n", "\r\n")}`,
  "src/own.ts":
    "function named(_: unknown, names: object) { return Object.keys(names); }\nconsole.log(named(String, { own: 1 }).join());\nexport {};",
  "src/main.ts": `import { named as n, argumentsOf, type ParameterInfo } ${FROM}
import * as macros ${FROM}
import { call, own, parametersOf } from "./kit.js";
import { Pool, connect, who } from "lib";
import "./places/lf.js"; import "./places/crlf.js"; import "./own.js";
class Explicit extends Pool { constructor() { super(); } name() { return who(); } }
class Implicit extends Pool {}
console.log(new Explicit().line, new Implicit().line, new Explicit().name(), new Pool().grow(), n(new Pool().grow, { by: 1 }));
console.log(n(connect, "db", { retries: 5 }), macros.named(connect, { host: "a" }), call(Pool, { max: own }).line);
const described: ParameterInfo[] = parametersOf(connect);
console.log(JSON.stringify([argumentsOf(connect, { host: "b" }), described[1]]));
let clock = 0;
const tick = async () => ++clock;
const later = async (host: string) => n(connect, { retries: await tick(), port: await tick(), host });
void Promise.all([later("x"), later("y")]).then((all) => console.log(all.join(" ")));
`,
};

const prints = `😀 src/places/lf.ts:1:57
src/places/lf.ts:2:17 "\\"😀\\" +\\n1"
😀 src/places/crlf.ts:1:57
src/places/crlf.ts:2:17 "\\"😀\\" +\\n1"
own
6 8 Explicit.name 9 false 9 true
db,5432,5 a,5432,0 9
[["b",5432,0],{"name":"port","optional":true,"default":5432}]
x,3,1 y,4,2`;

let published;
beforeAll(() => {
  const project = installedProject({ files: { "src/index.ts": library }, compilerOptions: { declaration: true } });
  succeed(project.tspc());
  published = {
    "node_modules/lib/package.json": '{ "name": "lib", "version": "1.0.0" }',
    "node_modules/lib/index.js": project.read("out/index.js"),
    "node_modules/lib/index.d.ts": project.read("out/index.d.ts"),
  };
});

function app(options = {}, more = {}) {
  return installedProject({ ...options, files: { ...published, ...files, ...more } });
}

function expectToRunWithoutThePackage(project) {
  fs.rmSync(project.path("node_modules/ts-inline-defaults"), { recursive: true });
  expect(project.node("out/main.js")).toEqual({ status: 0, output: prints });
}

test.each([
  ["an ES module", { type: "module" }],
  ["an ES module under verbatimModuleSyntax", { type: "module", compilerOptions: { verbatimModuleSyntax: true } }],
  ["CommonJS for ES2015", { compilerOptions: { target: "es2015" } }],
  ["CommonJS on TypeScript 5.4", { toolchain: toolchains[0] }],
  [
    "an ES module under verbatimModuleSyntax on TypeScript 5.4",
    { toolchain: toolchains[0], type: "module", compilerOptions: { verbatimModuleSyntax: true } },
  ],
])("macros and a library's caller tags compile away in %s", (_, options) => {
  const project = app(options);
  expect(project.tspc()).toEqual(silent);
  expectToRunWithoutThePackage(project);
});

const useFiles = Object.fromEntries(Object.entries(namedUses.files).map(([name, text]) => [`src/${name}`, text]));

test("the editor finds the build's errors in named, also in unsaved text", async () => {
  const plugins = [fullEntry, { name: "ts-inline-defaults/editor" }];
  const server = new TsServer(installedProject({ files: useFiles, compilerOptions: { plugins } }));
  const errorsIn = async (name) =>
    (await server.diagnostics(`src/${name}`)).map(({ start }) => `${name}(${start.line},${start.offset})`);
  try {
    for (const name of Object.keys(useFiles)) await server.open(name);
    expect([...(await errorsIn("accepted.ts")), ...(await errorsIn("rejected.ts"))]).toEqual(namedUses.errors);
    await server.replace("src/rejected.ts", "titel", "title");
    expect(await errorsIn("rejected.ts")).toEqual(namedUses.errors.slice(1));
  } finally {
    await server.close();
  }
});

test.each([
  ["TypeScript 5.4", { toolchain: toolchains[0] }],
  ["an incremental build with declarations", { compilerOptions: { incremental: true, declaration: true } }],
])("named is checked as the positional call in %s, and plain tsc finds no error of its own", (_, options) => {
  const project = installedProject({ ...options, files: useFiles });
  expect(project.tspc().output.match(/(?<=^src\/)\S+(?=: )/gm)).toEqual(namedUses.errors);
  expect(project.tsc("--incremental", "false")).toEqual(silent);
});

test("a linked install and a linked project folder give the same paths", () => {
  const project = app();
  const store = path.join(newFolder("store"), "node_modules");
  fs.renameSync(project.path("node_modules"), store);
  fs.renameSync(path.join(store, "ts-inline-defaults"), path.join(store, "renamed"));
  for (const name of ["typescript", "ts-patch", "lib"]) project.link(name, path.join(store, name));
  project.link("ts-inline-defaults", path.join(store, "renamed"));
  const elsewhere = newFolder("links");
  fs.symlinkSync(project.folder, path.join(elsewhere, "app"), "junction");
  const args = [project.path("node_modules/ts-patch/bin/tspc.js"), "-p", "app"];
  expect(node(args, { cwd: elsewhere, env: tsPatchEnvironment(project.toolchain) })).toEqual(silent);
  expectToRunWithoutThePackage(project);
});

describe("after another transformer", () => {
  /** Adds a statement, rewrites the emoji, sorts the keys of written objects, and rebuilds or drops marked calls. */
  const other = `module.exports = (program, config, { ts }) => (context) => (file) => {
    const { factory } = context;
    const visit = (original) => {
      const node = ts.visitEachChild(original, visit, context);
      if (ts.isStringLiteral(node) && node.text === "😀") return factory.createStringLiteral("😀");
      if (ts.isObjectLiteralExpression(node) && original.pos >= 0)
        return factory.updateObjectLiteralExpression(node, node.properties.toSorted((a, b) => a.name.text.localeCompare(b.name.text)));
      const mark = ts.isCallExpression(node) && node.arguments[1]?.text;
      if (mark === "rebuilt") return factory.createCallExpression(node.expression, undefined, node.arguments);
      return mark === "dropped" ? factory.createNull() : node;
    };
    const visited = ts.visitNode(file, visit);
    return factory.updateSourceFile(visited, [factory.createEmptyStatement(), ...visited.statements]);
  };`;
  const marked = (mark) =>
    `import { named } ${FROM} import { connect } from "lib"; console.log(named(connect, "${mark}", {}));`;
  const more = { "other.js": other, "src/rebuilt.ts": marked("rebuilt"), "src/dropped.ts": marked("dropped") };

  test.each([
    ["full", fullEntry, /^rebuilt,5432,0$/],
    ["plain", plainEntry, /Error: named\(\) was not compiled/],
  ])("the %s entry reads positions, text and order from the source", (_, entry, rebuilt) => {
    const project = app({ compilerOptions: { plugins: [{ transform: "./other.js" }, entry] } }, more);
    expect(project.tspc()).toEqual(silent);
    // The full entry runs before the others wherever it is listed, and so sees the call before it is rebuilt.
    expect(project.node("out/rebuilt.js").output).toMatch(rebuilt);
    expectToRunWithoutThePackage(project);
    expect(project.node("out/dropped.js").status).toBe(0);
  });
});

test("an incremental build follows moved lines and a callee's changed parameters", () => {
  const callee = (parameters) =>
    `export function f(${parameters}, /** @callerLineNumber */ line = 0) { return [a, b, line].join(); }`;
  const main = `import { named } ${FROM} import { f } from "./barrel.js";\nconsole.log(named(f, { b: 9 }), f());`;
  const project = installedProject({
    compilerOptions: { incremental: true },
    files: { "src/f.ts": callee("a = 1, b = 2"), "src/barrel.ts": 'export * from "./f.js";', "src/main.ts": main },
  });
  const rebuild = (changes) => {
    project.write(changes);
    expect(project.tspc()).toEqual(silent);
    return project.node("out/main.js").output;
  };
  expect(rebuild({})).toBe("1,9,2 1,2,2");
  expect(rebuild({ "src/main.ts": `// A new line.\n${main}` })).toBe("1,9,3 1,2,3");
  expect(rebuild({ "src/f.ts": callee("a = 5, b = 2") })).toBe("5,9,3 5,2,3");
  expect(rebuild({ "src/f.ts": callee("b = 2, a = 5") })).toBe("5,9,3 5,2,3");
  project.write({ "src/f.ts": callee("c = 2, a = 5, /** @lateBound */ bb = c").replace("[a, b,", "[a, bb,") });
  expect(project.tspc().output).toMatch(/main\.ts\(3,24\): error .* no parameter 'b'.*\[invalid-named-argument\]/);
});

test("a Jest assertion with argumentsOf keeps passing when the method gains a default", () => {
  const mailer = (
    more,
  ) => `export interface Mailer { send(to: string, /** @default 3 */ retries?: number${more}): void }
    export function welcome(mailer: Mailer) { mailer.send("ada"); }`;
  const project = installedProject({
    tools: ["jest", "@types/jest"],
    compilerOptions: { types: ["jest"] },
    files: {
      "jest.config.json": JSON.stringify({ roots: ["out"], transform: {}, cache: false, watchman: false }),
      "src/mailer.test.ts": `import { argumentsOf } ${FROM} import { type Mailer, welcome } from "./mailer.js";
        const send = jest.fn(), mailer: Mailer = { send };
        welcome(mailer);
        test("filler", () => expect(send).toHaveBeenCalledWith(...argumentsOf(mailer.send, { to: "ada" }, expect.anything())));
        test("values", () => expect(send).toHaveBeenCalledWith(...argumentsOf(mailer.send, { to: expect.any(String) })));
        test("wrong", () => expect(send).toHaveBeenCalledWith(...argumentsOf(mailer.send, { to: "bob" }, expect.anything())));
        test("by hand", () => expect(send).toHaveBeenCalledWith("ada", 3));`,
    },
  });
  const passing = (more) => {
    project.write({ "src/mailer.ts": mailer(more) });
    expect(project.tspc()).toEqual(silent);
    project.node("node_modules/jest/bin/jest.js", "-i", "--json", "--outputFile=results.json");
    const [{ assertionResults }] = JSON.parse(project.read("results.json")).testResults;
    return assertionResults.filter(({ status }) => status === "passed").map(({ title }) => title);
  };
  expect(passing("")).toEqual(["filler", "values", "by hand"]);
  expect(passing(", cc?: string, /** @default true */ urgent?: boolean")).toEqual(["filler", "values"]);
});

test("an uncompiled macro throws an error that names both ways to set up", () => {
  const source = `import { argumentsOf, named, parametersOf } ${FROM}
    for (const use of [() => named(String, {}), () => argumentsOf(String, {}), () => parametersOf(String)])
      try { use(); } catch (error) { console.log((error as Error).message); }`;
  const project = installedProject({ type: "module", files: { "src/main.ts": source } });
  succeed(project.tsc());
  expect(project.node("out/main.js").output.split("\n")).toEqual(
    ["named", "argumentsOf", "parametersOf"].map((name) =>
      expect.stringMatching(
        new RegExp(`^${name}\\(\\) was not compiled.*"transformProgram": true.*tspc.*ts-inline-defaults build`),
      ),
    ),
  );
});

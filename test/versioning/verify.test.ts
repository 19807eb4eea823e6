import fs from "node:fs";
import { MANIFEST_NAME } from "../../src/versioning";
import { IMPORT, macrosPackage } from "../support/macros";
import { Workspace, appWith, release } from "./workspace";

const send = (parameters: string) => `export declare function send(to: string, ${parameters}): void;`;
const retries = (value: number) => send(`/** @default ${value} */ retries?: number`);
const call = 'import { send } from "lib";\nsend("ada");';

function afterUpgrade(old: string, current: string, source = call) {
  const app = appWith(old);
  app.build(".", source);
  return app.replace("node_modules/lib", release("lib", "2.0.0", current)).verify();
}

test("a finding gives the call site, both values and what to rebuild", () => {
  expect(afterUpgrade(retries(3), retries(5)).findings).toMatchObject([
    {
      sites: [{ file: "main.ts", line: 2, column: 1 }],
      message: "app passes 3 for 'retries' of send, from lib 1.0.0. In lib 2.0.0 the default is 5.",
      remedy: "Rebuild app against lib 2.0.0.",
    },
  ]);
});

test.each([
  ["default-removed", send("retries?: number")],
  ["late-bound", send("/** @lateBound */ retries?: number")],
  ["value-changed", send("/** @callerLineNumber */ retries?: number")],
  ["parameter-moved", send("cc?: string, /** @default 3 */ retries?: number")],
  ["parameter-removed", send("")],
  ["declaration-gone", "export {};"],
])("%s is reported", (kind, current) => {
  expect(afterUpgrade(retries(3), current).findings).toMatchObject([{ kind, baked: "3" }]);
});

test("a value that a macro bakes in is checked, and one that a filler replaces is not", () => {
  const app = appWith(retries(3)).write(".", macrosPackage);
  const calls = [
    'named(send, { to: "" })',
    'argumentsOf(send, { to: "" })',
    "parametersOf(send)",
    'argumentsOf(send, { to: "" }, 0)',
  ];
  app.build(".", `${IMPORT}import { send } from "lib";\n${calls.join(";\n")}`);
  const { findings } = app.replace("node_modules/lib", release("lib", "2.0.0", retries(5))).verify();
  expect(findings).toMatchObject([
    { kind: "value-changed", baked: "3", sites: [{ line: 3 }, { line: 4 }, { line: 5 }] },
  ]);
});

test("a renamed or appended parameter leaves a value valid", () => {
  const current = send("/** @default 3 */ attempts?: number, cc?: string");
  expect(afterUpgrade(retries(3), current)).toMatchObject({ checked: 1, findings: [] });
});

test("a place that was passed as a file's name is stale once the parameter asks for a location", () => {
  const location = send("/** @callerLocation */ at?: { file: string }");
  expect(afterUpgrade(location, location)).toMatchObject({ checked: 1, findings: [] });
  expect(afterUpgrade(send("/** @callerFilePath */ at?: string"), location).findings).toMatchObject([
    { kind: "value-changed", baked: "@callerFilePath", current: "@callerLocation" },
  ]);
});

test("caller information outlasts its tag, and goes stale when its parameter moves", () => {
  const line = "/** @callerLineNumber */ line?: number";
  expect(afterUpgrade(send(line), send("line?: number"))).toMatchObject({ checked: 1, findings: [] });
  expect(afterUpgrade(send(line), send(`cc?: string, ${line}`)).findings).toMatchObject([
    { kind: "parameter-moved", baked: "@callerLineNumber", parameter: { position: 1, currentPosition: 2 } },
  ]);
});

test("each kind of constant that the caller's own default reads is compared", () => {
  const constants = (n: number) => `
    export declare const A = ${n}; export declare enum E { M = ${n} } export declare class C { static readonly S = ${n}; }
    export declare const O: { readonly a: { readonly "b c": ${n} }; readonly t: readonly [${n}, ${n}] };`;
  const source =
    'import { A, E, C, O } from "lib"; const B = A; function f(x = B + E.M + C.S + O.a["b c"] + O.t[1]) {} f();';
  const { findings } = afterUpgrade(constants(1), constants(2), source);
  expect(findings.map(({ kind, declaration, current }) => `${kind} ${declaration} ${current}`)).toEqual(
    ["A", "C.S", "E.M", "O.a.b c", "O.t.1"].map((name) => `constant-changed ${name} 2`),
  );
});

describe("each package is compared with the library that it resolves", () => {
  const mid = release("mid", "1.0.0", 'export * from "lib";', { dependencies: { lib: "*" } });
  const stale = (workspace: Workspace, folder?: string) =>
    workspace
      .verify(folder)
      .findings.map(({ caller, baked, current }) => [caller.name, caller.isDependency, baked, current]);

  test("in nested node_modules", () => {
    const app = appWith(retries(9)).write("node_modules/mid", mid);
    app.write("node_modules/mid/node_modules/lib", release("lib", "0.1.0", retries(3))).build("node_modules/mid", call);
    expect(app.verify()).toMatchObject({ checked: 1, findings: [] });
    fs.rmSync(app.path("node_modules/mid/node_modules"), { recursive: true });
    expect(stale(app)).toEqual([["mid", true, "3", "9"]]);
  });

  test("under pnpm, also through a re-export, and with a cycle of links", () => {
    const store = (name: string) => `node_modules/.pnpm/${name}@1/node_modules`;
    const app = new Workspace()
      .write(".", release("app", "1.0.0", {}, { dependencies: { mid: "*" } }))
      .write(`${store("mid")}/mid`, mid)
      .write(`${store("lib")}/lib`, release("lib", "1.0.0", retries(3), { dependencies: { mid: "*" } }))
      .link("node_modules/mid", `${store("mid")}/mid`)
      .link(`${store("mid")}/lib`, `${store("lib")}/lib`)
      .link(`${store("lib")}/mid`, `${store("mid")}/mid`);
    app.build(`${store("mid")}/mid`, call);
    expect(app.build(".", call.replace("lib", "mid"))?.packages).toMatchObject([
      { name: "lib", route: ["mid", "lib"] },
    ]);
    expect(stale(app.write(`${store("lib")}/lib`, { "index.d.ts": retries(5) }))).toEqual([
      ["mid", true, "3", "5"],
      ["app", false, "3", "5"],
    ]);
  });

  test.each([
    ["a workspace link", "lib"],
    ["a relative import", "../lib"],
  ])("through %s", (_, specifier) => {
    const root = new Workspace().write("packages/app", release("app", "1.0.0", {}));
    root.write("packages/lib", release("lib", "1.0.0", retries(3)));
    if (specifier === "lib") root.link("node_modules/lib", "packages/lib").link("node_modules/app", "packages/app");
    root.build("packages/app", call.replace("lib", specifier));
    root.write("packages/lib", { "index.d.ts": retries(5) });
    for (const folder of [".", "packages/app"]) expect(stale(root, folder)).toEqual([["app", false, "3", "5"]]);
  });

  test.each([
    ["an alias", "lib", "real-name"],
    ["an @types package", "@types/lib", "@types/lib"],
  ])("through %s", (_, folder, name) => {
    const app = new Workspace().write(".", release("app", "1.0.0", {}));
    app.write(`node_modules/${folder}`, release(name, "1.0.0", retries(3)));
    expect(app.build(".", call)?.packages).toMatchObject([{ name, route: [folder] }]);
    expect(stale(app.write(`node_modules/${folder}`, { "index.d.ts": retries(5) }))).toEqual([
      ["app", false, "3", "5"],
    ]);
  });
});

test("a library that is not installed is named as unchecked", () => {
  const app = appWith(retries(3));
  app.build(".", call);
  fs.rmSync(app.path("node_modules"), { recursive: true });
  expect(app.verify()).toMatchObject({ checked: 0, unchecked: [{ library: "lib", manifest: `out/${MANIFEST_NAME}` }] });
});

test("control characters in a package's version do not reach the sentences", () => {
  const app = appWith(retries(3));
  app.build(".", call);
  const [finding] = app.write("node_modules/lib", release("lib", "2\n\u001b[2J", retries(5))).verify().findings;
  expect(finding?.remedy).toBe("Rebuild app against lib 2\\u000a\\u001b[2J.");
});

test("a missing folder is refused", () => {
  expect(() => new Workspace().verify("absent")).toThrow(/absent: there is no such folder/);
});

test.each([
  ["inherited", "class Mine implements Port { send(_n?: number) {} }\nnew Mine().send();"],
  ["carried by a wrapper", 'declare const relay: (...all: Parameters<Port["send"]>) => void;\nrelay();'],
])("a library's tag that is %s is recorded under the library", (_, source) => {
  const port = (value) => `export interface Port { send(/** @default ${value} */ tries?: number): void }`;
  const { findings } = afterUpgrade(port(3), port(5), `import type { Port } from "lib";\n${source}`);
  expect(findings).toMatchObject([{ kind: "value-changed", declaration: "Port.send", baked: "3", current: "5" }]);
});

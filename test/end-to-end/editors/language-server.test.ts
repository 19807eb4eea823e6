// What only `ts-inline-defaults lsp` has to do, since tsserver does it for the plugin.
import { execFileSync } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import path from "node:path";
import { newFolder } from "../../support/folders";
import { IMPORT } from "../../support/macros";
import { installedProject } from "../../support/packed-install";
import { type Project, fullEntry, tsconfig } from "../../support/project";
import { seven } from "../../support/toolchains";
import { Editor, dressed } from "./editor";
import { LspClient, until } from "./lsp-client";

const [MAIN, LIB] = ["src/main.ts", "src/lib.ts"];
const lib = (size: number) => `export class Base { grow(size = ${size}) { return size; } }`;
const files = {
  [LIB]: lib(1),
  [MAIN]: dressed(`import { Base } from "./lib";
new Base().grow();
export class Heir extends Base { override grow(size = 1) { return size; } }`),
};
const hinted = (size: number) => [`new Base().grow(‹size: ${size}›);`];

let project: Project, client: LspClient, editor: Editor;
function start(root?: string): void {
  client = new LspClient(project, root);
  editor = new Editor(project, client);
}
beforeEach(() => void (project = installedProject({ files, toolchain: seven })));
afterEach(() => (client.child.exitCode === null ? client.stop() : undefined));

/** The TypeScript 7 processes that the server has started. */
const compilers = () =>
  execFileSync("ps", ["-A", "-o", "pid=,ppid=,args="], { encoding: "utf8" })
    .split("\n")
    .map((line) => line.trim().split(/\s+/))
    .filter(([, parent, ...args]) => Number(parent) === client.child.pid && args.includes("--api"))
    .map(([id]) => Number(id));

test("an edit on disk changes diagnostics and hints, with no word from the editor", async () => {
  start();
  await editor.open(MAIN);
  expect(await client.diagnostics(MAIN)).toEqual([]);
  project.write({ [LIB]: lib(22) });
  await until(() => client.shown(MAIN)?.[0]?.code === 990001 && client.hintRefreshes > 0);
  project.write({ [LIB]: lib(1) });
  expect(await editor.hints(MAIN)).toEqual(hinted(1));
  fs.rmSync(project.path(LIB));
  expect(await editor.hints(MAIN)).toEqual([]);
  project.write({ [LIB]: lib(1) });
  expect(await editor.hints(MAIN)).toEqual(hinted(1));
});

test("unsaved text outlasts an edit on disk, and goes with its buffer", async () => {
  start();
  await editor.open({ [MAIN]: 'import { Base } from "./lib";\nnew Base().grow();', [LIB]: lib(2) });
  expect(await editor.hints(MAIN)).toEqual(hinted(2));
  project.write({ [LIB]: lib(33) });
  expect(await editor.hints(MAIN)).toEqual(hinted(2));
  await editor.type(LIB, "2", "4");
  expect(await editor.hints(MAIN)).toEqual(hinted(4));
  await editor.type(MAIN, "new", " new");
  expect(await editor.hints(MAIN)).toEqual([` ${hinted(4)[0]}`]);
  await client.close(LIB);
  expect(await editor.hints(MAIN)).toEqual([` ${hinted(33)[0]}`]);
});

test("a closed file's diagnostics are withdrawn", async () => {
  project.write({ [LIB]: lib(2) });
  start();
  await editor.open(MAIN);
  expect(await client.diagnostics(MAIN)).toHaveLength(1);
  await editor.closeAll();
  await until(() => client.shown(MAIN)?.length === 0);
});

test("a file that was never saved is bound, and what no tsconfig compiles is passed over", async () => {
  project.write({ "scripts/loose.ts": "" });
  start();
  const text = "function f(a = 1) {}\nf();\nexport {};";
  const others = ["scripts/loose.ts", "untitled:Untitled-1", "notes.md", "../elsewhere/a.ts"];
  await editor.open(Object.fromEntries(["src/new.ts", ...others].map((name) => [name, text])));
  expect(await editor.hints("src/new.ts")).toEqual(["f(‹a: 1›);"]);
  for (const name of others) expect(await editor.hints(name)).toEqual([]);
  project.write({ "src/new.ts": text });
  await editor.type("src/new.ts", "1", "2");
  expect(await editor.hints("src/new.ts")).toEqual(["f(‹a: 2›);"]);
});

test("a tsconfig's faults are shown on it until they are mended", async () => {
  project.write({ "tsconfig.json": tsconfig({ plugins: [{ ...fullEntry, bnd: "all" }] }) });
  start();
  await editor.open(MAIN);
  await until(() => /"bnd"/.test(client.shown("tsconfig.json")?.[0]?.message as string));
  project.write({ "tsconfig.json": '{ "extends": "./gone.json" }' });
  await until(() => /gone\.json/.test(client.shown("tsconfig.json")?.[0]?.message as string));
  expect(await editor.hints(MAIN)).toEqual([]);
  project.write({ "tsconfig.json": tsconfig() });
  await until(() => client.shown("tsconfig.json")?.length === 0);
  expect(await editor.hints(MAIN)).toEqual(hinted(1));
});

test("a workspace that is opened through a link keeps the editor's addresses", async () => {
  const link = path.join(newFolder("links"), "a b#é");
  fs.symlinkSync(project.folder, link, "junction");
  start(link);
  await editor.open({ [MAIN]: `${IMPORT}import { Base } from "./lib";\nnamed(new Base().grow, { size: 1 });` });
  expect(Object.keys(await editor.renamed(MAIN, "▮size", "step"))).toEqual([LIB, MAIN]);
});

test("a rename that would break the program is refused, with the reason", async () => {
  start();
  await editor.open({
    [MAIN]: `${IMPORT}const limit = 9;
function f(size = 1, other = 2) { return Math.min(size, limit); }
class Pool { busy = 0; constructor(public max = 1, public min = 0) {} }
class Small extends Pool { override min = 0; }
named(f, { size: 2 }), named(Pool, { max: 2, min: 1 });`,
  });
  for (const name of ["", "a b", "1st", "class", "await", "arguments", "a) {}; (function (b"])
    await expect(editor.renamed(MAIN, "▮size:", name)).rejects.toThrow("cannot be the name of a parameter");
  for (const name of ["other", "limit", "Math"])
    await expect(editor.renamed(MAIN, "▮size:", name)).rejects.toThrow(`already uses the name '${name}'`);
  await expect(editor.renamed(MAIN, "▮max:", "busy")).rejects.toThrow("already has a member 'busy'");
  await expect(editor.renamed(MAIN, "▮min:", "least")).rejects.toThrow("declared in a related class");
  // These are left to TypeScript's own server.
  for (const cursor of ["▮limit =", "▮other =", "class ▮Pool"])
    expect(await editor.renamed(MAIN, cursor, "x")).toEqual({});
});

test("tsconfigs with no TypeScript, above the project or beside it, do no harm", async () => {
  const outer = newFolder("outer");
  fs.mkdirSync(path.join(outer, "example"));
  for (const folder of [".", "example"]) fs.writeFileSync(path.join(outer, folder, "tsconfig.json"), "{}");
  project = installedProject({ files, toolchain: seven, parent: outer });
  client = new LspClient(project, project.folder, outer);
  editor = new Editor(project, client);
  await editor.open({ [MAIN]: `${IMPORT}import { Base } from "./lib";\nnamed(new Base().grow, { size: 1 });` });
  expect(await client.diagnostics(MAIN)).toEqual([]);
  expect(Object.keys(await editor.renamed(MAIN, "▮size", "step"))).toEqual([LIB, MAIN]);
});

test("no other command or entry loads the protocol's library", async () => {
  start();
  await client.stop();
  fs.rmSync(project.path("node_modules/vscode-languageserver"), { recursive: true });
  expect(project.cli("build").status).toBe(0);
  expect(project.node("-e", 'require("ts-inline-defaults/editor")').status).toBe(0);
  expect(project.cli("lsp").status).toBe(2);
});

test("a faulty request is told once, and the next is answered", async () => {
  start();
  await editor.open(MAIN);
  for (let round = 0; round < 2; round++) expect(await client.request("hover", MAIN, {})).toBeNull();
  expect(client.notices.splice(0)).toHaveLength(1);
  await expect(client.request("unheardOf", MAIN, {})).rejects.toThrow("Unhandled method");
  expect(await client.hover(MAIN, { line: 999, character: 999 })).toBe("");
  await client.connection.sendNotification("textDocument/didOpen", {});
  expect(await editor.hints(MAIN)).toEqual(hinted(1));
});

test("a missing TypeScript is told once, and found when it is installed", async () => {
  fs.renameSync(project.path("node_modules/typescript"), project.path("node_modules/away"));
  start();
  await editor.open(MAIN);
  for (let round = 0; round < 2; round++) expect(await editor.hints(MAIN)).toEqual([]);
  expect(client.notices.splice(0)).toEqual([expect.stringMatching(/install/i)]);
  fs.renameSync(project.path("node_modules/away"), project.path("node_modules/typescript"));
  expect(await editor.hints(MAIN)).toEqual(hinted(1));
});

(process.platform === "win32" ? describe.skip : describe)("the compiler's process", () => {
  test("is replaced when it dies, and unsaved text is kept", async () => {
    start();
    await editor.open({ [MAIN]: 'import { Base } from "./lib";\nnew Base().grow();', [LIB]: lib(2) });
    await client.diagnostics(LIB);
    process.kill(compilers()[0]!, "SIGKILL");
    await editor.type(LIB, "2", "3");
    await until(async () => (await editor.hints(MAIN)).join() === hinted(3).join());
    client.notices.length = 0;
  });

  test("ends with the server when the editor goes without a word", async () => {
    start();
    await editor.open(MAIN);
    await editor.hints(MAIN);
    const [compiler] = compilers();
    expect(compiler).toBeDefined();
    client.child.stdin!.end();
    await once(client.child, "exit");
    const state = () => execFileSync("ps", ["-A", "-o", "pid=,stat="], { encoding: "utf8" });
    await until(() => !new RegExp(`^ *${compiler} +[^Z ]`, "m").test(state()));
  });
});

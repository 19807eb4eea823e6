// Both servers in a workspace of several tsconfigs.
import { IMPORT } from "../../support/macros";
import { installedProject } from "../../support/packed-install";
import { fullEntry, tsconfig } from "../../support/project";
import { defaultToolchain } from "../../support/toolchains";
import { Editor, dressed } from "./editor";
import { LspClient } from "./lsp-client";
import { tsserverClient } from "./tsserver-client";

const config = (entry: object, options: object, rest: object = {}) =>
  tsconfig(
    { composite: true, plugins: [{ ...fullEntry, ...entry }, { name: "ts-inline-defaults/editor" }], ...options },
    rest,
  );
const usesCore = { references: [{ path: "../core" }] };
const caller = (from: string) => dressed(`${IMPORT}import { connect } from "${from}";\nnamed(connect, { port: 2 });`);

const [CORE, INNER, APP, TOOL] = ["core/src/index.ts", "core/src/inner.ts", "app/src/main.ts", "tool/src/main.ts"];
const VIEW = "app/src/view.tsx";
const files = {
  "tsconfig.json": JSON.stringify({ files: [], references: ["core", "app", "tool"].map((path) => ({ path })) }),
  "core/tsconfig.json": config({}, {}),
  "core/package.json": JSON.stringify({ name: "core", types: "out/index.d.ts" }),
  [CORE]: dressed(`export function connect(host = "db", port = 1) {}\nexport function now(at = Date.now()) {}`),
  [INNER]: caller("./index"),
  "app/tsconfig.json": config({ rules: { "late-default": "warning" } }, { jsx: "preserve" }, usesCore),
  [APP]: `${caller("../../core/src/index")}\r\nfunction now(at = Date.now()) {}`,
  [VIEW]: "",
  "tool/tsconfig.json": config({}, {}, usesCore),
  [TOOL]: caller("core"),
};

describe.each([
  ["tsserver", "typescript"],
  ["lsp", "typescript-7"],
])("%s on %s", (server, typescript) => {
  let editor: Editor;
  beforeEach(() => {
    const project = installedProject({ files, toolchain: { ...defaultToolchain, typescript } });
    project.link("core", project.path("core"));
    editor = new Editor(project, server === "lsp" ? new LspClient(project) : tsserverClient(project));
  });
  afterEach(() => editor.client.stop());

  test("each file has its own tsconfig's rules, and sees unsaved text of another project", async () => {
    await editor.open(APP);
    await editor.open(CORE);
    expect((await editor.client.diagnostics(APP)).map(({ code }) => code)).toEqual([990007]);
    expect(await editor.client.diagnostics(CORE)).toEqual([]);
    await editor.type(CORE, "db", "cache");
    expect(await editor.hints(APP)).toEqual(['named(connect, { port: 2 }‹, host: "cache"›);']);
  });

  test.each([CORE, APP, TOOL])("a rename from %s reaches the keys of projects that are not open", async (name) => {
    await editor.open(name);
    const cursor = name === CORE ? "▮port =" : "▮port:";
    const renamed = await editor.renamed(name, cursor, "socket");
    expect(Object.keys(renamed)).toEqual([APP, CORE, INNER, TOOL]);
    expect(Object.values(renamed).join()).not.toMatch(/\bport\b/);
    expect(await editor.client.references(name, editor.locate(name, cursor))).toHaveLength(4);
  });

  test("the ignore comment is written so that JSX and templates keep their text", async () => {
    const late = "{((at = Date.now()) => at)()}";
    await editor.open({
      [VIEW]: `export default [<p\n  id=${late}>\n  ${late}\n  a\n  b ${late}</p>, \`\n$${late}\`];`,
    });
    const results: string[][] = [];
    for (const diagnostic of await editor.client.diagnostics(VIEW)) {
      const ignores = (await editor.client.fixes(diagnostic)).filter(({ title }) => title.startsWith("Ignore"));
      results.push(ignores.map(({ edits }) => edits[0]!.text));
    }
    const directive = "ts-inline-defaults-ignore late-default";
    expect(results).toEqual([[`  // ${directive}\r\n`], [`  {/* ${directive} */}\r\n`], [], []]);
  });
});

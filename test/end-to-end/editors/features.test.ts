// One table of editor behaviour, against the plugin in a real tsserver and against `ts-inline-defaults lsp`.
import { memoize } from "../../../src/base";
import { IMPORT, buildWithMacros } from "../../support/macros";
import { installedProject } from "../../support/packed-install";
import { fullEntry } from "../../support/project";
import { defaultToolchain } from "../../support/toolchains";
import { Editor, dressed } from "./editor";
import { FIXES } from "./fixes";
import { LspClient } from "./lsp-client";
import { RENAMES } from "./renames";
import { tsserverClient } from "./tsserver-client";

const [MAIN, LIB] = ["src/main.ts", "src/lib.ts"];
type Texts = Record<string, string>;

const textsOf = (source: string | { main: string; lib?: string }): Texts =>
  typeof source === "string"
    ? textsOf({ main: source })
    : { [LIB]: IMPORT + (source.lib ?? ""), [MAIN]: IMPORT + source.main };
const mapTexts = (texts: Texts, change: (text: string) => string): Texts =>
  Object.fromEntries(Object.entries(texts).map(([name, text]) => [name, change(text)]));

/** Throws on any error of TypeScript's. The servers agree, so most programs come up four times. */
const builtOnce = memoize((json: string) => buildWithMacros(JSON.parse(json), { crossCheck: false }));
const built = (texts: Texts) => builtOnce(JSON.stringify({ "main.ts": texts[MAIN], "lib.ts": texts[LIB] }));

const CONNECT = `/**
 * @param host - Where to go.
 */
export function connect(host: string, /** The 𝒳 port. */ port = 5432, retries = 0, at = Date.now()) {}`;
const USES_CONNECT = 'import { connect } from "./lib";\n';

describe.each([
  ["tsserver", "typescript-5.4"],
  ["tsserver", "typescript"],
  ["lsp", "typescript-7"],
  ["lsp", "typescript"],
])("%s on %s", (server, typescript) => {
  let editor: Editor;
  beforeAll(() => {
    const project = installedProject({
      toolchain: { ...defaultToolchain, typescript },
      compilerOptions: { plugins: [fullEntry, { name: "ts-inline-defaults/editor" }, { name: "ts-inline-defaults" }] },
      files: {
        [MAIN]: "",
        [LIB]: "",
        // With more files than calls, hints take the way that they take in a large project.
        ...Object.fromEntries([..."abcdef"].map((name) => [`src/${name}.ts`, ""])),
        "src/unopened.ts": `\uFEFF${dressed(`${IMPORT}export function saved(size = 1) { return size; }\nnamed(saved, { size: 2 });`)}`,
        "node_modules/paint/index.d.ts": `export declare function fill(/** @default 1 */ alpha?: number): void;`,
        "node_modules/paint/brush.d.ts": "export interface Brush { stroke(width?: number): void }",
      },
    });
    editor = new Editor(project, server === "lsp" ? new LspClient(project) : tsserverClient(project));
  });
  afterAll(() => editor.client.stop());

  /** Opens the texts, and gives the position of the ▮ in the main one. */
  async function cursorIn(main: string, lib = CONNECT) {
    const texts = textsOf({ main, lib });
    await editor.open(mapTexts(texts, (text) => text.replace("▮", "")));
    return editor.locate(MAIN, dressed(texts[MAIN]!));
  }
  const completions = async (main: string) => editor.client.completions(MAIN, await cursorIn(USES_CONNECT + main));
  const completed = async (main: string) => (await completions(main)).map(({ name }) => name);

  test("hints follow unsaved text, also of the callee", async () => {
    await editor.open(
      textsOf({ lib: CONNECT, main: `${USES_CONNECT}connect("😀");\nnamed(connect, "a", { port: 1 });` }),
    );
    expect(await editor.hints(MAIN)).toEqual([
      'connect("😀"‹, port: 5432, retries: 0›);',
      'named(connect, "a", { port: 1 }‹, retries: 0›);',
    ]);
    await editor.type(LIB, "5432", "6543");
    await editor.type(MAIN, '"😀"', '"😀😀"');
    expect((await editor.hints(MAIN))[0]).toBe('connect("😀😀"‹, port: 6543, retries: 0›);');
  });

  test("hints show caller information, counted in the buffer's own text", async () => {
    const lib =
      "export function log(value: unknown, /** @callerArgumentExpression value */ text = '', /** @callerColumnNumber */ column = 0) {}";
    await editor.open(textsOf({ lib, main: 'import { log } from "./lib";\nvoid "😀", log("𝒳");' }));
    const column = editor.locate(MAIN, 'log▮("').character + 1;
    expect(await editor.hints(MAIN)).toEqual([`void "😀", log("𝒳"‹, text: "\\"𝒳\\"", column: ${column}›);`]);
  });

  test("a diagnostic has its code, its place and the other declaration", async () => {
    await editor.open(textsOf(FIXES["an override with another default"]!));
    const [only, ...others] = await editor.client.diagnostics(MAIN);
    expect(others).toEqual([]);
    expect(only).toMatchObject({ code: 990001, severity: "warning", message: expect.stringContaining("Circle.draw") });
    expect(editor.marked([only!])[0]).toContain('draw(«color = "red"»)');
    expect(editor.marked(only!.related)[0]).toContain('draw(«color = "black"»)');
    await editor.type(MAIN, "red", "black");
    expect(await editor.client.diagnostics(MAIN)).toEqual([]);
  });

  test("a wrong value is reported at that value, in unsaved text", async () => {
    const lib = "export function clamp<T extends { size: number }>(item: T, max = 1) { return item; }";
    await editor.open(
      textsOf({ lib, main: 'import { clamp } from "./lib";\nnamed(clamp, { max: 2, item: { size: 1 } });' }),
    );
    expect(await editor.client.diagnostics(MAIN)).toEqual([]);
    await editor.type(MAIN, "{ size: 1 }", '"😀"');
    expect(editor.marked(await editor.client.diagnostics(MAIN))).toEqual(['named(clamp, { max: 2, item: «"😀"» });']);
  });

  test.each([
    ['con▮nect("a");', "// This call passes port = 5432, retries = 0"],
    ["export const alias = con▮nect;", "// Defaults: port = 5432, retries = 0"],
    ['named(connect, "a", { po▮rt: 1 });', /\(parameter\) port\?: number = 5432\n(```\n)?The 𝒳 port\./],
  ])("hover at %s", async (main, shown) => {
    expect(await editor.client.hover(MAIN, await cursorIn(USES_CONNECT + main))).toMatch(shown);
  });

  test("a key completes with its type, default and documentation", async () => {
    expect(await completions("named(connect, { ▮ });")).toEqual([
      { name: "host", detail: "host: string", documentation: "Where to go." },
      { name: "port", detail: "port?: number = 5432", documentation: "The 𝒳 port." },
      { name: "retries", detail: "retries?: number = 0", documentation: "" },
      { name: "at", detail: "at?: number = Date.now()", documentation: "" },
    ]);
  });

  test.each([
    ['named(connect, "😀", {▮});', "port retries at"],
    ['named(connect, "a", { port: 1, ▮ });', "retries at"],
    ['named(connect, "a", { port: 1, // The usual one.\n  ▮\n});', "retries at"],
    ['named(connect, "a", { re▮, at: 1 });', "port retries"],
    ['named(connect, "a", { po▮rt: 1 });', "port retries at"],
    ['named(connect, "a", { "▮": 1 });', "port retries at"],
    ['named(connect, "a", { port: 1, ▮', "retries at"],
    ['named(connect, "a", { port: named(Math.pow, { ▮ }) });', "x y"],
    ["argumentsOf(connect, { host: 'a', ▮ }, 0);", "port retries at"],
    ["class Pool { constructor(min = 1, { a } = { a: 1 }, ...rest: number[]) {} }\nnamed(Pool, { ▮ });", "min"],
    [
      "declare function f(id: number, a?: 1): void;\ndeclare function f(id: string, b?: 1): void;\nnamed(f, { ▮ });",
      "id a b",
    ],
    [
      "declare function f(id: number, a?: 1): void;\ndeclare function f(id: string, b?: 1): void;\nnamed(f, '', { ▮ });",
      "b",
    ],
    ["declare const pool: { drain(force?: boolean): void } | undefined;\nnamed(pool?.drain, { ▮ });", "force"],
    ["function f(value: 1, other: 2, /** @callerSupplied ▮ */ given = false) {}", "value other"],
    ["function f(value: 1, /** @callerArgumentExpression v▮ */ text = '') {}", "value this"],
  ])("completion at %j", async (main, names) => {
    expect((await completed(main)).join(" ")).toBe(names);
  });

  test.each([
    'named(connect, "a", { port: ▮ });',
    'named(connect, "a", { port: Math.max(1, ▮) });',
    'named(connect, "a", { port: Object.keys({ ▮ }).length });',
    'named(connect, "a", { /* ▮ */ });',
    'named(connect, "a", {}▮);',
    "function f(/* @▮ */ a = 1) {}",
    "function f(/** ada@▮ */ a = 1) {}",
  ])("no key or tag completes at %j", async (main) => {
    expect((await completed(main)).filter((name) => ["retries", "lateBound"].includes(name))).toEqual([]);
  });

  test.each(["function f(/** 😀 @▮ */ a = 1) {}", "function f(\n  /**\n   * @call▮\n   */\n  a = 1) {}"])(
    "tags complete at %j",
    async (main) => {
      const items = await completions(main);
      expect(items.map(({ name }) => name)).toEqual(expect.arrayContaining(["default", "lateBound", "callerLocation"]));
      expect(items.find(({ name }) => name === "callerLineNumber")?.documentation).toContain("line of the call");
    },
  );

  test("a key leads to its parameter, also in a library", async () => {
    const own = await cursorIn(`${USES_CONNECT}named(connect, "😀", { ret▮ries: 1 });`);
    expect(editor.marked(await editor.client.definitions(MAIN, own))).toEqual([
      expect.stringContaining("«retries» = 0"),
    ]);
    const foreign = await cursorIn('import { fill } from "paint";\nnamed(fill, { ▮alpha: 1 });');
    expect(editor.marked(await editor.client.definitions(MAIN, foreign))).toEqual([
      expect.stringContaining("«alpha»?"),
    ]);
    await expect(editor.client.rename(MAIN, foreign, "fresh")).rejects.toThrow("'alpha' is declared in a library");
  });

  test("a parameter that a key ties to a library's is not renamed", async () => {
    const position = await cursorIn(`import type { Brush } from "paint/brush";
class Pen { ink = 1; stroke(▮width = 1) {} }
declare const tool: Pen | Brush;
named(tool.stroke, { width: 2 });`);
    await expect(editor.client.rename(MAIN, position, "fresh")).rejects.toThrow("'width' is declared in a library");
  });

  test("references and rename reach a file that is not open, and has a byte-order mark", async () => {
    const position = await cursorIn('import { saved } from "./unopened";\nnamed(saved, { ▮size: 3 });');
    expect(editor.marked(await editor.client.references(MAIN, position))).toEqual([
      "named(saved, { «size»: 3 });",
      "export function saved(«size» = 1) { return «size»; }",
      "named(saved, { «size»: 2 });",
    ]);
    expect((await editor.renamed(MAIN, "▮size", "fresh"))["src/unopened.ts"]).toContain("named(saved, { fresh: 2 })");
  });

  test.each(Object.entries(RENAMES))("references and rename find %s", async (_, source) => {
    const marked = textsOf(source);
    const PLACE = /⟦(.*?)(?:→(.*?))?⟧/g;
    const withCursors = mapTexts(marked, (text) => text.replace(PLACE, "$1"));
    const before = mapTexts(withCursors, (text) => text.replaceAll("▮", ""));
    const after = mapTexts(marked, (text) => text.replace(PLACE, (_, __, fresh) => fresh ?? "fresh"));
    const places = Object.values(mapTexts(marked, (text) => text.replaceAll("▮", "").replace(PLACE, "«$1»")))
      .flatMap((text) => text.split("\n"))
      .filter((line) => line.includes("«"));
    await editor.open(before);
    for (const [name, text] of Object.entries(mapTexts(withCursors, dressed)))
      for (const { index } of text.matchAll(/▮/g)) {
        const position = editor.locate(name, `${text.slice(0, index).replaceAll("▮", "")}▮`);
        const renamed = editor.applied(await editor.client.rename(name, position, "fresh"));
        expect({ position, ...before, ...renamed }).toEqual({ position, ...after });
        const found = editor.marked(await editor.client.references(name, position));
        expect({ position, found }).toEqual({ position, found: places });
      }
  });

  test.each(Object.entries(FIXES))("fixes for %s", async (_, { fixes, prints, ...source }) => {
    const texts = textsOf(source);
    await editor.open(texts);
    const [diagnostic] = await editor.client.diagnostics(MAIN);
    const offered = await editor.client.fixes(diagnostic!);
    const rule = /\[([a-z-]+)\]$/.exec(diagnostic!.message)![1];
    const ignore = diagnostic!.severity === "warning" ? [`Ignore ${rule} on this line`] : [];
    expect(offered.map(({ title }) => title)).toEqual([...Object.keys(fixes), ...ignore]);
    for (const [index, { title, edits }] of offered.entries()) {
      const changed = editor.applied(edits);
      expect(Object.values(changed).join()).toContain(fixes[title] ?? `// ts-inline-defaults-ignore ${rule}\n`);
      const program = built({ ...texts, ...changed });
      expect({ title, messages: program.messages }).toEqual({ title, messages: [] });
      if (index === 0 && prints) expect(program.run().join()).toBe(prints);
    }
  });
});

test.each(Object.entries(RENAMES))("a program prints the same after renaming %s", (_, source) => {
  const [before, after] = [(old) => old, (_, fresh = "fresh") => fresh].map((choose) =>
    built(
      mapTexts(textsOf(source), (text) =>
        text.replaceAll("▮", "").replace(/⟦(.*?)(?:→(.*?))?⟧/g, (_, old, fresh) => choose(old, fresh)),
      ),
    ),
  );
  expect([...before!.messages, ...after!.messages]).toEqual([]);
  expect(after!.run()).toEqual(before!.run());
});

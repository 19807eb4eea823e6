import fs from "node:fs";
import ts from "typescript";
import { dependency } from "../support/folders";
import { installedProject } from "../support/packed-install";
import { type Files, Project, fullEntry, plainEntry } from "../support/project";
import { succeed } from "../support/run";
import { boundOutput, mailerSources } from "../support/sample-sources";
import { command, refusal } from "../cli/run-command";

const editorEntry = { name: "ts-inline-defaults/editor" };
const FULL = '{ "transform": "ts-inline-defaults", "transformProgram": true }';
const EDITOR = '{ "name": "ts-inline-defaults/editor" }';

const json = JSON.stringify;
const listing = (...plugins: unknown[]) => json({ compilerOptions: { plugins } });

function init(project: Project, ...args: string[]) {
  const { status, stdout, stderr } = command(project.folder, ["init", "--json", ...args]);
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  return JSON.parse(stdout);
}

/** The plugins that TypeScript itself reads from a tsconfig. */
function pluginsOf(project: Project, name = "tsconfig.json") {
  const host = { ...ts.sys, onUnRecoverableConfigFileDiagnostic: () => {} };
  const parsed = ts.getParsedCommandLineOfConfigFile(project.path(name), {}, host)!;
  const noInputs = 18003;
  expect(ts.getConfigFileParsingDiagnostics(parsed).filter(({ code }) => code !== noInputs)).toEqual([]);
  return parsed.options.plugins;
}

/** Sets up many tsconfigs in one run, as the references of one root, and sees that a second run changes none. */
function initAll(configs: Files, others: Files = {}) {
  const names = Object.keys(configs);
  const root = json({ files: [], references: names.map((_name, index) => ({ path: `./${index}.json` })) });
  const numbered = Object.fromEntries(names.map((name, index) => [`${index}.json`, configs[name]]));
  const project = new Project({ files: { ...numbered, ...others, "tsconfig.json": root } });
  const { projects } = init(project);
  const written = project.readAll(".");
  expect(init(project).projects.filter(({ changed }) => changed)).toEqual([]);
  expect(project.readAll(".")).toEqual(written);
  expect(written).toMatchObject({ ...others, "tsconfig.json": root });
  return (name: string) => {
    const file = `${names.indexOf(name)}.json`;
    const report = projects.find(({ tsconfig }) => tsconfig === file);
    const notes = report.notices.map(({ kind }) => kind);
    return { ...report, notes, bytes: fs.readFileSync(project.path(file)), plugins: pluginsOf(project, file) };
  };
}

describe("the text of a tsconfig", () => {
  // What init adds is between « and ».
  const spread = `{
  // Zoë's settings
  "compilerOptions": {
    "strict": true«,» // stays on this line
    /* "plugins": [] */«
    "plugins": [
      ${FULL},
      ${EDITOR}
    ]»
  }
}
`;
  const utf8 = (text: string) => Buffer.from(text);
  const utf16 = (text: string) => Buffer.from(`\ufeff${text}`, "utf16le");
  const cases: [string, string, ((text: string) => Buffer)?][] = [
    ["comments", spread],
    ["tabs", spread.replaceAll("  ", "\t")],
    ["four spaces", spread.replaceAll("  ", "    ")],
    ["CRLF line ends", spread.replaceAll("\n", "\r\n")],
    ["a byte-order mark", `\ufeff${spread}`],
    ["little-endian UTF-16", spread, utf16],
    ["big-endian UTF-16", spread, (text) => utf16(text).swap16()],
    ["a legacy code page", spread, (text) => Buffer.from(text, "latin1")],
    ["trailing commas", spread.replace("«,»", ",").replace("]»", "],»")],
    ["a no-break space before a comma", spread.replace("«,»", "\u00a0,").replace("]»", "],»")],
    ["a single line", `{ "compilerOptions": { "strict": true«, "plugins": [${FULL}, ${EDITOR}]» } }`],
    ["other plugins", `{"compilerOptions": {"plugins": [\n\t{"name": "a"}«,» // ]«\n\t${FULL},\n\t${EDITOR}»\n]}}`],
    ["an empty list", `{\n  "compilerOptions": {\n    "plugins": [«\n      ${FULL},\n      ${EDITOR}\n    »]\n  }\n}`],
    [
      "a repeated key",
      `{ "compilerOptions": {}, "compilerOptions": { "strict": true«, "plugins": [${FULL}, ${EDITOR}]» } }`,
    ],
    [
      "nothing but a comment",
      `// empty«\n{\n  "compilerOptions": {\n    "plugins": [\n      ${FULL},\n      ${EDITOR}\n    ]\n  }\n}\n»`,
    ],
  ];
  let result;
  beforeAll(() => {
    result = initAll(
      Object.fromEntries(cases.map(([name, text, to = utf8]) => [name, to(text.replace(/«[^»]*»/g, ""))])),
    );
  });

  test.each(cases.map(([name, text, to = utf8]) => [name, to(text.replace(/[«»]/g, ""))]))(
    "with %s only gains the entries",
    (name, expected) => {
      expect(result(name).bytes.toString("latin1")).toBe(expected.toString("latin1"));
      expect(result(name).plugins.slice(-2)).toEqual([fullEntry, editorEntry]);
    },
  );
});

describe("the plugins that a tsconfig has", () => {
  const both = [fullEntry, editorEntry];
  const tagged = { ...plainEntry, bind: "tagged" };
  const upgraded = [{ ...tagged, transformProgram: true }, editorEntry];
  const optedOut = { ...plainEntry, transformProgram: false };
  const misspelt = { ...fullEntry, bnid: "all" };
  const heir = (base: unknown, rest = {}) => json({ extends: base, ...rest });
  const copied = (name: string) => ({ plugins: [{ name }, ...both], notes: ["copied-plugins"] });
  const cases: [string, string, object][] = [
    ["a plain entry is upgraded", listing(tagged), { plugins: upgraded, transformer: "upgraded" }],
    ["an inherited plain entry is upgraded in a copy", heir("./plain"), { plugins: upgraded, transformer: "upgraded" }],
    ["an entry that opts out is left", listing(optedOut), { plugins: [optedOut, editorEntry], notes: ["plain-entry"] }],
    ["a bad option is noted", listing(misspelt), { plugins: [misspelt, editorEntry], notes: ["invalid-option"] }],
    ["inherited entries suffice", heir("./both.json"), { plugins: both, changed: false, editor: "inherited" }],
    ["those of a base's base are kept", heir("./middle"), copied("é")],
    ["those of the last base that has any are kept", heir(["./both", "./other", "./none"]), copied("é")],
    ["those of a package's tsconfig.json are kept", heir("@bases/folder"), copied("folder")],
    ["those of a file in a package are kept", heir("@bases/folder/strict"), copied("file")],
    ["those of a package's tsconfig field are kept", heir("field"), copied("field")],
    ["those of a package's export are kept", heir("exported/node"), copied("exported")],
    ["null inherits none", heir("./other", { compilerOptions: { plugins: null } }), { plugins: both, notes: [] }],
  ];
  let result;
  beforeAll(() => {
    result = initAll(Object.fromEntries(cases), {
      "plain.json": listing(tagged, editorEntry),
      "both.json": listing(...both),
      "other.json": listing({ name: "é" }),
      "middle.json": heir("./other.json"),
      "none.json": "{}",
      "node_modules/@bases/folder/tsconfig.json": listing({ name: "folder" }),
      "node_modules/@bases/folder/strict.json": listing({ name: "file" }),
      "node_modules/field/package.json": json({ tsconfig: "base.json" }),
      "node_modules/field/base.json": listing({ name: "field" }),
      "node_modules/exported/package.json": json({ exports: { "./node": "./configs/node.json" } }),
      "node_modules/exported/configs/node.json": listing({ name: "exported" }),
    });
  });

  test.each(cases)("%s", (name, _text, expected) => expect(result(name)).toMatchObject(expected));
});

test("references are followed through further roots and cycles, and an heir shares its base's entries", () => {
  const references = (...paths: string[]) => json({ files: [], references: paths.map((path) => ({ path })) });
  const project = new Project({
    files: {
      "tsconfig.json": references("app"),
      "app/tsconfig.json": references("./test.json", "./main.json", ".."),
      "app/main.json": json({ include: ["src"] }),
      "app/test.json": json({ extends: "./main.json" }),
    },
  });
  expect(init(project).projects).toMatchObject([
    { tsconfig: "app/main.json", transformer: "added" },
    { tsconfig: "app/test.json", transformer: "inherited", changed: false },
  ]);
});

test("a project with files of its own is set up alone, and its references are named", () => {
  const files = { "app/tsconfig.json": json({ references: [{ path: "../lib" }] }), "lib/tsconfig.json": "{}" };
  const project = new Project({ files });
  const notices = [{ kind: "references", message: expect.stringContaining("lib/tsconfig.json") }];
  expect(init(project, "-p", "app").projects).toMatchObject([{ tsconfig: "app/tsconfig.json", notices }]);
  expect(project.read("lib/tsconfig.json")).toBe("{}");
});

(process.platform === "win32" ? test.skip : test)("a link stays a link, and its target keeps its mode", () => {
  const project = new Project({ files: { "shared/real.json": "{}" } });
  fs.chmodSync(project.path("shared/real.json"), 0o660);
  fs.symlinkSync("shared/real.json", project.path("link.json"));
  init(project, "-p", "link.json");
  expect(fs.readlinkSync(project.path("link.json"))).toBe("shared/real.json");
  expect(fs.statSync(project.path("shared/real.json")).mode & 0o777).toBe(0o660);
  expect(pluginsOf(project, "shared/real.json")).toEqual([fullEntry, editorEntry]);
  expect(fs.readdirSync(project.path("shared"))).toEqual(["real.json"]);
});

describe("a refusal changes no file", () => {
  const workspace = (bad: string | Buffer) => {
    const root = json({ files: [], references: [{ path: "./good.json" }, { path: "./bad.json" }] });
    return new Project({ files: { "tsconfig.json": root, "good.json": "{}", "bad.json": bad } });
  };
  const expectRefusal = (project: Project, message: string) => {
    const before = project.readAll(".");
    expect(command(project.folder, ["init"])).toEqual(refusal(message));
    expect(project.readAll(".")).toEqual(before);
  };

  test.each([
    ["bad.json(2,9): It is not valid JSON (comma expected)", '{\n "a": 1 "b": 2 }'],
    ["It is not an object", "[]"],
    ["UTF-16 without a byte-order mark", Buffer.from("{}", "utf16le")],
    [`"compilerOptions" is not an object`, json({ compilerOptions: [] })],
    [`"plugins" is not a list`, json({ compilerOptions: { plugins: {} } })],
    [`It extends "absent", which was not found`, json({ extends: "absent" })],
    ["leads back to itself", json({ extends: "./bad" })],
    [`It references "gone", which does not exist`, json({ files: [], references: [{ path: "gone" }] })],
  ])("%s", (message, bad) => expectRefusal(workspace(bad), message));

  // Root may write to any file.
  (process.getuid?.() === 0 ? test.skip : test)("a read-only tsconfig", () => {
    const project = workspace("{}");
    fs.chmodSync(project.path("bad.json"), 0o444);
    expectRefusal(project, "bad.json: It cannot be written");
  });

  test("no tsconfig", () => {
    const project = new Project();
    fs.rmSync(project.path("tsconfig.json"));
    expectRefusal(project, `Create one with "npx tsc --init"`);
  });
});

describe("the next steps", () => {
  const stepsWith = (versions: Record<string, string>, others: Files = {}) => {
    const manifests = Object.entries(versions).map(([name, version]) => [
      `node_modules/${name}/package.json`,
      json({ version }),
    ]);
    const files = { ...Object.fromEntries(manifests), "package.json": json({ devDependencies: versions }), ...others };
    return Object.fromEntries(init(new Project({ files })).steps.map(({ topic, message }) => [topic, message]));
  };

  test.each([
    [{}, "No TypeScript is installed"],
    [{ typescript: "5.3.3" }, "5.3.3 is too old"],
    [{ typescript: "7.0.2" }, "or 7.1 or later (npm install --save-dev typescript@latest)"],
    [{ typescript: "5.9.3" }, "--save-dev ts-patch@3."],
    [{ typescript: "5.9.3", "ts-patch": "4.0.1" }, "needs ts-patch 3, not 4.0.1"],
    [{ typescript: "6.0.3" }, "--save-dev ts-patch."],
    [{ typescript: "6.0.3", "ts-patch": "3.3.0" }, 'Build with "npx tspc"'],
  ])("with %j say: %s", (versions, text) => expect(stepsWith(versions).build).toContain(text));

  test.each([
    [{ "pnpm-lock.yaml": "" }, 'pnpm add --save-dev ts-patch. Then build with "pnpm exec tspc"'],
    [{ "bun.lock": "" }, 'bun add --dev ts-patch. Then build with "bunx tspc"'],
    [
      { "package.json": json({ packageManager: "yarn@4.1.0" }) },
      'yarn add --dev ts-patch. Then build with "yarn tspc"',
    ],
  ])("speak the package manager that %j shows", (files, text) => {
    expect(stepsWith({ typescript: "6.0.3" }, files).build).toContain(text);
  });

  test("do not offer ts-patch for an alias of TypeScript 6", () => {
    const alias = {
      "node_modules/typescript/package.json": json({ name: "@typescript/typescript6", version: "6.0.2" }),
    };
    expect(stepsWith({ "ts-patch": "4.0.1" }, alias).build).toMatch(/^Build with "npx ts-inline-defaults build"/);
  });

  test("do not replace a tsc that only checks types", () => {
    const files = { "tsconfig.json": json({ compilerOptions: { noEmit: true } }) };
    expect(stepsWith({ typescript: "6.0.3" }, files).build).toContain("can stay");
  });

  test("add --build where the tsconfig has references", () => {
    const files = {
      "node_modules/typescript/package.json": json({ version: "6.0.3" }),
      "tsconfig.json": json({ files: [], references: [{ path: "lib" }] }),
      "lib/tsconfig.json": "{}",
    };
    const message = expect.stringContaining('"npx tspc --build"');
    expect(init(new Project({ files })).steps).toContainEqual({ topic: "build", message });
  });

  test("cover the tools that the project declares, and no others", () => {
    expect(stepsWith({ typescript: "6.0.3", jest: "30.0.0", vitest: "4.0.0", "@swc/cli": "1.0.0" })).toEqual({
      install: expect.stringContaining("--save-dev ts-inline-defaults"),
      build: expect.stringContaining("tspc"),
      jest: expect.stringContaining(String.raw`ts-jest, and set transform: { "\\.tsx?$": "ts-inline-defaults/jest" }`),
      vitest: expect.stringContaining("ts-inline-defaults/vite"),
      swc: expect.stringContaining("gets no defaults"),
      editor: expect.stringContaining("Use Workspace Version"),
      check: expect.stringContaining("init --check"),
    });
  });

  test("on TypeScript 7 say what replaces ts-patch, ts-jest and the editor plugin", () => {
    expect(stepsWith({ typescript: "7.1.2", "ts-patch": "4.0.1", "ts-jest": "29.4.0" })).toMatchObject({
      build: expect.stringContaining('Build with "npx ts-inline-defaults build"'),
      jest: expect.stringContaining('transformer: "@swc/jest"'),
      editor: expect.stringContaining("ts-inline-defaults lsp"),
    });
  });
});

test.each([
  ["typescript-5.4", [editorEntry, { name: "ts-inline-defaults" }]],
  ["typescript-5.9", [editorEntry]],
  ["typescript", [editorEntry]],
  ["typescript-7", [editorEntry]],
])("what `tsc --init` of %s writes is set up without loading a compiler, and still compiles", (typescript, names) => {
  const files = {
    "src/main.ts": "export const answer = 42;",
    "list.cjs": 'process.on("exit", () => console.log(Object.keys(require.cache).join("\\n")));',
  };
  const project = installedProject({ files, type: "module", toolchain: { typescript, tsPatch: "ts-patch-3" } });
  fs.rmSync(project.path("tsconfig.json"));
  succeed(project.tsc("--init"));
  const before = project.read("tsconfig.json");

  const printed = succeed(project.node("-r", "./list.cjs", "node_modules/ts-inline-defaults/dist/cli/main.js", "init"));
  expect(printed).toMatch(/^tsconfig.json: updated\n.*Next steps.*jsonc-parser/s);
  expect(printed).not.toContain(dependency(typescript));

  const after = project.read("tsconfig.json");
  expect(ts.parseConfigFileTextToJson("", after).config.compilerOptions.plugins).toEqual([fullEntry, ...names]);
  expect(after.replace(/\n +"plugins": \[[^\]]*\],?/, "").replaceAll(",", "")).toBe(before.replaceAll(",", ""));
  expect(project.tsc("--noEmit", "--lib", "es5")).toEqual({ status: 0, output: "" });
});

test("tspc binds calls after init has upgraded a pair of plain entries", () => {
  const plugins = [plainEntry, { ...plainEntry, afterDeclarations: true }];
  const project = installedProject({ files: mailerSources, compilerOptions: { plugins, declaration: true } });
  expect(init(project).projects).toMatchObject([{ transformer: "upgraded" }]);
  expect(project.tspc()).toEqual({ status: 0, output: "" });
  expect(succeed(project.node("out/main.js"))).toBe(boundOutput);
  expect(project.read("out/mailer.d.ts").match(/@default "Hello"/g)).toHaveLength(1);
});

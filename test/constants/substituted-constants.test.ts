import { Workspace } from "../../src/project/rewriting/workspace";
import { isCurrent } from "../../src/project/live/disk-record";
import { build, execute } from "../support/in-memory";
import { type Files, type Project, linkedProject } from "../support/project";

const SOURCES = {
  "src/config.ts": "export const TIMEOUT = 5000; export const LIMITS = { retries: 3 } as const;",
  "src/barrel/index.ts": 'export { TIMEOUT as DELAY } from "../config";',
  "src/other.ts": "export const OTHER = 7;",
  "src/main.ts": `import { DELAY } from "./barrel"; import { OTHER } from "./other";
    function wait(ms = DELAY) { return ms; } function rest(n = OTHER) { return n; }
    console.log(wait(), rest());`,
};

const opened: Workspace[] = [];
afterEach(() => opened.splice(0).forEach((workspace) => workspace.close()));

function open(files: Files) {
  const project = linkedProject({ files: { ...SOURCES, ...files } });
  const workspace = new Workspace(project.folder, undefined);
  opened.push(workspace);
  const lastLine = () => workspace.rewrite(project.path("src/main.ts"))?.output?.code.split("\n").at(-1)?.trim();
  return { project, workspace, lastLine };
}

const [LEFT, BOUND] = ["console.log(wait(), rest(7));", "console.log(wait(5000), rest(7));"];

describe("a test that the tsconfig does not list", () => {
  test.each([
    'jest.mock("../src/config", () => ({}));',
    "vi.mock('../src/barrel/index.js');",
    'vi.doMock(import("../src/barrel"), () => ({}));',
    'jest.mock<typeof import("../src/config")>("../src/config");',
    'jest.unstable_mockModule("../out/config.js", () => ({}));',
    't.mock.module("@/config", {});',
    'jest.spyOn(config, "TIMEOUT", "get");',
    'jest.replaceProperty(barrel, "DELAY", 1);',
  ])("keeps only its own constant with the callee: %s", (text) => {
    expect(open({ "test/wait.test.js": text }).lastLine()).toBe(LEFT);
  });

  test.each([
    ["mocks another module of the same name", { "test/a.test.js": 'jest.mock("./config");' }],
    ["has its mock in a comment", { "test/a.test.js": '// jest.mock("../src/config");' }],
    ["is an earlier build's output", { "out/a.test.js": 'jest.mock("@/config");' }],
  ])("changes nothing if it %s", (_, files) => expect(open(files).lastLine()).toBe(BOUND));

  test("may mock any module if it computes the specifier", () => {
    const { project } = open({ "test/a.test.js": "jest.doMock(name);" });
    project.tspc();
    expect(project.read("out/main.js")).toContain("console.log(wait(), rest());");
  });

  test("counts by its place in __mocks__", () => {
    expect(open({ "src/__mocks__/config.js": "exports.TIMEOUT = 1;" }).lastLine()).toBe(LEFT);
  });

  test("is noticed when it comes and goes", () => {
    const { project, workspace, lastLine } = open({});
    expect(lastLine()).toBe(BOUND);
    project.write({ "test/a.test.js": 'jest.mock("../src/config");' });
    workspace.reportChange(project.path("test/a.test.js"), "created");
    expect(lastLine()).toBe(LEFT);
    project.write({ "test/a.test.js": "" });
    workspace.detectChanges();
    expect(lastLine()).toBe(BOUND);
  });

  test("outdates stored bindings only when its mocks change", () => {
    const { project, workspace, lastLine } = open({ "test/a.test.js": "" });
    lastLine();
    const stamps = workspace.projects().flatMap((one) => one.stamps());
    project.write({ "test/a.test.js": "expect(1).toBe(1);" });
    expect(stamps.every(isCurrent)).toBe(true);
    project.write({ "test/a.test.js": 'jest.mock("../src/config");' });
    expect(stamps.every(isCurrent)).toBe(false);
  });

  test("is named by explain", () => {
    const { project } = open({ "test/a.test.js": 'jest.mock("../src/config");' });
    expect(project.cli("explain", "src/main.ts").output).toContain("'DELAY' reads a constant that a test's mock may");
  });
});

describe("with its module replaced", () => {
  function runMocked(source: string) {
    const built = build({
      "config.ts": "export const TIMEOUT = 5000;",
      "a.test.ts": 'export {}; declare const vi: { mock(name: string): void }; vi.mock("./config");',
      "main.ts": `import { TIMEOUT } from "./config"; ${source}`,
    });
    expect(built.rules).toEqual([]);
    return execute({ ...built.files, "config.js": "exports.TIMEOUT = 1;" });
  }

  test.each([
    ["an initializer", "const HALF = TIMEOUT / 2; function f(x = HALF * 2) { return x; } console.log(f());"],
    [
      "an initializer with an equal tag",
      "function f(/** @default TIMEOUT */ x = TIMEOUT) { return x; } console.log(f());",
    ],
    [
      "an override that agrees with its base until then",
      "class A { m(x = 5000) { return x; } } class B extends A { override m(x = TIMEOUT) { return x; } } const a: A = new B(); console.log(a.m());",
    ],
  ])("%s gives the mock's value", (_, source) => expect(runMocked(source)).toEqual(["1"]));

  test("a tag still gives the declared value", () => {
    expect(runMocked("function f(/** @default TIMEOUT */ x?: number) { return x; } console.log(f());")).toEqual([
      "5000",
    ]);
  });
});

describe("a condition in a package.json", () => {
  const MAIN = "function level(value = LEVEL) { return value; } console.log(level());";
  const LIBRARY = {
    "node_modules/settings/index.d.ts": 'export { LEVEL } from "./level";',
    "node_modules/settings/level.d.ts": 'export declare const LEVEL = "warn";',
    "node_modules/settings/index.js": 'exports.LEVEL = "warn";',
    "node_modules/settings/debug.js": 'exports.LEVEL = "debug";',
    "src/main.ts": `import { LEVEL } from "settings"; ${MAIN}`,
  };
  const exporting = (exports: object) => ({
    ...LIBRARY,
    "node_modules/settings/package.json": JSON.stringify({ name: "settings", exports }),
  });

  function built(files: Files): Project {
    const project = linkedProject({ files });
    expect(project.tspc().status).toBe(0);
    return project;
  }

  test.each([
    ["exports", exporting({ types: "./index.d.ts", development: "./debug.js", default: "./index.js" })],
    [
      "a pattern of imports, behind a re-export",
      {
        "package.json": JSON.stringify({ imports: { "#*": { development: "./out/dev/*.js", default: "./out/*.js" } } }),
        "src/level.ts": 'export const LEVEL = "warn";',
        "src/dev/level.ts": 'export const LEVEL = "debug";',
        "src/all.ts": 'export * from "#level";',
        "src/main.ts": `import { LEVEL } from "./all"; ${MAIN}`,
      },
    ],
  ])("picks the constant when the program runs: %s", (_, files) => {
    const project = built(files);
    expect(project.node("out/main.js").output).toBe("warn");
    expect(project.node("--conditions", "development", "out/main.js").output).toBe("debug");
  });

  test("that only names the types picks nothing", () => {
    const project = built(exporting({ ".": { types: "./index.d.ts", default: "./index.js" } }));
    expect(project.read("out/main.js")).toContain('level("warn")');
  });
});

import fs from "node:fs";
import type { Project } from "../../support/project";
import { succeed } from "../../support/run";
import { isOldest } from "../tool-project";
import { type JestRun, jestProject, runJest, show } from "./run-jest";

const mailerType = (retries) =>
  `export interface Mailer { send(to: string, /** @default ${retries} */ retries?: number): string }\n`;

const files = {
  "src/mailer-type.ts": mailerType(3),
  "src/mailer.ts": `import type { Mailer } from "./mailer-type.js";
export const mailer: Mailer = { send: (to, retries) => to + " " + retries };
export function count(_name: string, _greeting = "Hello") { return "real"; }
export function where(/** @callerFilePath */ file = "", /** @callerLineNumber */ line = 0) { return file + ":" + line; }
`,
  "src/notify.ts": `import { mailer } from "./mailer.js";
export function notify(urgent: boolean) {
  if (urgent) {
    return mailer.send("boss");
  }
  return mailer.send("ada");
}
`,
  "src/marked.ts": `\uFEFFimport { mailer } from "./mailer.js";\nexport const marked = mailer.send("mark");\n`,
  "src/script.ts": `#!/usr/bin/env node\nimport { mailer } from "./mailer.js";\nexport const script = mailer.send("script");\n`,
  "test/calls.test.ts": `import { argumentsOf, named } from "ts-inline-defaults/macros";
import { mailer, where } from "../src/mailer.js";
import { marked } from "../src/marked.js";
import { notify } from "../src/notify.js";
import { script } from "../src/script.js";
${show("where", "where()")}
${show("source", "notify(false)")}
${show("prefixed", "[marked, script]")}
${show("macros", `[argumentsOf(mailer.send, { to: "a" }), named(mailer.send, { to: "b" })]`)}
const rows: string[] = [];
test.each([["a"], ["b", 9]])("row %s", (...[to, retries]: [string, number?]) => {
  rows.push(retries === undefined ? mailer.send(to) : mailer.send(to, retries));
});
test.each([["c"]])("own default %s", (to: string, retries = 7) => { rows.push(mailer.send(to, retries)); });
${show("rows", "rows")}`,
};

const snapshotTest = (first = "", second = "") => `import { where } from "../src/mailer.js";
test("snapshots", () => {
  expect(where()).toMatchInlineSnapshot(${first}); expect(where("x")).toMatchInlineSnapshot(${second});
});
`;

const hoistingTest = `import { count, where } from "../src/mailer.js";
function suffix(/** @default "!" */ mark?: string) { return mark; }
jest.mock("../src/mailer.js", () => ({ count: (...all: string[]) => all.join() + suffix(), where: jest.fn() }));
${show("mocked", `count("Ada")`)}
test("spy", () => { where(); expect(where).toHaveBeenCalledWith("test/hoisting.test.ts", 6); });
`;

function useInitialTsconfig(project: Project) {
  fs.rmSync(project.path("tsconfig.json"));
  succeed(project.tsc("--init"));
  expect(project.read("tsconfig.json")).toMatch(/^\s*"isolatedModules": true/m);
  succeed(project.node("node_modules/ts-inline-defaults/dist/cli/main.js", "init"));
}

const fromInit = [
  { tsconfig: "from tsc --init", type: "commonjs", provider: "babel", workers: "--maxWorkers=2" },
  { tsconfig: "from tsc --init", type: "module", provider: "v8", workers: "--runInBand" },
] as const;

describe.each([
  // Before TypeScript 5.9, tsc --init writes the plain CommonJS settings of the next case.
  ...(isOldest ? [] : fromInit),
  { tsconfig: "without isolatedModules or the tests", type: "commonjs", provider: "v8", workers: "--runInBand" },
  { tsconfig: "without isolatedModules or the tests", type: "module", provider: "babel", workers: "--runInBand" },
] as const)("a tsconfig $tsconfig, $type, $provider coverage, $workers", ({ tsconfig, type, provider, workers }) => {
  const isEsm = type === "module";
  const flags = [workers, "--coverage"];
  let project: Project;
  let first: JestRun;

  beforeAll(() => {
    const compilerOptions = {
      module: isEsm ? "esnext" : "commonjs",
      moduleResolution: "bundler",
      rootDir: ".",
      esModuleInterop: true,
    };
    project = jestProject(
      { type, compilerOptions, files: { ...files, "test/snapshot.test.ts": snapshotTest() } },
      {
        extensionsToTreatAsEsm: isEsm ? [".ts"] : [],
        coverageProvider: provider,
        coverageReporters: ["lcovonly"],
        collectCoverageFrom: ["src/notify.ts"],
        prettierPath: null,
      },
      { useESM: isEsm },
    );
    // Jest hoists nothing in an ES module.
    if (!isEsm) project.write({ "test/hoisting.test.ts": hoistingTest });
    if (tsconfig === "from tsc --init") useInitialTsconfig(project);
    first = runJest(project, ...flags);
  }, 600_000);

  test("sources, tests, rows, caller tags and macros are bound", () => {
    expect(first.failures).toEqual({});
    expect(first).toMatchObject({ status: 0, output: expect.not.stringContaining("TS99") });
    expect(first.shown).toEqual({
      where: "test/calls.test.ts:6",
      source: "ada 3",
      prefixed: "mark 3,script 3",
      macros: "a,3,b 3",
      rows: "a 3,b 9,c 7",
      ...(isEsm ? {} : { mocked: "Ada,Hello!" }),
    });
  });

  test("inline snapshots are written into their own calls", () => {
    expect(project.read("test/snapshot.test.ts")).toBe(snapshotTest('`"test/snapshot.test.ts:3"`', '`"x:3"`'));
  });

  test("coverage names the line that did not run", () => {
    const lines = [...project.read("coverage/lcov.info").matchAll(/^DA:(\d+),(\d+)/gm)];
    const missed = lines.filter(([, , hits]) => hits === "0").map(([, line]) => Number(line));
    // V8 counts the block's closing brace too.
    expect(missed).toEqual(provider === "v8" ? [4, 5] : [4]);
  });

  test("with a warm cache, editing only a default behind import type changes the callers", () => {
    project.write({ "src/mailer-type.ts": mailerType(5) });
    expect(runJest(project, ...flags, "calls")).toMatchObject({
      status: 0,
      shown: { source: "ada 5", prefixed: "mark 5,script 5", macros: "a,5,b 5", rows: "a 5,b 9,c 7" },
    });
  });
});

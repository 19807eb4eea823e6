import fs from "node:fs";
import { fullEntry, type Project, tsconfig } from "../../support/project";
import { mismatchSource, nonConstantSource } from "../../support/sample-sources";
import { toolchains } from "../../support/toolchains";
import { isOldest } from "../tool-project";
import { type JestRun, configure, jestProject, runJest, show } from "./run-jest";

const compilerOptions = { isolatedModules: true };
// ts-jest 29.1 does not read it from the tsconfig.
const isolated = isOldest ? compilerOptions : {};
const echo = `export class Speaker { say(_plain = 1, /** @default 2 */ _tagged?: number) { return ""; } }
export const speaker = { say: (...all: unknown[]) => all.join() } as any as Speaker;
export function here(/** @callerFilePath */ file = "") { return file; }
`;
const echoTest = `import { speaker } from "../src/echo";\n${show("said", "speaker.say()")}`;
const ownHelper = (value) =>
  `function helper(/** @default ${value} */ n?: number) { return n; }\n${show(`script${value}`, "helper()")}`;

describe("diagnostics and files that the tsconfig does not list", () => {
  let result: JestRun;
  const timesPrinted = (pattern) => result.output.split("\n").filter((line) => pattern.test(line)).length;

  beforeAll(() => {
    const files = {
      "src/echo.ts": echo,
      "src/shapes.ts": mismatchSource.replace(/console.*/, "export const drawn = shape.draw();"),
      "src/clock.ts": nonConstantSource,
      "src/legacy.js": "exports.old = 1;\n",
      "test/first.test.ts": `import { drawn } from "../src/shapes";\n${show("first", "drawn")}`,
      "test/second.test.ts": `import { drawn } from "../src/shapes";\n${show("second", "drawn")}`,
      "test/own-error.test.ts": `export function f(/** @default nowhere */ _n?: number) {}\n${show("own", "1")}`,
      "test/type-error.test.ts": `import type { Clock } from "../src/clock";\n${show("type", "({ stamp() {} } as Clock).stamp()")}`,
      "test/untyped.test.ts": `import { speaker } from "@/echo";\nimport "../src/legacy.js";\n${show("aliased", "speaker.say()")}`,
      "test/script1.test.ts": ownHelper(1),
      "test/script2.test.ts": ownHelper(2),
      "test/required.test.ts": show("required", `require("../to" + "ols/tool").said`),
      "test/wrapped.test.ts": `import { speaker } from "../src/echo";\n${show("wrapped", "REPLACED")}`,
      "wrapper.cjs": `const inner = require("ts-inline-defaults/jest").createTransformer(${JSON.stringify(isolated)});
const step = (name) => (text, ...rest) => inner[name](text.replace("REPLACED", "speaker.say(7)"), ...rest);
module.exports = { getCacheKey: step("getCacheKey"), process: step("process") };`,
      "tools/tool.ts": `import { speaker } from "../src/echo";\nexport const said = speaker.say();\n`,
    };
    const project = jestProject(
      {
        files,
        compilerOptions: {
          ...compilerOptions,
          module: "commonjs",
          moduleResolution: isOldest ? "node10" : "bundler",
          rootDir: ".",
        },
      },
      {
        transform: { wrapped: "<rootDir>/wrapper.cjs", "\\.[jt]s$": ["ts-inline-defaults/jest", isolated] },
        moduleNameMapper: { "^@/(.*)$": "<rootDir>/src/$1" },
      },
    );
    result = runJest(project, "--maxWorkers=2");
  }, 600_000);

  test("an error fails the file that has it, and one that calls into it, without a stack", () => {
    expect(result.status).toBe(1);
    expect(result.failures).toEqual({
      "own-error.test.ts": expect.stringMatching(/test\/own-error\.test\.ts\(1,\d+\): error TS99000\d: /),
      "type-error.test.ts": expect.stringMatching(/src\/clock\.ts\(2,\d+\): error TS990003: .*\[non-constant-default]/),
    });
    expect(Object.values(result.failures).join()).not.toMatch(/^\s+at /m);
  });

  test("a warning is printed once among the workers, and fails nothing", () => {
    expect(timesPrinted(/src\/shapes\.ts\(2,\d+\): warning TS990001: .*\[default-mismatch]/)).toBe(1);
    expect(result.shown).toMatchObject({ first: "black", second: "black" });
  });

  test("a file or an import without type information is reported", () => {
    expect(timesPrinted(/warning TS990102: .*no type information for src\/legacy\.js.*"allowJs"/)).toBe(1);
    expect(timesPrinted(/test\/untyped\.test\.ts\(1,25\): warning TS990102: .*cannot resolve "@\/echo".*"paths"/)).toBe(
      1,
    );
  });

  test("tests that are scripts keep their own declarations", () => {
    expect(result.shown).toMatchObject({ script1: "1", script2: "2" });
  });

  test("the text that another transform hands over is what is bound", () => {
    expect(result.shown.wrapped).toBe("7,2");
  });

  test("a file that nothing imports by name is bound", () => {
    expect(result.shown.required).toBe("1,2");
  });
});

describe("ts-jest's tsconfig option", () => {
  const tagged = [{ ...fullEntry, bind: "tagged" }];
  let project: Project;
  beforeAll(() => {
    project = jestProject({ files: { "src/echo.ts": echo, "test/echo.test.ts": echoTest }, compilerOptions });
  }, 600_000);

  test("a path names the tsconfig whose entry applies", () => {
    project.write({ "tsconfig.test.json": tsconfig({ ...compilerOptions, plugins: tagged }) });
    configure(project, {}, { tsconfig: "<rootDir>/tsconfig.test.json" });
    expect(runJest(project).shown).toEqual({ said: ",2" });
  });

  test("an invalid option fails the tests, and names the nearest valid one", () => {
    project.write({ "tsconfig.test.json": tsconfig({ ...compilerOptions, plugins: [{ ...fullEntry, bnid: "all" }] }) });
    configure(project, {}, { tsconfig: "<rootDir>/tsconfig.test.json" });
    expect(runJest(project).failures["echo.test.ts"]).toMatch(/in tsconfig\.test\.json: Unknown option "bnid".*"bind"/);
  });

  test("an object is laid over the tsconfig", () => {
    configure(project, {}, { tsconfig: { plugins: tagged } });
    expect(runJest(project).shown).toEqual({ said: ",2" });
  });

  test("an object needs no tsconfig", () => {
    fs.rmSync(project.path("tsconfig.json"));
    configure(project, {}, { tsconfig: { ...compilerOptions, module: "nodenext", lib: ["es2022"], types: [] } });
    expect(runJest(project).shown).toEqual({ said: "1,2" });
  });
});

test("a referenced project and a neighbouring package are bound with their own tsconfigs, on TypeScript 5.4", () => {
  const source = `import { here } from "../../src/echo";\nexport const file = here();\n`;
  const files = {
    "tsconfig.json": tsconfig(
      { ...compilerOptions, module: "commonjs", rootDir: "." },
      { references: [{ path: "core" }] },
    ),
    "src/echo.ts": echo,
    "core/tsconfig.json": tsconfig({ composite: true, rootDir: ".." }),
    "core/src/a.ts": source,
    "other/tsconfig.json": tsconfig(),
    "other/src/b.ts": source,
    "test/files.test.ts": `import * as a from "../core/src/a";\nimport * as b from "../other/src/b";\n${show("files", "[a.file, b.file]")}`,
  };
  const project = jestProject({ files, toolchain: toolchains[0] });
  // A linked ts-jest would find the checkout's TypeScript.
  configure(project, {}, { compiler: project.path("node_modules/typescript") });
  expect(runJest(project)).toMatchObject({ status: 0, shown: { files: "src/a.ts,src/b.ts" } });
});

describe("a missing tool", () => {
  const files = { "test/a.test.ts": show("a", "1") };

  test("with only TypeScript 7, the message says what to use instead", () => {
    const project = jestProject({ files, toolchain: { typescript: "typescript-7", tsPatch: "ts-patch" } });
    const { status, output } = runJest(project);
    expect(status).toBe(1);
    expect(output).toMatch(/cannot run on TypeScript 7.*Install @swc\/core.*"transformer": "@swc\/jest"/);
    expect(output).not.toMatch(/^\s+at /m);
  });

  test("without ts-jest, the message says how to install it", () => {
    const { status, output } = runJest(jestProject({ files, tools: ["jest"] }));
    expect({ status, output }).toEqual({
      status: 1,
      output: expect.stringContaining("npm install --save-dev ts-jest"),
    });
  });
});

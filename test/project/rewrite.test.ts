import fs from "node:fs";
import { decode } from "@jridgewell/sourcemap-codec";
import { openProject } from "../../src/entries/rewrite";
import { Project, fullEntry, tsconfig } from "../support/project";
import { buildToolchains } from "../support/toolchains";

const port = (value) => `export interface Port { send(/** @default ${value} */ tries?: number): void }\n`;
const use = `import type { Port } from "./barrel.js";\nexport const use = (port: Port) => port.send();\n`;
const sources = {
  "src/limit.ts": "export const LIMIT = 3;\n",
  "src/port.ts": `import { LIMIT } from "./limit.js";\n${port("LIMIT")}`,
  "src/barrel.ts": `export type * from "./port.js";\n`,
  "src/use.ts": use,
  "src/apart.ts": "export const apart = 1;\n",
};

describe.each(buildToolchains.filter(({ version }) => version !== "5.9"))("on TypeScript $version", ({ toolchain }) => {
  let project: Project;
  let engine: ReturnType<typeof openProject>;
  const sent = (file = "src/use.ts", text?: string) => /port\.send\((.*)\)/.exec(engine.rewrite(file, text).code)?.[1];

  beforeEach(() => {
    project = new Project({ files: sources, toolchain, compilerOptions: { lib: ["es5"] } });
    project.linkTools();
    engine = openProject({ root: project.folder });
  });
  afterEach(() => engine.close());

  test("a rewrite has a map to the written text, and names what it depends on", () => {
    const { code, map, diagnostics, dependencies } = engine.rewrite("src/use.ts");
    expect(code).toBe(use.replace("send()", "send(3)"));
    expect(diagnostics).toEqual([]);
    expect(map).toMatchObject({ sources: [project.path("src/use.ts")], sourcesContent: [use] });
    expect(decode(map.mappings)[1]).toContainEqual([
      code.split("\n")[1].length - 1,
      0,
      1,
      use.split("\n")[1].length - 1,
    ]);
    const wanted = ["src/barrel.ts", "src/port.ts", "src/limit.ts", "src/globals.d.ts", "tsconfig.json"];
    expect(dependencies).toEqual(expect.arrayContaining(wanted.map((name) => project.path(name))));
    expect(dependencies).not.toContain(project.path("src/apart.ts"));
    expect(engine.inputFiles()).toContain(project.path("src/apart.ts"));
    expect(engine.rewrite("src/apart.ts")).toMatchObject({ code: sources["src/apart.ts"], map: { version: 3 } });
  });

  test("it sees an edit, a new file, an installed package and a changed tsconfig", () => {
    expect(sent()).toBe("3");
    project.write({ "src/limit.ts": "export const LIMIT = 4;\n" });
    expect(sent()).toBe("4");
    project.write({ "src/barrel.ts": `export type * from "late";\n` });
    expect(sent()).toBe("");
    project.write({ "node_modules/late/index.d.ts": port(5) });
    expect(sent()).toBe("5");
    project.write({
      "src/deep/er/merged.ts": `import "late";\ndeclare module "late" { interface Port { send(/** @default 6 */ tries?: number): void } }`,
    });
    expect(sent()).toBe("6");
    project.write({ "tsconfig.json": tsconfig({ plugins: [{ ...fullEntry, exclude: ["src"] }] }) });
    expect(sent()).toBe("");
  });

  test("a given text is bound and diagnosed in the file's place, for that call only", () => {
    expect(sent("src/use.ts", `${port(7)}declare const port: Port;\nport.send();`)).toBe("7");
    expect(sent("src/unsaved.ts", use)).toBe("3");
    expect(engine.rewrite("src/apart.ts", port('"x"')).diagnostics).toMatchObject([
      { rule: "default-type-mismatch", line: 1 },
    ]);
    expect(sent()).toBe("3");
  });

  test("an error behind a type import is the caller's too, and a broken tsconfig is reported until it is mended", () => {
    project.write({ "src/port.ts": port("Date.now()") });
    expect(engine.rewrite("src/use.ts").diagnostics).toMatchObject([
      {
        file: project.path("src/port.ts"),
        severity: "error",
        formatted: expect.stringMatching(/port\.ts\(1,34\): error TS990003/),
      },
    ]);
    project.write({ "src/port.ts": port(1), "tsconfig.json": "{ oops" });
    expect(engine.rewrite("src/use.ts").diagnostics[0]).toMatchObject({ rule: "invalid-option", severity: "error" });
    project.write({ "tsconfig.json": tsconfig() });
    expect(sent()).toBe("1");
  });

  test("with manualRefresh it looks at other files only when told, and it opens again after close", () => {
    engine = openProject({ root: project.folder, manualRefresh: true });
    expect(sent()).toBe("3");
    project.write({ "src/port.ts": port(8) });
    expect(sent()).toBe("3");
    engine.refresh();
    expect(sent()).toBe("8");
    engine.close();
    expect(sent()).toBe("8");
  });
});

test("bad input is named, with its remedy", () => {
  const project = new Project({ files: sources });
  expect(() => openProject({ tsConfig: "a" } as never)).toThrow(/no option "tsConfig". It takes tsconfig/);
  expect(() => openProject("tsconfig.json" as never)).toThrow(/takes an object/);
  expect(() => openProject({ root: project.folder }).rewrite("src/none.ts")).toThrow(/none\.ts: There is no such file/);
  fs.rmSync(project.path("tsconfig.json"));
  expect(openProject({ root: project.folder }).rewrite("src/use.ts").diagnostics).toMatchObject([
    { severity: "error", message: expect.stringContaining("no tsconfig.json") },
  ]);
});

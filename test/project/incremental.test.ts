import fs from "node:fs";
import { command } from "../cli/run-command";
import { linkedProject, tsconfig } from "../support/project";
import { seven } from "../support/toolchains";

const STATE = "tsconfig.inline-defaults-state";
const settings = { incremental: true, lib: ["es5"] };
const port = (tries: number) => `export interface Port { send(/** @default ${tries} */ tries?: number): void }\n`;
const files = {
  "src/port.ts": port(3),
  "src/main.ts": 'import type { Port } from "./port";\nexport const use = (port: Port) => port.send();\n',
  "src/deep/other.ts": "export const other = 1;\n",
};

function built(extra = {}, compilerOptions = {}) {
  const project = linkedProject({
    files: { ...files, ...extra },
    compilerOptions: { ...settings, ...compilerOptions },
    toolchain: seven,
  });
  const written = () => JSON.parse(command(project.folder, ["build", "--json"]).stdout).projects[0].written;
  return { project, written, first: command(project.folder, ["build"]) };
}

test("with nothing changed no compiler is started, and the errors and the status are the same", () => {
  const { project, first } = built({
    "src/wrong.ts": 'export const size: number = "large";\n',
    "no-compiler.cjs": 'require("node:child_process").spawn = () => process.exit(9);',
  });
  const again = () => command(project.folder, ["build"], { NODE_OPTIONS: "--require ./no-compiler.cjs" });
  expect(first).toEqual({ status: 2, stdout: expect.stringContaining("TS2322"), stderr: "" });
  expect(again()).toEqual(first);
  project.write({ "src/port.ts": port(4) });
  expect(again().status).toBe(9);
});

test("only the outputs that are stale, missing or tampered with are written", () => {
  const { project, written } = built();
  project.write({ "src/port.ts": port(4) });
  expect(written()).toEqual(["out/main.js"]);
  const clean = project.readAll();
  project.write({ "out/port.js": "tampered" });
  expect(written()).toEqual(["out/port.js"]);
  fs.rmSync(project.path("out/main.js"));
  expect(written()).toEqual(["out/main.js"]);
  expect(project.readAll()).toEqual(clean);
});

test("a deleted source's output goes with its folder, a new outDir empties the old, and other files stay", () => {
  const { project, written } = built({ "out/notes.txt": "mine" });
  fs.rmSync(project.path("src/deep"), { recursive: true });
  written();
  expect(fs.readdirSync(project.path("out"))).toEqual(["main.js", "notes.txt", "port.js"]);
  project.write({ "tsconfig.json": tsconfig({ ...settings, outDir: "lib" }) });
  expect(written()).toEqual(["lib/main.js", "lib/port.js"]);
  expect(project.readAll()).toEqual({ "notes.txt": "mine" });
});

test("a script that the user has written in the place of an output is kept", () => {
  const { project, written } = built({}, { outDir: undefined });
  for (const name of ["src/deep/other.ts", "src/main.ts"]) fs.rmSync(project.path(name));
  project.write({ "src/main.js": "mine" });
  written();
  expect([project.read("src/main.js"), fs.existsSync(project.path("src/deep/other.js"))]).toEqual(["mine", false]);
});

test("a damaged state means a clean build", () => {
  const { project } = built();
  const state = project.read(STATE);
  for (const damaged of [state.slice(0, 200), state.replace('"diagnostics":[]', '"diagnostics":[0]')]) {
    expect(damaged).not.toBe(state);
    project.write({ [STATE]: damaged });
    expect(command(project.folder, ["build"])).toEqual({ status: 0, stdout: "", stderr: "" });
    expect(project.read(STATE)).not.toBe(damaged);
  }
});

test("a state that was copied from another folder does not touch that folder", () => {
  const { project } = built();
  const copy = linkedProject({
    files: { [STATE]: project.read(STATE), ...files },
    compilerOptions: settings,
    toolchain: seven,
  });
  expect(copy.cli("build").status).toBe(0);
  expect([copy, project].map((one) => Object.keys(one.readAll()).length)).toEqual([3, 3]);
});

test("as in tsc, the paths in a tsconfig start from the link that -p names", () => {
  const config = tsconfig({ ...settings, outDir: "../out" });
  const inner = { "deep/real/tsconfig.json": config, "deep/real/src/one.ts": "export {};" };
  const project = linkedProject({ files: inner, toolchain: seven });
  fs.symlinkSync(project.path("deep/real"), project.path("link"), "junction");
  expect(command(project.folder, ["build", "-p", "link"]).status).toBe(0);
  expect(Object.keys(project.readAll())).toEqual(["one.js"]);
});

test("beside the sources, a declaration that outlives its source is an input, and keeps its script", () => {
  const { project } = built({}, { outDir: undefined, declaration: true });
  fs.rmSync(project.path("src/deep/other.ts"));
  command(project.folder, ["build"]);
  expect(fs.readdirSync(project.path("src/deep"))).toEqual(["other.d.ts", "other.js"]);
});

import { execFile } from "node:child_process";
import fs from "node:fs";
import { promisify } from "node:util";
import { bin, command } from "../cli/run-command";
import { linkedProject } from "../support/project";
import { succeed } from "../support/run";

const library = (value: number) => ({
  "node_modules/lib/index.d.ts": `export declare function f(/** @default ${value} */ x?: number): void;`,
});
const call = 'import { f } from "lib";\nf();\n';
const configOf = (name: string) => JSON.stringify({ extends: "./tsconfig.json", include: [`src/${name}.ts`] });

function setUp(compilerOptions: object = {}) {
  const files = {
    ...library(1),
    "node_modules/lib/package.json": '{ "name": "lib", "version": "1.0.0" }',
    ...Object.fromEntries(
      ["a", "b"].flatMap((name) => [
        [`src/${name}.ts`, call],
        [`${name}.json`, configOf(name)],
      ]),
    ),
  };
  const project = linkedProject({ files, compilerOptions: { lib: ["es5"], ...compilerOptions } });
  const findings = () => JSON.parse(command(project.folder, ["verify", "--json"]).stdout).findings;
  const stale = () => findings().flatMap(({ sites }) => sites.map(({ file }) => file));
  return { project, findings, stale };
}

describe.each([
  ["tspc", {}],
  ["build", {}],
  ["build", { incremental: true }],
])("%s with %j", (tool, options) => {
  const start = () => {
    const all = setUp(options);
    const build = (config: string) => {
      if (tool === "tspc") succeed(all.project.tspc("-p", config));
      else expect(command(all.project.folder, ["build", "-p", config])).toMatchObject({ status: 0 });
    };
    return { ...all, build };
  };

  test("two projects with one outDir each renew only their own records", () => {
    const { project, build, stale } = start();
    build("a.json");
    build("b.json");
    project.write(library(2));
    expect(stale()).toEqual(["src/a.ts", "src/b.ts"]);
    build("b.json");
    expect(stale()).toEqual(["src/a.ts"]);
    build("a.json");
    expect(stale()).toEqual([]);
  });

  test("a script whose source is gone stays on record for as long as it exists", () => {
    const { project, build, findings, stale } = start();
    build("tsconfig.json");
    project.write(library(2));
    fs.rmSync(project.path("src/b.ts"));
    build("tsconfig.json");
    // An incremental build removes it.
    const isLeft = !("incremental" in options);
    expect(fs.existsSync(project.path("out/b.js"))).toBe(isLeft);
    expect(findings()).toMatchObject(isLeft ? [{ remedy: expect.stringContaining("Delete out/b.js") }] : []);
    fs.rmSync(project.path("out/b.js"), { force: true });
    expect(stale()).toEqual([]);
    build("tsconfig.json");
    expect(project.read("out/inline-defaults.manifest.json")).not.toContain("b.ts");
  });
});

test("builds that run at once both stay on record", async () => {
  const { project, stale } = setUp();
  const build = (config: string) =>
    promisify(execFile)(process.execPath, [bin, "build", "-p", config], { cwd: project.folder });
  await Promise.all(["a.json", "b.json"].map(build));
  project.write(library(2));
  expect(stale()).toEqual(["src/a.ts", "src/b.ts"]);
});

import fs from "node:fs";
import { MANIFEST_NAME } from "../../src/versioning";
import { fullEntry, linkedProject, plainEntry, tsconfig } from "../support/project";
import { succeed } from "../support/run";

const MANIFEST = `out/${MANIFEST_NAME}`;
const call = 'import { f } from "lib";\nf();\n';
const version = (version: string) => ({ "node_modules/lib/package.json": JSON.stringify({ name: "lib", version }) });

function consumer(compilerOptions: object = {}) {
  const files = {
    ...version("1.0.0"),
    "node_modules/lib/index.d.ts": "export declare function f(/** @default 1 */ x?: number): void;",
    "src/a.ts": call,
    "src/b.ts": call,
  };
  const project = linkedProject({ files, compilerOptions: { lib: ["es5"], ...compilerOptions } });
  const recorded = (name = MANIFEST) => {
    if (!fs.existsSync(project.path(name))) return undefined;
    const [{ version, values }] = JSON.parse(project.read(name)).packages;
    return [version, ...values[0].sites.map(({ file, line }) => `${file}:${line}`)];
  };
  return { project, recorded };
}

test("incremental builds keep the manifest complete, also when they emit no file", () => {
  const { project, recorded } = consumer({ incremental: true });
  succeed(project.tspc());
  project.write({ "src/a.ts": `\n${call}` });
  succeed(project.tspc());
  expect(recorded()).toEqual(["1.0.0", "src/a.ts:3", "src/b.ts:2"]);

  const written = fs.statSync(project.path(MANIFEST)).mtimeMs;
  succeed(project.tspc());
  expect(fs.statSync(project.path(MANIFEST)).mtimeMs).toBe(written);

  project.write(version("1.0.1"));
  for (const name of ["src/b.ts", "out/b.js"]) fs.rmSync(project.path(name));
  succeed(project.tspc());
  expect(recorded()).toEqual(["1.0.1", "src/a.ts:3"]);

  project.write({ "src/a.ts": call.replace("f()", "f(2)") });
  succeed(project.tspc());
  expect(recorded()).toBeUndefined();
});

test.each([
  { noEmit: true, incremental: true },
  { declaration: true, emitDeclarationOnly: true },
  { noEmitOnError: true },
  { noEmitOnError: true, plugins: [plainEntry] },
])("a build that writes no JavaScript writes no manifest: %j", (options) => {
  const { project, recorded } = consumer(options);
  project.write({ "src/c.ts": "export const c: string = 1;" });
  expect(project.tspc().output).toContain("TS2322");
  expect(recorded()).toBeUndefined();
});

test('the plain entry writes it beside the tsconfig without an outDir, and "manifest": false removes it', () => {
  const { project, recorded } = consumer({ outDir: undefined, plugins: [plainEntry] });
  succeed(project.tspc());
  expect(recorded(MANIFEST_NAME)).toEqual(["1.0.0", "src/a.ts:2", "src/b.ts:2"]);
  project.write({ "tsconfig.json": tsconfig({ outDir: undefined, plugins: [{ ...fullEntry, manifest: false }] }) });
  succeed(project.tspc());
  expect(recorded(MANIFEST_NAME)).toBeUndefined();
});

test("under outFile it goes beside that file", () => {
  const { project, recorded } = consumer({
    outDir: undefined,
    outFile: "bundle/all.js",
    module: "amd",
    moduleResolution: "node10",
    ignoreDeprecations: "6.0",
  });
  succeed(project.tspc());
  expect(recorded(`bundle/${MANIFEST_NAME}`)).toEqual(["1.0.0", "src/a.ts:2", "src/b.ts:2"]);
});

test("under noEmitOnError, an error keeps the manifest in step with the old output", () => {
  const { project, recorded } = consumer({ noEmitOnError: true, incremental: true });
  succeed(project.tspc());
  project.write({ "src/a.ts": `export const c: string = 1;\n${call}` });
  expect(project.tspc().output).toContain("TS2322");
  expect(recorded()).toEqual(["1.0.0", "src/a.ts:2", "src/b.ts:2"]);
  project.write({ "src/a.ts": `export const c = 1;\n${call}` });
  succeed(project.tspc());
  expect(recorded()).toEqual(["1.0.0", "src/a.ts:3", "src/b.ts:2"]);
});

test("--build records a referenced project that has its own package.json", () => {
  const { project } = consumer();
  project.write({
    "core/package.json": JSON.stringify({ name: "core", version: "3.0.0" }),
    "core/tsconfig.json": tsconfig({ lib: ["es5"], composite: true }),
    "core/src/index.ts": "export function g(x = 7) {}",
    "src/a.ts": 'import { g } from "../core/src/index";\ng();',
    "tsconfig.json": tsconfig({ lib: ["es5"] }, { references: [{ path: "core" }] }),
  });
  succeed(project.tspc("--build"));
  expect(JSON.parse(project.read(MANIFEST)).packages).toMatchObject([
    { name: "core", folder: "../core", values: [{ value: "7" }] },
    { name: "lib" },
  ]);
});

test("a manifest that cannot be written fails the build with one message", () => {
  const { project } = consumer();
  fs.mkdirSync(project.path(MANIFEST), { recursive: true });
  const { status, output } = project.tspc();
  expect(status).not.toBe(0);
  expect(output).toMatch(/^error TS5033: Could not write file '.*manifest\.json': .*"manifest": false\.$/);
});

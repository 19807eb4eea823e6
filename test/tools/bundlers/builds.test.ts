import fs from "node:fs";
import { SourceMap } from "node:module";
import { mismatchSource } from "../../support/sample-sources";
import { isOldest } from "../tool-project";
import { appConfig, appFiles, edits, firstResult, installedApp, mailer } from "./app";
import { Driver } from "./driver";

const MANIFEST = "out/inline-defaults.manifest.json";

const library = {
  "node_modules/lib/package.json": JSON.stringify({ name: "lib", version: "1.0.0", types: "index.d.ts" }),
  "node_modules/lib/index.d.ts": "export interface Pool { open(/** @default 4 */ size?: number): number }\n",
};

function positionOf(text, part) {
  const lines = text.slice(0, text.indexOf(part)).split("\n");
  return [lines.length - 1, lines.at(-1).length] as const;
}

describe.each([
  ["vite", ["vite"]],
  ["rollup", ["rollup", "esbuild"]],
  ["esbuild", ["esbuild"]],
  ["webpack", ["webpack", "ts-loader"]],
  ["rspack", ["@rspack/core"]],
  ["rolldown", ["rolldown"]],
])("%s", (tool, tools) => {
  let project, driver;
  const only = (...names) => (names.includes(tool) ? test : () => {});
  const start = (files = {}) => {
    project.write({ ...appFiles, ...files });
    driver = new Driver(project, tool);
  };
  beforeAll(() => {
    project = installedApp(tools, library);
  }, 600_000);

  describe("in builds that keep its cache", () => {
    beforeAll(() => start());
    afterAll(() => driver.stop());

    test("binds calls, under a tsconfig that only holds references", async () => {
      expect(await driver.ask("build")).toMatchObject({ ...firstResult, warnings: [] });
    });

    test("maps code that follows an added argument to its own column", () => {
      const map = new SourceMap(JSON.parse(project.read("out/main.js.map")));
      const [line, column] = positionOf(appFiles["src/report.ts"], "slice(");
      expect(map.findEntry(...positionOf(project.read("out/main.js"), "slice("))).toMatchObject({
        originalSource: expect.stringMatching(/src\/report\.ts$/),
        originalLine: line,
        originalColumn: column,
      });
      expect(map.payload.sourcesContent).toContain(appFiles["src/report.ts"]);
    });

    // Rspack 1.0 has no cache on disk.
    only("webpack", !isOldest && "rspack")("builds no module again when nothing has changed", async () => {
      expect(await driver.ask("build")).toMatchObject({ ...firstResult, built: [] });
    });

    test.each(edits)("notices %s", async (_name, files, expected) => {
      project.write(files);
      expect(await driver.ask("build")).toMatchObject(expected);
    });

    test("gives a warning once in each build, cached or not", async () => {
      project.write({ ...appFiles, "src/main.ts": mismatchSource.replaceAll("export ", "") + "export {};" });
      const warnings = [expect.stringMatching(/src\/main\.ts\(2,\d+\): .*\[default-mismatch\]/)];
      expect(await driver.ask("build")).toMatchObject({ prints: "black", warnings });
      expect(await driver.ask("build")).toMatchObject({ prints: "black", warnings });
    });

    test("writes the manifest while a value of another package is baked in", async () => {
      const main = `import type { Pool } from "lib";\nconst pool: Pool = { open: (size) => size! };\nconsole.log(pool.open());`;
      project.write({ "src/main.ts": main });
      expect(await driver.ask("build")).toMatchObject({ prints: "4" });
      expect(JSON.parse(project.read(MANIFEST)).packages).toMatchObject([{ name: "lib", values: [{ value: "4" }] }]);

      project.write(appFiles);
      expect(await driver.ask("build")).toMatchObject(firstResult);
      expect(fs.existsSync(project.path(MANIFEST))).toBe(false);
    });

    test("takes its options from the tsconfig that it is given", async () => {
      project.write({ "other.json": appConfig({ exclude: ["src"] }) });
      const result = await driver.ask("build", { options: { tsconfig: "other.json" } });
      expect(result).toMatchObject({ prints: "ada undefined Hello" });
    });

    test("fails on a tsconfig that is missing", async () => {
      const { errors } = await driver.ask("build", { options: { tsconfig: "missing.json" } });
      expect(errors).toEqual([expect.stringMatching(/ts-inline-defaults in missing\.json: Cannot read file/)]);
    });

    only("esbuild")("fails if an earlier plugin loads a file that has calls to bind", async () => {
      const { errors } = await driver.ask("build", { isPreempted: true });
      expect(errors).toEqual([expect.stringMatching(/src\/report\.ts: Another plugin loaded this file/)]);
    });

    only("rollup")("binds text that an earlier plugin changed, and forgets it afterwards", async () => {
      const changed = await driver.ask("build", { replace: ['"ada"', '"grace"'] });
      expect(changed).toMatchObject({ prints: "grace 3 Hello", warnings: [] });
      expect(await driver.ask("build")).toMatchObject(firstResult);
    });
  });

  describe("in watch mode", () => {
    beforeAll(() => start({ "src/mailer.ts": mailer("Date.now()") }));
    afterAll(() => driver.stop());

    test("recovers from an error in its first build", async () => {
      expect(await driver.ask("watch")).toMatchObject({ errors: [expect.stringContaining("[non-constant-default]")] });
      await driver.edit({ "src/mailer.ts": mailer("3") }, firstResult);
    });

    test.each(edits)("notices %s", (_name, files, expected) => driver.edit(files, expected));
  });
});

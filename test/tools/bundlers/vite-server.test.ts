import { tsconfig } from "../../support/project";
import { mismatchSource } from "../../support/sample-sources";
import { isOldest } from "../tool-project";
import { appFiles, edits, firstResult, installedApp } from "./app";
import { Driver } from "./driver";

const caller = (from) => `import type { Mailer } from "${from}/mailer";
const mailer: Mailer = { send: (to, retries) => to + " " + retries };
export default mailer.send("ada");
`;
const accepting = "\n// @ts-ignore\nimport.meta.hot.accept();";

describe("Vite's dev server", () => {
  let project, driver;
  const load = (url) => driver.ask("load", { url });
  beforeAll(async () => {
    project = installedApp(["vite"], {
      "src/hot.ts": caller(".") + accepting,
      "src/bystander.ts": `export default 1;${accepting}`,
      "src/raw.ts": `export { default } from "./report.ts?raw";`,
      "src/virtual.ts": `export { default } from "virtual:made.ts";`,
      "scripts/unlisted.ts": caller("../src"),
      "package/tsconfig.json": tsconfig({ lib: ["es5"], plugins: [] }),
      "package/src/where.ts": `const where = (/** @callerFilePath */ file = "") => file;\nexport default where();`,
    });
    driver = new Driver(project, "vite-server");
    await driver.ask("start");
  }, 600_000);
  afterAll(() => driver.stop());

  test("binds calls", async () => {
    expect(await load("/src/report.ts")).toMatchObject(firstResult);
  });

  test.each([
    ["binds a module with a query", "/src/report.ts?variant=1", firstResult.prints],
    ["leaves a file that is imported as text", "/src/raw.ts", appFiles["src/report.ts"]],
    ["leaves a virtual module", "/src/virtual.ts", "made"],
    ["binds a file that no tsconfig lists", "/scripts/unlisted.ts", "ada 3"],
    ["binds a file by the tsconfig that lists it", "/package/src/where.ts", "src/where.ts"],
  ])("%s", async (_name, url, prints) => {
    expect(await load(url)).toMatchObject({ prints, errors: [], warnings: [] });
  });

  test("sends a hot update for the modules whose bindings changed, and for no other", async () => {
    const request = (url) => driver.ask("request", { url });
    await request("/src/bystander.ts");
    expect((await request("/src/hot.ts")).served).toContain('send("ada", 3)');
    const served = expect.stringContaining('send("ada", 5)');
    await driver.edit(edits[0][1], { served, updates: ["/src/hot.ts"] }, () => request("/src/hot.ts"));
    expect(await load("/scripts/unlisted.ts")).toMatchObject({ prints: "ada 5" });
  });

  test.each(edits)("notices %s", (_name, files, expected) =>
    driver.edit(files, expected, () => load("/src/report.ts")),
  );

  test("warns of a new file once, however often it binds again", async () => {
    const warnings = [expect.stringMatching(/^src\/shapes\.ts\(2,\d+\): warning .*\[default-mismatch\]$/)];
    await driver.edit({ "src/shapes.ts": mismatchSource }, { warnings }, () => load("/src/report.ts"));
    await driver.edit(appFiles, { ...firstResult, warnings }, () => load("/src/report.ts"));
  });

  test("among many modules, finds in the background one that an edit reaches from afar", async () => {
    const names = Array.from({ length: 110 }, (_, index) => `src/many/m${index}.ts`);
    project.write(Object.fromEntries(names.map((name) => [name, "export {};"])));
    project.write({
      "src/many/all.ts": names.map((name) => `import "/${name}";`).join("\n"),
      "src/many/far.ts": `import { tools } from "../tools";\ntools.greet();${accepting}`,
      "src/many/entry.ts": `import "./far";\nimport "../plug-in";`,
    });
    const request = () => driver.ask("request", { url: "/src/many/far.ts" });
    await load("/src/many/all.ts");
    expect((await request()).served).toContain('greet("Hello")');
    const updates = expect.arrayContaining(["/src/many/far.ts"]);
    await driver.edit(edits[2][1], { served: expect.stringContaining("greet()"), updates }, request);
  });

  test("follows its tsconfig and sources after a restart that keeps the plugin", async () => {
    project.write(appFiles);
    await driver.ask("restart");
    expect(await load("/src/report.ts")).toMatchObject(firstResult);
    await driver.edit(edits[0][1], edits[0][2], () => load("/src/report.ts"));
    await driver.edit(edits[5][1], { prints: "ada undefined Hello" }, () => load("/src/report.ts"));
    project.write(appFiles);
  });

  test("notices a type-only file outside its root", async () => {
    driver.stop();
    project.write({ "site/page.ts": caller("../src") });
    driver = new Driver(project, "vite-server");
    await driver.ask("start", { root: project.path("site") });
    expect(await load("/page.ts")).toMatchObject({ prints: "ada 3" });
    await driver.edit(edits[0][1], { prints: "ada 5" }, () => load("/page.ts"));
  });
});

describe("Vitest", () => {
  let project, driver;
  beforeAll(() => {
    const test = `import { test } from "vitest";\nimport report from "../src/report";\ntest(report, () => {});\n`;
    project = installedApp(["vite", "vitest"], { "test/report.test.ts": test });
    driver = new Driver(project, "vitest");
  }, 600_000);
  afterAll(() => driver.stop());

  test("its module cache on disk does not keep an old default", async () => {
    expect(await driver.ask("build")).toMatchObject(firstResult);
    project.write(edits[0][1]);
    expect(await driver.ask("build")).toMatchObject(edits[0][2]);
  });

  test("watch mode starts with bound calls", async () => {
    project.write(appFiles);
    expect(await driver.ask("watch")).toMatchObject(firstResult);
  });

  test.each(edits)("watch mode reruns a test after %s", (_name, files, expected) => driver.edit(files, expected));

  // Vitest 1 gives a project's plugins no watcher.
  (isOldest ? test.skip : test)(
    "watch mode reruns a test of a project, where only that project has the plugin",
    async () => {
      driver.stop();
      project.write(appFiles);
      driver = new Driver(project, "vitest");
      expect(await driver.ask("watchProjects")).toMatchObject(firstResult);
      await driver.edit(edits[0][1], edits[0][2]);
    },
  );
});

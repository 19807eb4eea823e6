import fs from "node:fs";
import { appFiles, installedApp } from "./app";
import { Driver } from "./driver";

const TOOLS = ["vite", "rollup", "esbuild", "webpack", "rspack", "rolldown", "bun"];

describe("a plugin's set-up", () => {
  let project, driver;
  beforeAll(() => {
    project = installedApp(["rollup", "esbuild"]);
    driver = new Driver(project, "rollup");
  }, 600_000);
  beforeEach(() => project.write(appFiles));
  afterAll(() => driver.stop());

  test("import, require and a compiled import all give the plugin", () => {
    const script = `
      for (const tool of ${JSON.stringify(TOOLS)}) {
        const name = "ts-inline-defaults/" + tool;
        import(name).then(({ default: plugin }) =>
          console.log(typeof plugin(), plugin === require(name), plugin === require(name).default));
      }`;
    expect(project.node("-e", script).output.split("\n")).toEqual(TOOLS.map(() => "object true true"));
  });

  test("a single esbuild build prints a warning, once", () => {
    project.write({
      "single/tsconfig.json": appFiles["tsconfig.app.json"],
      "single/src/main.ts": "class A { m(x = 1) {} }\nexport class B extends A { m(x = 2) {} }\n",
    });
    const script = `require("esbuild").build({
      entryPoints: ["single/src/main.ts"],
      write: false,
      plugins: [require("ts-inline-defaults/esbuild")()],
    })`;
    expect(project.node("-e", script).output.match(/\[default-mismatch\]/g)).toHaveLength(1);
  });

  test("an option that belongs in the tsconfig is refused", async () => {
    const { errors } = await driver.ask("build", { options: { bind: "tagged" } });
    expect(errors).toEqual([expect.stringContaining('has no bundler option "bind"')]);
  });

  test("a project without an entry takes that of a root that only holds references", async () => {
    const app = JSON.parse(appFiles["tsconfig.app.json"]);
    const plugins = [{ ...app.compilerOptions.plugins.pop(), exclude: ["src"] }];
    project.write({
      "tsconfig.app.json": JSON.stringify(app),
      "tsconfig.json": JSON.stringify({ ...JSON.parse(appFiles["tsconfig.json"]), compilerOptions: { plugins } }),
    });
    expect(await driver.ask("build")).toMatchObject({ prints: "ada undefined Hello" });
  });

  test("a file without a tsconfig is an error", async () => {
    fs.rmSync(project.path("tsconfig.json"));
    const { errors } = await driver.ask("build");
    expect(errors).toEqual([expect.stringContaining("src/main.ts: There is no type information")]);
  });

  test("a warning tells of a binding that an earlier plugin destroyed", async () => {
    const { warnings } = await driver.ask("build", { replace: [": Mailer", ": any"] });
    expect(warnings).toEqual([
      expect.stringMatching(/src\/report\.ts: .*a call of Mailer\.send passes 3 for 'retries'/),
    ]);
  });

  test("a warning tells that a component's script is not bound", async () => {
    project.write({ "src/App.astro": `console.log("page");` });
    const { warnings } = await driver.ask("build", { input: "src/App.astro" });
    expect(warnings).toEqual([expect.stringContaining("src/App.astro: There is no type information")]);
  });

  test("a warning tells that a component's framework is missing", async () => {
    project.write({ "src/App.vue": `console.log('<script lang="ts">');` });
    const { warnings } = await driver.ask("build", { input: "src/App.vue" });
    expect(warnings).toEqual([expect.stringMatching(/src\/App\.vue: There is no type information.*Install vue/)]);
  });
});

import fs from "node:fs";
import path from "node:path";
import { checkout } from "../../support/folders";
import { isOldest } from "../tool-project";
import { appConfig, appFiles, edits, firstResult, installedApp } from "./app";
import { Driver } from "./driver";

/** The first example under a heading of docs/tools.md. */
function recipe(heading) {
  const page = fs.readFileSync(path.join(checkout, "docs/tools.md"), "utf8");
  return /```js\n(.*?)```/s.exec(page.split(`\n### ${heading}\n`)[1])[1];
}

/** It leaves the declarations as they were, so TypeScript sees no reason to emit the caller again. */
const initializerEdit = { "src/tools.ts": appFiles["src/tools.ts"].replace("Hello", "Hi") };

describe.each([
  // Its extensionAlias needs webpack 5.74.
  ...(isOldest ? [] : [["ts-loader", "ts-loader", "recipe.cjs", ["webpack", "ts-loader"]]]),
  ["@rollup/plugin-typescript", "plugin-typescript", "recipe.mjs", ["rollup", "@rollup/plugin-typescript", "tslib"]],
])("the documented recipe for %s", (heading, script, fileName, tools) => {
  let project, driver;
  const files = { ...appFiles, "tsconfig.json": appConfig(), [fileName]: recipe(heading) };
  beforeAll(() => {
    project = installedApp(tools);
  }, 600_000);
  beforeEach(() => {
    project.write(files);
    driver = new Driver(project, script);
  });
  afterEach(() => driver.stop());

  test("binds calls, and a second run has an edited default", async () => {
    expect(await driver.ask("build")).toMatchObject(firstResult);
    driver.stop();
    project.write(edits[0][1]);
    driver = new Driver(project, script);
    expect(await driver.ask("build")).toMatchObject(edits[0][2]);
  });

  test("watch mode notices a tag, a constant, an initializer and a reassignment", async () => {
    expect(await driver.ask("watch")).toMatchObject(firstResult);
    for (const [, edit, expected] of edits.slice(0, 2)) await driver.edit(edit, expected);
    await driver.edit(initializerEdit, { prints: "ada 7 Hi" });
    await driver.edit(edits[2][1], edits[2][2]);
  });
});

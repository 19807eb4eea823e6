import { installedProject } from "../../support/packed-install";
import { seven } from "../../support/toolchains";
import { appFiles, edits, firstResult } from "./app";
import { Driver } from "./driver";

const settings = { loader: "drivers/strip-types.cjs" };

describe.each([
  ["vite", ["vite"]],
  ["rollup", ["rollup", "esbuild"]],
  ["esbuild", ["esbuild"]],
  ["webpack", ["webpack", "esbuild"]],
  ["rspack", ["@rspack/core"]],
  ["rolldown", ["rolldown"]],
])("%s, with only TypeScript 7 installed", (tool, tools) => {
  let project, driver;
  beforeAll(() => (project = installedProject({ type: "module", toolchain: seven, tools })), 600_000);
  beforeEach(() => {
    project.write(appFiles);
    driver = new Driver(project, tool);
  });
  afterEach(() => driver.stop());

  test("each build has the edits before it", async () => {
    expect(await driver.ask("build", settings)).toMatchObject(firstResult);
    for (const [, files, expected] of edits) {
      project.write(files);
      expect(await driver.ask("build", settings)).toMatchObject(expected);
    }
    const { errors } = await driver.ask("build", { ...settings, options: { tsconfig: "missing.json" } });
    expect(errors).toEqual([expect.stringMatching(/in missing\.json: Cannot read file/)]);
  }, 600_000);

  test("watch mode notices them", async () => {
    expect(await driver.ask("watch", settings)).toMatchObject(firstResult);
    for (const [, files, expected] of edits) await driver.edit(files, expected);
  }, 600_000);
});

import { ToolProject, port, portSources } from "../tool-project";
import { Driver } from "./driver";

describe("a worker's bundle", () => {
  let project, driver;
  beforeAll(() => {
    const page = `new Worker(new URL("./main.ts", import.meta.url), { type: "module" });`;
    project = new ToolProject({ type: "module", files: { "src/page.ts": page } });
    driver = new Driver(project, "vite");
  });
  beforeEach(() => project.write(portSources));
  afterAll(() => driver.stop());

  test.each(["unlisted", "listed"])("is bound once, with the plugin %s in worker.plugins", async (worker) => {
    expect(await driver.ask("build", { worker })).toMatchObject({ prints: "tries=3 line=3", warnings: [] });
  });

  test("follows an edit behind import type in watch mode", async () => {
    expect(await driver.ask("watch", { worker: "unlisted" })).toMatchObject({ prints: "tries=3 line=3" });
    await driver.edit({ "src/port.ts": port(5) }, { prints: "tries=5 line=3" });
  });
});

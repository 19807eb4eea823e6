import fs from "node:fs";
import { dependency } from "../../support/folders";
import { succeed } from "../../support/run";
import { ToolProject, isOldest, nodeBinary, port, portSources } from "../tool-project";
import { Running } from "./running";

(isOldest ? describe.skip : describe)("Nest, on a TypeScript that ts-patch has patched", () => {
  let project: ToolProject;
  const nest = (...args: string[]) => [project.bin("@nestjs/cli", "nest"), "build", ...args];
  const expectTries = (tries: number) => expect(project.node("out/main.js").output).toBe(`tries=${tries} line=3`);

  beforeAll(() => {
    project = new ToolProject({
      files: { ...portSources, "nest-cli.json": JSON.stringify({ sourceRoot: "src" }) },
      compilerOptions: { incremental: true, declaration: true, removeComments: true },
    });
    // ts-patch rewrites the compiler's files, so it gets a copy.
    fs.cpSync(dependency("typescript"), project.path("node_modules/typescript"), { recursive: true });
    project.link("ts-patch");
    succeed(project.node("node_modules/ts-patch/bin/ts-patch.js", "install", "--dir", "node_modules/typescript"));
  });

  test("an incremental build follows an edit", () => {
    for (const tries of [3, 5]) {
      project.write({ "src/port.ts": port(tries) });
      succeed(project.exec(nodeBinary(24), nest()));
      expectTries(tries);
    }
  });

  test("watch mode follows an edit", async () => {
    project.write({ "src/port.ts": port(6) });
    const watcher = new Running(project, nodeBinary(24), nest("--watch"));
    try {
      await watcher.until(() => expect(watcher.output).toContain("Watching for file changes"));
      expectTries(6);
      project.write({ "src/port.ts": port(7) });
      await watcher.until(() => expectTries(7));
    } finally {
      await watcher.stop();
    }
  });
});

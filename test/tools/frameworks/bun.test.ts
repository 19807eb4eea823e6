import { mismatchSource } from "../../support/sample-sources";
import { succeed } from "../../support/run";
import { ToolProject, bunBinary, isOldest, port, portSources } from "../tool-project";
import { Running } from "./running";

const script = (entry: string) => `import inlineDefaults from "ts-inline-defaults/${entry}";
await Bun.build({ entrypoints: ["src/main.ts"], outdir: "dist", plugins: [inlineDefaults()] });`;

(isOldest ? describe.skip : describe)("Bun", () => {
  let project: ToolProject;
  const bun = (...args: string[]) => project.exec(bunBinary, args);
  beforeAll(() => {
    const files = {
      "bun.js": script("bun"),
      "esbuild.js": script("esbuild"),
      "preload.js": `import inlineDefaults from "ts-inline-defaults/bun";\nBun.plugin(inlineDefaults());`,
      "node_modules/lib/package.json": JSON.stringify({ name: "lib", version: "1.0.0", types: "index.d.ts" }),
      "node_modules/lib/index.d.ts": "export interface Pool { open(/** @default 4 */ size?: number): number }\n",
    };
    project = new ToolProject({ type: "module", files });
  });
  beforeEach(() => project.write(portSources));

  test.each(["bun", "esbuild"])("a build with the %s entry follows an edit", (entry) => {
    for (const tries of [3, 5]) {
      project.write({ "src/port.ts": port(tries) });
      expect(bun(`./${entry}.js`)).toEqual({ status: 0, output: "" });
      expect(project.node("dist/main.js").output).toBe(`tries=${tries} line=3`);
    }
  });

  test("an error in a file that it never loads fails the build", () => {
    project.write({ "src/port.ts": port("Date.now()") });
    const { status, output } = bun("./bun.js");
    expect(status).toBe(1);
    expect(output).toMatch(/src\/port\.ts\(2,\d+\): .*\[non-constant-default\]/);
    expect(output).not.toContain("dist/hosts");
  });

  test("a build warns once, and writes the manifest", () => {
    const use = `import type { Pool } from "lib";\n({ open: (size) => size! } as Pool).open();\n`;
    project.write({ "src/main.ts": use + mismatchSource });
    expect(succeed(bun("./bun.js")).match(/\[default-mismatch\]/g)).toHaveLength(1);
    expect(JSON.parse(project.read("dist/inline-defaults.manifest.json")).packages).toMatchObject([{ name: "lib" }]);
  });

  test("Bun.plugin binds the modules that Bun runs, and again on a hot reload", async () => {
    project.write({
      "src/plain.ts": "export const plain: number = 1;",
      "src/main.ts": `${portSources["src/main.ts"]}import "./plain.js";\n`,
    });
    const running = new Running(project, bunBinary, ["--hot", "--preload", "./preload.js", "src/main.ts"]);
    try {
      await running.until(() => expect(running.output).toContain("tries=3 line=3"));
      project.write({ "src/port.ts": port(5), "src/main.ts": `\n${portSources["src/main.ts"]}` });
      await running.until(() => expect(running.output).toContain("tries=5 line=4"));
    } finally {
      await running.stop();
    }
  });

  test("esbuild is told which entry to use in place of Bun's", () => {
    const build = `require("esbuild").build({ plugins: [require("ts-inline-defaults/bun")()] }).catch(() => {})`;
    expect(project.node("-e", build).output).toContain(`Here, import "ts-inline-defaults/esbuild".`);
  });
});

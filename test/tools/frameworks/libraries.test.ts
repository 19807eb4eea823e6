import { tsconfig } from "../../support/project";
import { succeed } from "../../support/run";
import { ToolProject, isOldest, nodeBinary } from "../tool-project";
import { Running } from "./running";

const port = (retries: number) => `const RETRIES: ${retries} = ${retries};
export interface Port {
  send(/** @default RETRIES */ tries?: number, /** @callerLineNumber */ line?: number): string;
}
`;

const sources = {
  "src/port.ts": port(3),
  "src/index.ts": `import type { Port } from "./port";
export type { Port };
const port: Port = { send: (tries, line) => \`tries=\${tries} line=\${line}\` };
export function pad(width: number = 2 * 4): number { return width; }
console.log(port.send());
`,
};

const library = (settings = {}) =>
  tsconfig({ module: "preserve", moduleResolution: "bundler", declaration: true, ...settings });

function expectPublished(project: ToolProject, script: string, declarations: string, tries: number): void {
  expect(project.read(declarations)).toContain(`/** @default ${tries} */`);
  expect(project.read(declarations)).toContain("/** @callerLineNumber */");
  expect(project.read(declarations)).toContain("/** @default 8 */");
  expect(project.node(script).output).toBe(`tries=${tries} line=5`);
}

const newestOnly = isOldest ? describe.skip : describe;

newestOnly("tsdown", () => {
  const config = (more = "") => `import inlineDefaults from "ts-inline-defaults/rolldown";
export default { entry: "src/index.ts", format: ["esm", "cjs"], dts: true, plugins: [inlineDefaults()], ${more} };`;
  const expectBoth = (project: ToolProject, tries: number) => {
    expectPublished(project, "dist/index.mjs", "dist/index.d.mts", tries);
    expectPublished(project, "dist/index.cjs", "dist/index.d.cts", tries);
  };

  test.each([
    ["by TypeScript", {}, "", undefined],
    ["under isolatedDeclarations", { isolatedDeclarations: true }, "inputOptions: (options) => options", undefined],
    ["on TypeScript 7", {}, "", { typescript: "typescript-7", tsPatch: "ts-patch" }],
  ])("declarations that are made %s carry folded tags, in each format", (_name, settings, more, toolchain) => {
    const files = { ...sources, "tsconfig.json": library(settings), "tsdown.config.mjs": config(more) };
    const project = new ToolProject({ type: "module", files, toolchain });
    expect(succeed(project.exec(nodeBinary(24), [project.bin("tsdown")]))).not.toMatch(/warn/i);
    expectBoth(project, 3);
  });

  test("watch mode follows an edit, in code and declarations", async () => {
    const files = {
      ...sources,
      "tsconfig.json": library({ isolatedDeclarations: true }),
      // tsdown cleans a format's code and declarations together, and may then rebuild only one of them.
      "tsdown.config.mjs": config("clean: false"),
    };
    const project = new ToolProject({ type: "module", files });
    const watcher = new Running(project, nodeBinary(24), [project.bin("tsdown"), "--watch"]);
    try {
      await watcher.until(() => expectBoth(project, 3));
      project.write({ "src/port.ts": port(5) });
      await watcher.until(() => expectBoth(project, 5));
    } finally {
      await watcher.stop();
    }
  });
});

newestOnly("tsup", () => {
  test("it bundles the declarations that build wrote, and a second run follows an edit", () => {
    const files = {
      ...sources,
      "tsconfig.json": library({ emitDeclarationOnly: true, outDir: "types", ignoreDeprecations: "6.0" }),
      "tsup.config.mjs": `import inlineDefaults from "ts-inline-defaults/esbuild";
export default {
  entry: ["src/index.ts"],
  format: ["esm"],
  esbuildPlugins: [inlineDefaults()],
  dts: { entry: { index: "types/index.d.ts" } },
};`,
    };
    const project = new ToolProject({ type: "module", files });
    for (const tries of [3, 5]) {
      project.write({ "src/port.ts": port(tries) });
      succeed(project.cli("build"));
      succeed(project.exec(process.execPath, [project.bin("tsup")]));
      expectPublished(project, "dist/index.js", "dist/index.d.ts", tries);
    }
  });
});

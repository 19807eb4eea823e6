import { Project, fullEntry } from "../../support/project";
import { succeed } from "../../support/run";
import { ToolProject, isOldest, port } from "../tool-project";
import { Running } from "./running";

const ENV = { NEXT_TELEMETRY_DISABLED: "1" };

const compilerOptions = {
  target: "es2022",
  lib: ["es2022"],
  types: [],
  module: "esnext",
  moduleResolution: "bundler",
  jsx: "preserve",
  strict: true,
  skipLibCheck: true,
  plugins: [fullEntry],
};

/** It is linked from outside Turbopack's root. */
const library = {
  "package.json": JSON.stringify({ name: "lib", version: "1.0.0", types: "index.d.ts" }),
  "index.d.ts": "export interface Pool { open(/** @default 4 */ size?: number): number }\n",
};

const files = {
  "tsconfig.json": JSON.stringify({ compilerOptions: { plugins: [{ ...fullEntry, exclude: ["app"] }] } }),
  "tsconfig.app.json": JSON.stringify({ compilerOptions, include: ["app"] }),
  "app/port.ts": port(3),
  "app/page.tsx": `import type { Pool } from "lib";
import type { Port } from "./port";
const port: Port = { send: (tries, line) => \`tries=\${tries} line=\${line}\` };
const pool: Pool = { open: (size) => size! };
export default function Page() {
  return <p>{\`\${port.send()} size=\${pool.open()} rule=UNSEEN\`}</p>;
}
`,
  "app/layout.tsx": "export default ({ children }: any) => <html><body>{children}</body></html>;\n",
  "own-loader.cjs": `module.exports = (code) => code.replace("UNSEEN", code.includes("open(4)") ? "kept" : "ran-first");`,
  "next.config.mjs": `import path from "node:path";
import withInlineDefaults from "ts-inline-defaults/next";
const loader = path.resolve("own-loader.cjs");
export default withInlineDefaults(async () => ({
  typescript: { ignoreBuildErrors: true, tsconfigPath: "tsconfig.app.json" },
  experimental: { cpus: 1, ${isOldest ? "" : "turbopackFileSystemCacheForBuild: true"} },
  turbopack: { rules: { "*.tsx": { loaders: [loader] } } },
  webpack(config) {
    config.module.rules.push({ test: /page\\.tsx$/, loader });
    config.optimization.minimize = false;
    return config;
  },
}));
`,
};

const page = (tries: number) => `<p>tries=${tries} line=6 size=4 rule=kept</p>`;
const paragraph = (html: string) => /<p>[^<]*<\/p>/.exec(html)?.[0];

describe.each([
  ["Turbopack", ["--turbopack"]],
  ["webpack", isOldest ? [] : ["--webpack"]],
])("Next with %s", (bundler, flags) => {
  let project: ToolProject;
  beforeAll(() => {
    project = new ToolProject({ type: "module", files });
    project.link("lib", new Project({ files: library }).folder);
  });

  test("a build binds, keeps the user's rule, and follows an edit through its cache", () => {
    const build = () => {
      succeed(project.exec(process.execPath, [project.bin("next"), "build", ...flags], ENV));
      return paragraph(project.read(".next/server/app/index.html"));
    };
    expect(build()).toBe(page(3));
    project.write({ "app/port.ts": port(5) });
    expect(build()).toBe(page(5));
    // Next 15.3 has no hook for the end of a build by Turbopack.
    if (isOldest && bundler === "Turbopack") return;
    const folder = bundler === "webpack" ? ".next/server/chunks" : ".next";
    const { packages } = JSON.parse(project.read(`${folder}/inline-defaults.manifest.json`));
    expect(packages).toMatchObject([{ name: "lib", values: [{ value: "4" }] }]);
  });

  test("the dev server follows edits, shows an error, and recovers", async () => {
    project.write({ "app/port.ts": port(3) });
    const args = [project.bin("next"), "dev", ...flags, "--hostname", "127.0.0.1", "--port", "0"];
    const server = new Running(project, process.execPath, args, ENV);
    const get = async () => (await fetch(/http:\/\/127\.0\.0\.1:[1-9]\d*/.exec(server.output)![0])).text();
    try {
      await server.until(async () => expect(paragraph(await get())).toBe(page(3)));
      if (bundler === "Turbopack")
        await server.until(() => expect(server.output).toContain("outside Turbopack's root"));
      project.write({ "app/port.ts": port("Date.now()") });
      await server.until(async () => expect(await get()).toContain("[non-constant-default]"));
      project.write({ "app/port.ts": port(7) });
      await server.until(async () => expect(paragraph(await get())).toBe(page(7)));
    } finally {
      await server.stop();
    }
  });
});

test("what is no configuration gets the line to write, and no stack", () => {
  const { output } = new ToolProject().node("-e", `require("ts-inline-defaults/next")("next.config.js")`);
  expect(output).toContain("takes Next's configuration. Write: export default withInlineDefaults(nextConfig);");
  expect(output).not.toMatch(/^\s+at /m);
});

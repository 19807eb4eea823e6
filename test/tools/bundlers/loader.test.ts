import fs from "node:fs";
import { SourceMap } from "node:module";
import { mismatchSource } from "../../support/sample-sources";
import { ToolProject, isOldest, nodeFlags, port, portSources } from "../tool-project";

/** Builds the project in a folder, with a cache on disk where the tool has one. */
const script = `const [tool, how, folder = ".", options = "{}"] = process.argv.slice(2);
const path = require("node:path");
process.chdir(folder);
const load = require("node:module").createRequire(path.resolve("package.json"));
const bundler = require(tool);
const isWebpack = tool === "webpack";
const strip = isWebpack
  ? { loader: "ts-loader", options: { transpileOnly: true } }
  : { loader: "builtin:swc-loader", options: { jsc: { parser: { syntax: "typescript" } } } };
const bind = { loader: "ts-inline-defaults/loader", options: JSON.parse(options) };
const compiler = (bundler.rspack ?? bundler)({
  mode: "development",
  devtool: "source-map",
  target: "node",
  entry: "./src/main.ts",
  output: { path: path.resolve("dist") },
  cache: isWebpack ? { type: "filesystem", cacheDirectory: path.resolve("cache"), version: how + options } : true,
  resolve: { extensions: [".ts"] },
  module: { rules: [{ test: /\\.ts$/, use: how === "loader" ? [strip, bind] : [strip] }] },
  plugins: how === "loader" ? [] : [load("ts-inline-defaults/" + how)()],
});
compiler.run((error, stats) => {
  console.log(error ?? stats.toString({ all: false, errors: true, warnings: true }));
  compiler.close(() => {});
});
`;

describe("a project that is built with", () => {
  let project: ToolProject;
  const build = (...args: string[]) => project.node(...nodeFlags, "build.cjs", ...args).output;
  const prints = (folder = ".") => project.node(`${folder}/dist/main.js`).output;
  beforeAll(() => {
    project = new ToolProject({ files: { "build.cjs": script }, compilerOptions: { lib: ["es5"], sourceMap: true } });
  });
  beforeEach(() => project.write(portSources));

  describe("the loader alone", () => {
    test("follows an edit behind import type through the cache, and an error's repair", () => {
      expect([build("webpack", "loader"), prints()]).toEqual(["", "tries=3 line=3"]);
      project.write({ "src/port.ts": port("Date.now()") });
      const failed = build("webpack", "loader");
      expect(failed).toMatch(/src\/port\.ts\(2,\d+\): .*\[non-constant-default\]/);
      expect(failed).not.toMatch(/^\s+at /m);
      project.write({ "src/port.ts": port(5) });
      expect([build("webpack", "loader"), prints()]).toEqual(["", "tries=5 line=3"]);
    });

    test("follows an edit in a file that the caller does not import", () => {
      project.write({
        "src/main.ts": `import "./plug-in";\nimport "./caller";\n`,
        "src/tools.ts": `export const tools = { greet(word = "Hello") { return word; } };\n`,
        "src/caller.ts": `import { tools } from "./tools";\nconsole.log(tools.greet());\n`,
        "src/plug-in.ts": "export {};",
      });
      expect([build("webpack", "loader"), prints()]).toEqual(["", "Hello"]);
      project.write({ "src/plug-in.ts": `import { tools } from "./tools";\ntools.greet = (word = "Yo") => word;` });
      build("webpack", "loader");
      expect(prints()).toBe("Yo");
    });

    test("gives warnings", () => {
      project.write({ "src/main.ts": mismatchSource });
      expect(build("@rspack/core", "loader")).toMatch(/WARNING[^]*default-mismatch/);
    });

    test("maps code that follows an added argument to its own column", () => {
      const main = portSources["src/main.ts"].replace("send())", "send().slice(0))");
      project.write({ "src/main.ts": main });
      build("@rspack/core", "loader");
      const lines = project.read("dist/main.js").split("\n");
      const line = lines.findIndex((text) => text.includes(".slice(0)"));
      const map = new SourceMap(JSON.parse(project.read("dist/main.js.map")));
      expect(map.findEntry(line, lines[line]!.indexOf("slice"))).toMatchObject({ originalLine: 2, originalColumn: 24 });
    });

    test("refuses an unknown option in one sentence", () => {
      const output = build("webpack", "loader", ".", `{ "bind": "tagged" }`);
      expect(output).toContain(`has no bundler option "bind"`);
      expect(output).not.toMatch(/^\s+at /m);
    });
  });

  test.each([
    ["@rspack/core", "webpack"],
    ["webpack", "rspack"],
  ])("%s and the plugin for %s is bound", (tool, entry) => {
    expect([build(tool, entry), prints()]).toEqual(["", "tries=3 line=3"]);
  });

  test.each(["webpack", "@rspack/core"])("%s in a folder with # in its name is bound, and follows an edit", (tool) => {
    const folder = `c#-${tool.length}`;
    // The package is in there too, except for webpack 5.50, which can run no loader from such a folder.
    const packages = isOldest && tool === "webpack" ? [] : ["node_modules"];
    for (const name of ["package.json", "tsconfig.json", "src", ...packages]) {
      fs.cpSync(project.path(name), project.path(`${folder}/${name}`), { recursive: true });
    }
    for (const tries of [3, 5]) {
      project.write({ [`${folder}/src/port.ts`]: port(tries) });
      expect([build(tool, "webpack", folder), prints(folder)]).toEqual(["", `tries=${tries} line=3`]);
    }
  });
});

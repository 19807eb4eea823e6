import fs from "node:fs";
import path from "node:path";
import { checkout, dependency, newFolder, toolsFolder } from "../support/folders";
import { packedTarball } from "../support/packed-install";
import { Project, linkedProject, tsconfig } from "../support/project";
import { npm, run, succeed } from "../support/run";
import { isOldest, portSources } from "./tool-project";

// These install the latest packages, whichever set is chosen.
const newest = isOldest || process.platform === "win32" ? test.skip : test;

newest("the README's quick start, typed into an empty folder, prints what it says", () => {
  const lines = /## Get started.*?```sh\n(.*?)```/s.exec(fs.readFileSync(path.join(checkout, "README.md"), "utf8"))![1];
  const script = lines.replace("--save-dev ts-inline-defaults", `--save-dev "${packedTarball()}"`);
  const env = { npm_config_prefer_offline: "true", npm_config_audit: "false", npm_config_loglevel: "error" };
  const output = succeed(run("sh", ["-ec", `exec 2>&1\n${script}`], { cwd: newFolder("empty"), env }));
  expect(output.split("\n").at(-1)).toBe(/# (.*)\n$/.exec(lines)![1]);
});

newest("under Yarn Plug'n'Play, the commands that init gives make a bound program", () => {
  const project = new Project({
    files: { ...portSources, "yarn.lock": "", "tsconfig.json": tsconfig({ plugins: [] }) },
  });
  const env = {
    YARN_NPM_REGISTRY_SERVER: succeed(npm(["config", "get", "registry"], { cwd: checkout })),
    YARN_GLOBAL_FOLDER: project.path(".yarn/global"),
    YARN_ENABLE_IMMUTABLE_INSTALLS: "false",
    YARN_ENABLE_TELEMETRY: "false",
  };
  const script = path.join(toolsFolder(), "node_modules/@yarnpkg/cli-dist/bin/yarn.js");
  const yarn = (...args: string[]) => succeed(run(process.execPath, [script, ...args], { cwd: project.folder, env }));
  yarn("add", "--dev", `ts-inline-defaults@file:${packedTarball()}`, "typescript@6");
  const steps = yarn("ts-inline-defaults", "init");
  expect(steps).toContain('1. Build with "yarn ts-inline-defaults build"');
  yarn("ts-inline-defaults", "build");
  expect(yarn("node", "out/main.js")).toBe("tries=3 line=3");
});

test("an alias that only leads to TypeScript 6 builds", () => {
  const alias = {
    "node_modules/typescript/package.json": JSON.stringify({ name: "@typescript/typescript6", version: "6.0.2" }),
    "node_modules/typescript/index.js": 'module.exports = require("@typescript/old");',
  };
  const project = new Project({ files: { ...portSources, ...alias } });
  project.link("@typescript/old", dependency("typescript"));
  project.link("ts-inline-defaults", checkout);
  succeed(project.cli("build"));
  expect(succeed(project.node("out/main.js"))).toBe("tries=3 line=3");
});

// util-linux's `script` gives a command a terminal.
(process.platform === "linux" ? test : test.skip)(
  "build says what it did on a terminal, and nothing into a pipe",
  () => {
    const project = linkedProject({ files: portSources });
    const line = `"${process.execPath}" node_modules/ts-inline-defaults/dist/cli/main.js build`;
    const shown = run("script", ["-qec", line, "/dev/null"], { cwd: project.folder, env: { NO_COLOR: "1" } });
    expect(shown).toEqual({ status: 0, output: expect.stringContaining("tsconfig.json: binding...") });
    expect(shown.output.split("\x1b[K").at(-1)).toBe("Built tsconfig.json: wrote 2 files to out.");
    expect(project.cli("build")).toEqual({ status: 0, output: "" });
  },
);

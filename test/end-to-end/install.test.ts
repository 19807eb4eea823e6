import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { checkout, dependency, newFolder } from "../support/folders";
import { addPackedPackage, installedProject, npmInstall, packedTarball } from "../support/packed-install";
import { Project } from "../support/project";
import { node, run, succeed } from "../support/run";
import { boundOutput, mailerSources, unboundOutput } from "../support/sample-sources";

/** A repository of the working tree, so that uncommitted changes are tested too. */
function gitRepository() {
  const folder = newFolder("repository");
  const git = (...args) => succeed(run("git", args, { cwd: folder }));
  const generated = new Set([".git", "node_modules", "dist"]);
  fs.cpSync(checkout, folder, {
    recursive: true,
    filter: (source) => source === checkout || !generated.has(path.basename(source)),
  });
  git("init");
  git("add", "--all");
  git("-c", "user.name=test", "-c", "user.email=test@example.com", "commit", "--no-gpg-sign", "-m", "Snapshot");
  return `git+${pathToFileURL(folder)}`;
}

describe.each([
  ["npm pack", addPackedPackage],
  ["a git URL", (project) => npmInstall(project.folder, gitRepository())],
])("installed from %s", (_source, install) => {
  let project;
  beforeAll(() => {
    project = new Project({ files: mailerSources });
    install(project);
    project.link("ts-patch");
    // `ts-patch install` rewrites TypeScript's files, so this project has a copy of its own.
    fs.cpSync(dependency("typescript"), project.path("node_modules/typescript"), { recursive: true });
  }, 600_000);

  test("the package holds its build and none of its sources or tests", () => {
    const names = fs.readdirSync(project.path("node_modules/ts-inline-defaults"));
    expect(names).toEqual(expect.arrayContaining(["LICENSE", "dist", "package.json"]));
    expect(names.filter((name) => ["src", "test", "fixtures"].includes(name))).toEqual([]);
  });

  test("tspc binds calls", () => {
    expect(project.tspc("--outDir", "live")).toEqual({ status: 0, output: "" });
    expect(project.node("live/main.js").output).toBe(boundOutput);
  });

  test("tsc ignores the plugin until ts-patch install, and binds calls after it", () => {
    succeed(project.tsc("--outDir", "unpatched"));
    expect(project.node("unpatched/main.js").output).toBe(unboundOutput);

    succeed(project.node("node_modules/ts-patch/bin/ts-patch.js", "install"));
    expect(project.tsc("--outDir", "patched")).toEqual({ status: 0, output: "" });
    expect(project.node("patched/main.js").output).toBe(boundOutput);
  });
});

describe("the packed package", () => {
  function runTool(name, command, ...args) {
    const { bin } = JSON.parse(fs.readFileSync(path.join(dependency(name), "package.json"), "utf8"));
    return node([path.join(dependency(name), bin[command]), ...args], { cwd: checkout, env: { NO_COLOR: "1" } });
  }

  test("publint finds nothing", () => {
    const result = runTool("publint", "publint", "run", packedTarball(), "--strict", "--level", "warning");
    expect(result).toEqual({ status: 0, output: expect.stringContaining("All good") });
  });

  test("its types are right under every module resolution", () => {
    const result = runTool("@arethetypeswrong/cli", "attw", packedTarball(), "--no-definitely-typed");
    expect(result).toEqual({ status: 0, output: expect.stringContaining("No problems found") });
  });

  test("CommonJS and ES modules import the same entry points, with their types", () => {
    const source = `
      import plugin, { createTransformers } from "ts-inline-defaults";
      import { compile } from "ts-inline-defaults/testing";
      console.log(typeof plugin, typeof createTransformers, typeof compile);
    `;
    const project = installedProject({
      files: { "src/required.cts": source, "src/imported.mts": source },
      compilerOptions: { skipLibCheck: false, skipDefaultLibCheck: true },
    });
    expect(project.tsc()).toEqual({ status: 0, output: "" });
    expect(project.node("out/required.cjs").output).toBe("function function function");
    expect(project.node("out/imported.mjs").output).toBe("function function function");
  });
});

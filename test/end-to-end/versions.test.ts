import { caseProject, readCases } from "../support/cases";
import { installedProject } from "../support/packed-install";
import { printedDiagnostics, printedRules } from "../support/printed-diagnostics";
import { plainEntry } from "../support/project";
import { boundOutput, mailerSources, nonConstantSource } from "../support/sample-sources";
import { defaultToolchain, toolchains } from "../support/toolchains";

const cases = readCases().filter(({ fails }) => fails.length === 0);

/** Asks the running compiler what it is, as ts-patch could have loaded another than the project's. */
const versionProbe = `
  const fs = require("node:fs");
  module.exports = (program, config, { ts }) => {
    const tsPatch = Object.keys(require.cache).find((file) => file.endsWith("tspc.js"));
    const { version } = require(tsPatch + "/../../package.json");
    fs.writeFileSync("versions.json", JSON.stringify({ typescript: ts.version, tsPatch: version }));
    return () => (file) => file;
  };
`;

/** Plain TypeScript 5.4 prints some initializers in parentheses, as in `depth = (Limits.depth)`. */
function outputOf(project) {
  const files = Object.entries<string>(project.readAll());
  return Object.fromEntries(files.map(([name, code]) => [name, code.replace(/ = \((\w+\.\w+)\)/g, " = $1")]));
}

const builds = new Map();
function buildCases(toolchain) {
  const key = `${toolchain.typescript} ${toolchain.tsPatch}`;
  if (!builds.has(key)) {
    const project = installedProject({ ...caseProject(cases), toolchain });
    const { status, output } = project.tspc();
    builds.set(key, { status, diagnostics: printedDiagnostics(output), files: outputOf(project) });
  }
  return builds.get(key);
}

describe.each(toolchains)("TypeScript $typescriptVersion with ts-patch $tsPatchVersion", (toolchain) => {
  test("these versions run the build, and the plain entry binds calls", () => {
    const project = installedProject({
      toolchain,
      files: { ...mailerSources, "probe.js": versionProbe },
      compilerOptions: { plugins: [plainEntry, { transform: "./probe.js" }] },
    });
    expect(project.tspc()).toEqual({ status: 0, output: "" });
    expect(JSON.parse(project.read("versions.json"))).toEqual({
      typescript: expect.stringMatching(`^${toolchain.typescriptVersion}\\.`),
      tsPatch: expect.stringMatching(`^${toolchain.tsPatchVersion}\\.`),
    });
    expect(project.node("out/main.js").output).toBe(boundOutput);
  });

  test("every case gives the same JavaScript and warnings as on the default toolchain", () => {
    const build = buildCases(toolchain);
    expect(build).toEqual({ ...buildCases(defaultToolchain), status: 0 });
    expect(build.files["calls/functions.js"]).toContain('greet("Ada", "Hello", "!")');
  });

  test("an error fails --noEmit --incremental, and the next run too", () => {
    const project = installedProject({
      toolchain,
      files: { "src/clock.ts": nonConstantSource },
      compilerOptions: { incremental: true, noEmit: true },
    });
    for (const build of [project.tspc(), project.tspc()]) {
      expect(printedRules(build.output)).toEqual(["error non-constant-default"]);
      expect(build.status).not.toBe(0);
    }
  });
});

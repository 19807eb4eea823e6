import { installedProject } from "../support/packed-install";
import { boundOutput, mailerSources } from "../support/sample-sources";
import { toolchains } from "../support/toolchains";

/** A user's build script on an unpatched compiler. Its argument is the options, as JSON. */
const buildScript = `
  const ts = require("typescript");
  const { createTransformers } = require("ts-inline-defaults");
  const config = ts.getParsedCommandLineOfConfigFile("tsconfig.json", {}, ts.sys);
  const program = ts.createProgram(config.fileNames, config.options);
  try {
    const transformers = createTransformers(program, process.argv[2] && JSON.parse(process.argv[2]));
    program.emit(undefined, undefined, undefined, false, transformers);
    console.log(ts.versionMajorMinor);
  } catch (error) {
    console.log(error.message);
    process.exitCode = 1;
  }
`;

function scriptedProject(toolchain?) {
  const files = { ...mailerSources, "build.js": buildScript };
  return installedProject({ files, toolchain, compilerOptions: { declaration: true, plugins: [] } });
}

const onePerTypeScript = [...new Map(toolchains.map((each) => [each.typescript, each])).values()];

test.each(onePerTypeScript)("on TypeScript $typescriptVersion it binds calls", (toolchain) => {
  const project = scriptedProject(toolchain);
  expect(project.node("build.js")).toEqual({ status: 0, output: toolchain.typescriptVersion });
  expect(project.node("out/main.js").output).toBe(boundOutput);
  expect(project.read("out/main.js")).toContain('("Ada", "Hello")');
});

test("it publishes defaults in declarations", () => {
  const project = scriptedProject();
  expect(project.node("build.js").status).toBe(0);
  expect(project.read("out/mailer.d.ts")).toMatch(/\/\*\* @default "Hello" \*\/\s*greeting\?/);
});

test("it takes the plugin's options", () => {
  const project = scriptedProject();
  expect(project.node("build.js", '{ "bind": "tagged" }').status).toBe(0);
  expect(project.read("out/main.js")).toContain('("Ada")');
  expect(project.node("out/main.js").output).toBe(boundOutput);
});

test("it throws on a bad option, and names the nearest valid one", () => {
  const project = scriptedProject();
  expect(project.node("build.js", '{ "bind": "taged" }')).toEqual({
    status: 1,
    output: expect.stringContaining("tagged"),
  });
  expect(project.readAll()).toEqual({});
});

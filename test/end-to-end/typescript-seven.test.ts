import fs from "node:fs";
import { caseProject, readCases } from "../support/cases";
import { dependency, newFolder } from "../support/folders";
import { installedProject, packedTarball } from "../support/packed-install";
import { node, npm, succeed } from "../support/run";
import { seven } from "../support/toolchains";

test("in an empty folder, installing, tsc --init, init and build give a rewritten program", () => {
  const cwd = newFolder("empty");
  const run = (...args) => succeed(npm(args, { cwd }));
  const { version } = JSON.parse(fs.readFileSync(`${dependency("typescript-7")}/package.json`, "utf8"));
  fs.writeFileSync(`${cwd}/package.json`, '{ "type": "module" }');
  run("install", "--save-dev", "--prefer-offline", "--no-audit", "--no-fund", `typescript@${version}`, packedTarball());
  run("exec", "--no", "--", "tsc", "--init");
  run("exec", "--no", "--", "ts-inline-defaults", "init");
  fs.writeFileSync(
    `${cwd}/main.ts`,
    'const greet = (name: string, word = "Hello") => `${word}, ${name}`;\nconsole.log(greet("Ada"));\n',
  );
  run("exec", "--no", "--", "ts-inline-defaults", "build");
  expect(fs.readFileSync(`${cwd}/main.js`, "utf8")).toContain('greet("Ada", "Hello")');
  expect(succeed(node(["main.js"], { cwd }))).toBe("Hello, Ada");
});

test("the cases give the same output and diagnostics on 7 as through tspc on 6", () => {
  const [onSix, onSeven] = [undefined, seven].map((toolchain) =>
    installedProject({ ...caseProject(readCases()), toolchain }),
  );
  const lines = ({ status, output }) => ({ status, lines: output.split("\n").sort() });
  const scripts = (project) =>
    Object.entries(project.readAll()).map(([name, text]) => [name, text.replace(/\((a\d)\) =>/g, "$1 =>")]);
  expect(lines(onSeven.cli("build"))).toEqual(lines(onSix.tspc()));
  expect(scripts(onSeven)).toEqual(scripts(onSix));
  expect(scripts(onSeven).length).toBe(readCases().length);
});

test("text that does not cross the process boundary as it is still binds right", () => {
  const calls = 'import { f } from "./f";\n// caf\xe9 \xe2\x82 \xf0\x9f\nf(); f();\n';
  const project = installedProject({
    toolchain: seven,
    files: {
      "src/f.ts": 'export const f = (mark = "\\ufeffa", half = "\\ud800\\ufeff") => console.log(escape(mark + half));',
      "src/main.ts": Buffer.from(calls, "latin1"),
    },
  });
  expect(project.cli("build")).toEqual({ status: 0, output: "" });
  expect(project.read("out/main.js").match(/\("\\uFEFFa", /g)).toHaveLength(2);
  expect(project.node("out/main.js").output).toBe("%uFEFFa%uD800%uFEFF\n%uFEFFa%uD800%uFEFF");
});

describe("a project large enough to be checked in the background", () => {
  const main = 'import { f } from "./lib/f";\nexport const size: string = f();\n';
  const files = {
    "src/main.ts": main,
    "src/lib/f.ts": "export const f = (x = 1, /** @callerLineNumber */ line = 0) => x + line;\n",
    "src/lib/caf\xe9 #1.ts": "export const plain = 1;\n",
  };
  const padding = `// ${"padding ".repeat(150_000)}\n`;
  const outputsOf = (project) => ({
    ...project.cli("build"),
    files: project.readAll(),
    types: fs.existsSync(project.path("types")) ? project.readAll("types") : undefined,
  });

  test.each([
    { declaration: true },
    { sourceMap: true, declaration: true, declarationMap: true, declarationDir: "types" },
    { sourceMap: true, composite: true, emitBOM: true, newLine: "crlf" },
    { inlineSourceMap: true, declaration: true },
  ])("gives the same result as a small one with %j", (options) => {
    const compilerOptions = { removeComments: true, ...options };
    const [small, large] = ["", padding].map((rest) =>
      outputsOf(installedProject({ toolchain: seven, files: { ...files, "src/rest.d.ts": rest }, compilerOptions })),
    );
    expect(large).toEqual(small);
    expect(small).toMatchObject({ status: 2, files: { "main.js": expect.stringContaining("(1, 2)") } });
  });
});

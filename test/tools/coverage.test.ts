import { fullEntry } from "../support/project";
import { ToolProject, isOldest, nodeBinary, port, portSources } from "./tool-project";

const sources = {
  ...portSources,
  "src/greet.ts": `export function greet(greeting = "Hello") {\n  return greeting;\n}\n`,
  "src/app.test.ts": `import { greet } from "./greet.js";\nimport "./main.js";\ndeclare const test: any;\nconst call = () => void greet();\nconsole.log("given=" + Number(String(call).includes("Hello")));\ntest("greets", call);\n`,
  "tsconfig.coverage.json": JSON.stringify({
    extends: "./tsconfig.json",
    compilerOptions: { plugins: [{ ...fullEntry, bind: "tagged" }] },
  }),
};

function cover(project, args, env?) {
  const { status, output } = project.exec(nodeBinary(22), args, env);
  expect({ status, output }).toEqual({ status: 0, output: expect.not.stringMatching(/is deprecated\. Use/) });
  const { total, covered } = JSON.parse(project.read("coverage/coverage-summary.json")).total.branches;
  return { prints: output.match(/(tries|line|given)=\d/g).slice(0, 3), branches: `${covered}/${total}` };
}

test("under Istanbul, a coverage tsconfig gives a default's branch back, and tags still arrive", () => {
  const config = `const tsconfig = process.env.COVERAGE ? "tsconfig.coverage.json" : "tsconfig.json";
module.exports = {
  transform: { "\\\\.tsx?$": ["ts-inline-defaults/jest", { tsconfig }] },
  moduleNameMapper: { "^(\\\\..*)\\\\.js$": "$1" },
  cacheDirectory: "cache",
};`;
  const project = new ToolProject({
    compilerOptions: { module: "commonjs" },
    files: { ...sources, "jest.config.js": config },
  });
  const args = [project.bin("jest"), "--coverage", "--coverageReporters=json-summary"];
  expect(cover(project, args)).toEqual({ prints: ["tries=3", "line=3", "given=1"], branches: "0/1" });
  project.write({ "src/port.ts": port(5) });
  expect(cover(project, args, { COVERAGE: "1" })).toEqual({
    prints: ["tries=5", "line=3", "given=0"],
    branches: "1/1",
  });
});

// The oldest set has no coverage provider for Vitest.
(isOldest ? test.skip : test)("Vitest's V8 coverage loses no branch, and takes a coverage tsconfig too", () => {
  const config = `import inlineDefaults from "ts-inline-defaults/vite";
export default { plugins: [inlineDefaults({ tsconfig: process.env.COVERAGE && "tsconfig.coverage.json" })] };`;
  const project = new ToolProject({ type: "module", files: { ...sources, "vitest.config.js": config } });
  const args = [project.bin("vitest"), "run", "--globals", "--coverage", "--coverage.reporter=json-summary"];
  expect(cover(project, args)).toEqual({ prints: ["tries=3", "line=3", "given=1"], branches: "1/1" });
  project.write({ "src/port.ts": port(5) });
  expect(cover(project, args, { COVERAGE: "1" })).toEqual({
    prints: ["tries=5", "line=3", "given=0"],
    branches: "1/1",
  });
});

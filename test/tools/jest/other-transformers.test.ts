import { seven } from "../../support/toolchains";
import { ToolProject, port } from "../tool-project";

const files = {
  "src/port.ts": port(3),
  "src/sent.ts":
    'import type { Port } from "./port";\nconst port: Port = { send: (tries, line) => `tries=${tries} line=${line}` };\nexport const sent = () => port.send();\n',
  "test/sent.test.ts": `import { sent } from "../src/sent";
declare const test: any, expect: any;
const pad = (text = "padding") => text;
test(sent(), () => { pad(); pad(); expect(1).toBe(2); });\n`,
};
const BABEL = { presets: [["@babel/preset-env", { targets: { node: "current" } }], "@babel/preset-typescript"] };

function app(settings, options = {}) {
  const config = { transform: { "\\.ts$": ["ts-inline-defaults/jest", settings] }, cacheDirectory: "<rootDir>/cache" };
  const project = new ToolProject({
    files: { ...files, "jest.config.json": JSON.stringify(config) },
    compilerOptions: { module: "preserve" },
    ...options,
  });
  return { project, run: (...flags) => project.exec(process.execPath, [project.bin("jest"), "-i", ...flags]).output };
}

test.each([
  ["@swc/jest on TypeScript 7", "@swc/jest", { toolchain: seven }],
  ["babel-jest with its options", ["babel-jest", BABEL], {}],
])("%s gets bound text, maps back to the written one, and follows an edit", (_, transformer, options) => {
  const { project, run } = app({ transformer }, options);
  const first = run();
  expect(first).toContain("tries=3 line=3");
  expect(first).toContain("test/sent.test.ts:4:46");
  project.write({ "src/port.ts": port(4) });
  expect(run("--coverage", "--coverageReporters=text")).toMatch(
    /tries=4 line=3[^]*sent\.ts +\| +100|sent\.ts +\| +100[^]*tries=4 line=3/,
  );
});

test.each([
  [{ transformer: "swc-jest" }, /cannot find the transformer "swc-jest".*npm install/],
  [{ transformer: "@swc/jest", jsc: {} }, /takes only "tsconfig", and not "jsc"/],
])("%j gets its cause and remedy", (settings, message) => {
  expect(app(settings).run()).toMatch(message);
});

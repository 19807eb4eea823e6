import { type Build, build, rewrittenCalls } from "./compare-builds";
import { StagedLibrary } from "./staged-library";
import { runVitest } from "./vitest-run";

const zod = new StagedLibrary("zod");
let plain: Build;
let plugin: Build;

beforeAll(() => {
  plain = build(zod, "plain");
  plugin = build(zod, "plugin");
});
afterAll(() => zod.remove());

test("it compiles with the same errors as without the plugin", () => {
  // Five test files import packages that are not installed.
  expect(plain.errors).toEqual(Array(5).fill(expect.stringMatching(/\.test\.ts\(.*error TS2307: Cannot find module/)));
  expect(plugin.errors).toEqual(plain.errors);
  expect(plugin.status).toBe(plain.status);
});

test("the output differs only by literal arguments, at these calls", () => {
  expect(rewrittenCalls(zod)).toMatchSnapshot();
});

test("it gets no warnings", () => {
  expect(plugin.warnings).toEqual([]);
});

test("the same tests of its own pass both ways", () => {
  const alias = { "^zod$": "index.js", "^zod/compile$": "compile.js", "^zod/(.+)$": "$1/index.js" };
  const plainRun = runVitest(zod.outDir("plain"), alias);
  const pluginRun = runVitest(zod.outDir("plugin"), alias);

  // The few failures need those missing packages, or expect to run from the .ts files.
  expect(plainRun.passed.length).toBeGreaterThan(2600);
  expect(pluginRun.failed).toEqual(plainRun.failed);
  expect(pluginRun.passed).toEqual(plainRun.passed);
});

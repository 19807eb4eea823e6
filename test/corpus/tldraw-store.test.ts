import { type Build, build, rewrittenCalls } from "./compare-builds";
import { StagedLibrary } from "./staged-library";
import { runVitest, withGlobals } from "./vitest-run";

const store = new StagedLibrary("tldraw-store");
let plain: Build;
let plugin: Build;

beforeAll(() => {
  plain = build(store, "plain");
  plugin = build(store, "plugin");
});
afterAll(() => store.remove());

test("it compiles with the same errors as without the plugin", () => {
  // One test was typed for an earlier Vitest, and a dependency's sources for an earlier TypeScript.
  expect(plain.errors.filter((error) => !/^\S*(recordStore\.test\.ts|@tldraw\/utils\/)/.test(error))).toEqual([]);
  expect(plugin.errors).toEqual(plain.errors);
});

test("the output differs only by literal arguments, at these calls", () => {
  expect(rewrittenCalls(store)).toMatchSnapshot();
});

test("it gets no warnings", () => {
  expect(plugin.warnings).toEqual([]);
});

test("the same tests of its own pass both ways", () => {
  // The fuzzer is slow and names its tests at random. Only devFreeze mocks a module, which needs slow isolation.
  const options = { ...withGlobals, isolate: false, exclude: ["**/recordStoreFuzzing.*", "**/devFreeze.*"] };
  const plainRun = runVitest(store.outDir("plain"), {}, options);

  // One file cannot load without the version constants that the library's bundler defines.
  expect(plainRun.failed).toEqual(["lib/test/migrationCaching.test.js"]);
  expect(plainRun.passed.length).toBeGreaterThan(300);
  expect(runVitest(store.outDir("plugin"), {}, options)).toEqual(plainRun);
});

import { type Build, build, rewrittenCalls } from "./compare-builds";
import { StagedLibrary } from "./staged-library";

const rxjs = new StagedLibrary("rxjs");
let plain: Build;
let plugin: Build;

beforeAll(() => {
  plain = build(rxjs, "plain");
  plugin = build(rxjs, "plugin");
});
afterAll(() => rxjs.remove());

test("it compiles with the same errors as without the plugin", () => {
  // This release predates the generic typed arrays of today's DOM types.
  expect(plain.errors).toEqual([expect.stringMatching(/WebSocketSubject\.ts\(304,28\): error TS2345/)]);
  expect(plugin.errors).toEqual(plain.errors);
  expect(plugin.status).toBe(plain.status);
});

test("the output differs only by literal arguments, at these calls", () => {
  expect(rewrittenCalls(rxjs)).toMatchSnapshot();
});

test("it gets no warnings", () => {
  expect(plugin.warnings).toEqual([]);
});

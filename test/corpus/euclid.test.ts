import { execFileSync } from "node:child_process";
import { type Build, build, rewrittenCalls } from "./compare-builds";
import { StagedLibrary } from "./staged-library";

const euclid = new StagedLibrary("euclid");
let plain: Build;
let plugin: Build;

/** Tape prints a line for each assertion, and exits with 1 if one fails. */
function runTape(variant: string): string {
  const command = ["node_modules/tape/bin/tape", `out/${variant}/test/*.js`];
  return execFileSync(process.execPath, command, { cwd: euclid.folder, encoding: "utf8" });
}

beforeAll(() => {
  plain = build(euclid, "plain");
  plugin = build(euclid, "plugin");
});
afterAll(() => euclid.remove());

test("it compiles without errors or warnings both ways", () => {
  expect(plain).toEqual({ status: 0, errors: [], warnings: [] });
  expect(plugin).toEqual(plain);
});

test("the output differs only by literal arguments, at these calls", () => {
  expect(rewrittenCalls(euclid)).toMatchSnapshot();
});

test("all of its own tests pass both ways", () => {
  const plainRun = runTape("plain");
  expect(plainRun).toContain("# pass  73");
  expect(runTape("plugin")).toBe(plainRun);
});

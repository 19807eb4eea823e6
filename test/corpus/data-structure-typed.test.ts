import path from "node:path";
import { adoptTags, type MovedDefaults } from "./adopt-tags";
import { type Build, build, rewrittenCalls } from "./compare-builds";
import { watchForMisses } from "./missed-defaults";
import { StagedLibrary } from "./staged-library";
import { runVitest, type VitestRun, withGlobals } from "./vitest-run";

const library = new StagedLibrary("data-structure-typed");
// Its tests mock no module, so they can share one copy of the library.
const runTests = (folder: string) => runVitest(folder, {}, { ...withGlobals, isolate: false });
let plain: Build;
let plainRun: VitestRun;

beforeAll(() => {
  plain = build(library, "plain");
  plainRun = runTests(library.outDir("plain"));
});
afterAll(() => library.remove());

describe("as published", () => {
  let plugin: Build;
  beforeAll(() => {
    plugin = build(library, "plugin");
  });

  test("it compiles with the same errors as without the plugin", () => {
    // Its tests use a matcher that Jest 30's types no longer have.
    expect(plain.errors).toEqual(Array(8).fill(expect.stringContaining("Property 'toThrowError' does not exist")));
    expect(plugin.errors).toEqual(plain.errors);
  });

  test("the output differs only by literal arguments", () => {
    expect(rewrittenCalls(library).length).toBeGreaterThan(300);
  });

  test("its one warning is for an override with another default", () => {
    // The base deletes nothing by default, and the override deletes the rest.
    expect(plugin.warnings).toEqual([expect.stringMatching(/Deque\.splice .* LinearBase\.splice passes 0\./)]);
  });

  test("the same tests of its own pass both ways", () => {
    // The four failures compare sparse arrays, which Vitest does more strictly than Jest.
    expect(plainRun.passed.length).toBeGreaterThan(960);
    expect(runTests(library.outDir("plugin"))).toEqual(plainRun);
  });
});

describe("with its constant defaults moved to tags", () => {
  const tagged = new StagedLibrary("data-structure-typed");
  let moved: MovedDefaults;
  let plugin: Build;
  let run: VitestRun;
  let missed: string[];
  const isWarnedOf = (name: string) => plugin.warnings.some((warning) => warning.includes(`${name} is lost`));

  beforeAll(() => {
    moved = adoptTags(path.join(tagged.folder, "tsconfig.plain.json"));
    plugin = build(tagged, "plugin");
    const misses = watchForMisses(tagged.outDir("plugin"), moved);
    run = runTests(tagged.outDir("plugin"));
    missed = misses();
  });
  afterAll(() => tagged.remove());

  test("it compiles with no new error", () => {
    expect(moved.size).toBe(62);
    expect(plugin.errors).toEqual(plain.errors);
  });

  test("each default that fails to arrive is named by a warning", () => {
    // Overrides add parameters that their base class never passes.
    expect(missed).toContain("'count' in TreeCounter.add");
    expect(missed.filter((name) => !isWarnedOf(name))).toEqual([]);
  });

  test("each warning names a default that fails to arrive, or that could", () => {
    const warned = [...moved.keys()].filter(isWarnedOf);
    expect(warned.filter((name) => !missed.includes(name)).sort()).toEqual([
      // The base class's signature lacks the parameter, though no test calls it that way.
      "'color' in TreeCounter.createNode",
      // createNode hands on an optional parameter of its own.
      "'count' in new AVLTreeCounterNode",
      "'count' in new TreeCounterNode",
      // As for 'color'.
      "'num' in Deque.addAt",
    ]);
  });

  test("with the missed defaults supplied, the same tests of its own pass", () => {
    expect(run).toEqual(plainRun);
  });
});

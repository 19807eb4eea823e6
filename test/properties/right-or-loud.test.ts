import fc from "fast-check";
import { Callees } from "../../src/binding/callee";
import { Candidates } from "../../src/binding/candidates";
import { DeclaredMismatches } from "../../src/stand-ins/declared-mismatches";
import { LookAlikes } from "../../src/stand-ins/look-alikes";
import { Receivers } from "../../src/stand-ins/receivers";
import { Replacements } from "../../src/stand-ins/replacements";
import { StandIns } from "../../src/stand-ins/stand-ins";
import { CLEAR } from "../../src/stand-ins/verdict";
import * as forms from "../../src/program/forms";
import { Writes } from "../../src/program/writes";
import { isLongRun, runs, seed, timeout } from "./settings";
import { examine, examineOnSeven } from "./untagged/outcome";
import { type Program, hazardousPrograms, ordinaryPrograms } from "./untagged/programs";
import { STEPS } from "./untagged/steps";

/** Without this, fast-check favours the smallest programs and the first and last steps. */
const evenly = { unbiased: true };

const newTally = () => ({ programs: 0, warned: 0, quietlyRewritten: 0, calls: 0, contested: 0 });
const isRewritten = ({ added }) => added.length > 0;
const isContested = ({ omitted }) => omitted.some(({ outcome }) => outcome.reason?.kind === "contested");

function report(title: string, counts: object): void {
  if (isLongRun) process.stdout.write(`${title}, seed ${seed}: ${JSON.stringify(counts)}\n`);
}

function expectRightOrLoud({ files }: Program, tally = newTally()): void {
  const outcome = examine(files);
  tally.programs++;
  if (outcome.warnings.length > 0) return void tally.warned++;
  const rewritten = outcome.calls.filter(isRewritten).length;
  tally.calls += rewritten;
  tally.quietlyRewritten += Math.sign(rewritten);
  tally.contested += outcome.calls.filter(isContested).length;
  expect(outcome.run()).toEqual(outcome.runPlain());
}

/** Gives the number of calls that were bound. */
function expectBoundAndQuiet({ files }: Program): number {
  const outcome = examine(files);
  expect(outcome.warnings).toEqual([]);
  // Every call that the generator writes passes 0 and omits a default of 1. Only `Map.get` takes a lone 0 by right.
  const code = Object.values(outcome.emit()).join("\n");
  expect(code).not.toMatch(/(?<!\.get)\((0|\.\.\.\[0\])\)/);
  expect(outcome.run()).toEqual(outcome.runPlain());
  return outcome.calls.filter(isRewritten).length;
}

test(
  "a program without tags either warns or prints what it prints under plain tsc",
  () => {
    const tally = newTally();
    const taken = new Set();
    const property = fc.property(hazardousPrograms, (program) => {
      for (const step of program.steps) taken.add(step);
      expectRightOrLoud(program, tally);
    });
    fc.assert(property, { ...runs(400, 10_000), ...evenly });
    report("Right or loud", { ...tally, steps: taken.size });

    expect(tally.warned / tally.programs).toBeGreaterThan(0.05);
    expect(tally.warned / tally.programs).toBeLessThan(0.3);
    expect(tally.quietlyRewritten / tally.programs).toBeGreaterThan(0.5);
    expect(tally.calls / tally.programs).toBeGreaterThan(1.5);
    expect(tally.contested).toBeGreaterThan(0);
    expect(taken.size / Object.keys(STEPS).length).toBeGreaterThanOrEqual(isLongRun ? 1 : 0.9);
  },
  timeout,
);

test(
  "a program without hazards gets every default, and no warning",
  () => {
    const tally = { programs: 0, calls: 0 };
    const property = fc.property(ordinaryPrograms, (program) => {
      tally.programs++;
      tally.calls += expectBoundAndQuiet(program);
    });
    fc.assert(property, { ...runs(100, 1_000), ...evenly });
    report("Without hazards", tally);
    expect(tally.calls / tally.programs).toBeGreaterThan(2);
  },
  timeout,
);

test(
  "the text rewriter and TypeScript 7 are right or loud too",
  () => {
    const tally = { programs: 0, quietOnSix: 0, quietOnSeven: 0 };
    const property = fc.property(hazardousPrograms, ({ files }) => {
      const [six, seven] = [examine(files), examineOnSeven(files)];
      const expected = six.runPlain();
      tally.programs++;
      if (six.warnings.length === 0) tally.quietOnSix++;
      if (seven.warnings.length === 0) tally.quietOnSeven++;
      expect(six.runRewritten()).toEqual(six.warnings.length === 0 ? expected : six.run());
      if (seven.warnings.length === 0) expect(seven.run()).toEqual(expected);
    });
    fc.assert(property, { ...runs(40, 500), ...evenly });
    report("Text rewriter and TypeScript 7", tally);
    expect(tally.quietOnSeven / tally.programs).toBeGreaterThan(0.7);
  },
  timeout,
);

describe("the check fails", () => {
  afterEach(() => jest.restoreAllMocks());

  /** The seed is fixed, so that the search is known to be short. */
  function expectCaught(programs, check, symptom: RegExp): void {
    const property = fc.property(programs, (program) => void check(program));
    const result = fc.check(property, { seed: 1, numRuns: 400, endOnFailure: true, ...evenly });
    expect(String(result.errorInstance)).toMatch(symptom);
    report(expect.getState().currentTestName, { after: result.numRuns });
  }

  test.each([
    ["the checker's answer is trusted", Callees.prototype, "verified", (_, target) => target],
    ["overrides are not reported", DeclaredMismatches.prototype, "find", () => []],
    ["look-alikes that are seen are ignored", StandIns.prototype, "seenBehind", () => []],
    ["look-alikes that escape are ignored", LookAlikes.prototype, "find", () => undefined],
    ["every receiver counts as exact", Receivers.prototype, "certaintyOf", () => "exact"],
    ["a replaced method is not noticed", Replacements.prototype, "judge", () => CLEAR],
    ["a replaced property is not noticed", Writes.prototype, "replaces", () => false],
    ["a function's use of arguments is not noticed", forms, "readsArguments", () => false],
  ])(
    "if %s",
    (_, owner, method, broken) => {
      jest.spyOn(owner, method).mockImplementation(broken);
      expectCaught(hazardousPrograms, expectRightOrLoud, /toEqual/);
    },
    timeout,
  );

  test.each([
    ["nothing is bound", Candidates.prototype, "mayBind", () => false],
    ["no function counts as proven", Callees.prototype, "isFunction", () => false],
  ])("if %s", (_, owner, method, broken) => {
    jest.spyOn(owner, method).mockImplementation(broken);
    expectCaught(ordinaryPrograms, expectBoundAndQuiet, /toMatch/);
  });
});

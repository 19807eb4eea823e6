import { CallLosses } from "../../src/binding/call-losses";
import { Inheritance } from "../../src/defaults/inheritance";
import { Publication } from "../../src/defaults/publication";
import { TypeReach } from "../../src/program/type-reach";
import { ConversionSites } from "../../src/stand-ins/conversion-sites";
import { UnlistedCalls } from "../../src/stand-ins/unlisted-calls";
import { isLongRun, seed, timeout } from "./settings";
import { type Outcome, onSeven, onSix, onSixInStableOrder, withoutShortcut } from "./tagged/outcome";
import { TAGGED_STEPS, generate } from "./tagged/programs";
import { Search } from "./tagged/search";

const programs = generate(seed, 0, isLongRun ? 2_000 : 200);
const some = programs.filter((_, at) => at % 4 === 0);

describe("programs with tags", () => {
  const search = new Search();
  let expected: Outcome[];
  beforeAll(async () => {
    const outcomes = await search.check(programs);
    expected = some.map((program) => outcomes[programs.indexOf(program)]);
  }, timeout);

  test("get every tag or a warning, and no warning without a hazard", () => {
    expect(search.reports()[0]).toBeUndefined();
  });

  test("are well typed, varied, and mostly quiet", () => {
    const { programs, rejected, warned, arrived, libraries, scripts } = search.tally;
    expect(rejected / programs).toBeLessThan(0.05);
    expect(warned / programs).toBeGreaterThan(0.1);
    expect(warned / programs).toBeLessThan(0.4);
    expect(arrived / programs).toBeGreaterThan(0.7);
    expect(Math.min(libraries, scripts) / programs).toBeGreaterThan(0.1);
    expect(search.steps.size / Object.keys(TAGGED_STEPS).length).toBeGreaterThan(0.6);
  });

  test.each([
    ["on TypeScript 7", onSeven, () => onSixInStableOrder(some)],
    ["where the checker is asked everywhere", withoutShortcut, () => expected],
  ])(
    "get the same warnings and arguments %s",
    async (_, build, reference) => {
      const other = new Search();
      other.compare(some, reference(), await other.check(some, build));
      expect(other.reports()[0]).toBeUndefined();
      expect(other.warnedOtherwise).toBe(0);
      expect(other.tally.programs).toBeGreaterThan(some.length * 0.9);
    },
    timeout,
  );
});

describe("the check fails", () => {
  afterEach(() => jest.restoreAllMocks());

  /** The seed is fixed, so that the few programs that each test builds are known to show the fault. */
  const pool = generate(1, 0, 2000);
  const holding = (text: RegExp) => pool.filter((one) => text.test(JSON.stringify(one))).slice(0, 25);

  test.each([
    [
      "conversions are not checked",
      ConversionSites.prototype,
      "in",
      () => [],
      /x\?: number\): void.*"annotated|Callback/,
    ],
    ["apply is not noticed", UnlistedCalls.prototype, "in", () => [], /"applied"/],
    ["a written undefined is not noticed", CallLosses.prototype, "at", () => [], /-1, undefined/],
    ["nothing is inherited", Inheritance.prototype, "apply", (parameter) => parameter, /satisfies.*"isOrdinary":true/],
    ["a library's tags are not marked", Publication.prototype, "isUnbacked", () => false, /"library":.*@default/],
    ["a type is not followed to its calls", TypeReach.prototype, "covers", () => false, /"isOrdinary":true/],
  ])("if %s", async (_, owner, method, broken, text) => {
    jest.spyOn(owner, method).mockImplementation(broken);
    const search = new Search();
    await search.check(holding(text), onSix);
    expect(search.faults.map(({ kind }) => kind)).toContain("silent");
  });
});

import { isDeepStrictEqual } from "node:util";
import fc from "fast-check";
import { Callees } from "../../src/binding/callee";
import { Publication } from "../../src/defaults/publication";
import { StandIns } from "../../src/stand-ins/stand-ins";
import { runs, seed, timeout } from "../properties/settings";
import { type Model, model } from "./model";
import { type Printed, programOf } from "./programs";
import { runInCSharp } from "./run-csharp";
import { runInTypeScript } from "./run-typescript";
import { shrink } from "./shrinking";

const BATCH = 250;
const SHRINKING_TIME = 120_000;

const models = fc.sample(fc.noBias(model), runs(120, 2000));
const expected: Printed[] = [];
beforeAll(() => {
  for (let start = 0; start < models.length; start += BATCH)
    expected.push(...runInCSharp(models.slice(start, start + BATCH)));
}, timeout);

function outcomeOf(one: Model): Printed | string {
  try {
    return runInTypeScript(one);
  } catch (error) {
    return String(error);
  }
}

function firstDiffering(some: Model[], inCSharp = runInCSharp(some)): number {
  return some.findIndex((one, index) => JSON.stringify(outcomeOf(one)) !== JSON.stringify(inCSharp[index]));
}

function describeDifference(one: Model): string {
  const { application, libraries } = programOf(one, "P");
  const sources = (language: "ts" | "cs") =>
    [libraries?.[1], libraries?.[2], application].flatMap((text) => text?.[language] ?? []);
  return [
    `With SEED=${seed}, on TypeScript ${one.onSeven ? 7 : 6}, these programs differ.`,
    ...sources("ts"),
    `TypeScript gives ${JSON.stringify(outcomeOf(one), null, 2)}`,
    ...sources("cs"),
    `C# gives ${JSON.stringify(runInCSharp([one])[0], null, 2)}`,
  ].join("\n\n");
}

test(
  "generated programs print the same in both languages",
  () => {
    const failing = models[firstDiffering(models, expected)];
    if (!failing) return;
    const deadline = Date.now() + SHRINKING_TIME;
    throw new Error(describeDifference(shrink(failing, firstDiffering, () => Date.now() > deadline)));
  },
  timeout,
);

test("the programs exercise every feature", () => {
  const counts: Record<string, number> = Object.assign(Object.create(null), { programs: models.length });
  const features = models.flatMap((one, index) => {
    const { swapped, rebuilt } = expected[index]!;
    return [
      ...programOf(one, "P").features,
      ...(one.onSeven ? ["programs on TypeScript 7"] : []),
      ...(swapped ? ["programs with a library"] : []),
      ...(isDeepStrictEqual(swapped, rebuilt) ? [] : ["programs with a stale value"]),
    ];
  });
  for (const feature of features.sort()) counts[feature] = (counts[feature] ?? 0) + 1;
  process.stderr.write(`As C# does, SEED=${seed}: ${JSON.stringify(counts, null, 2)}\n`);
  // prettier-ignore
  const wanted = [
    "function", "interface", "own class", "base class, overridden", "through this", "through super", "constructor",
    "base constructor", "delegate", "overload", "overload, tie-break", "named", "named, effects out of order",
    "callerMemberName", "callerLineNumber", "programs on TypeScript 7", "programs with a stale value",
  ];
  expect(wanted.filter((feature) => (counts[feature] ?? 0) < models.length / 50)).toEqual([]);
});

describe("a difference is found", () => {
  afterEach(() => jest.restoreAllMocks());
  const binding = (file: string) => jest.requireActual<Record<string, () => unknown>>(`../../src/binding/${file}`);
  const { judge } = StandIns.prototype;
  const { callerValue } = jest.requireActual("../../src/binding/caller-information");
  const changeCaller = (tag: string, change) =>
    jest.spyOn(binding("caller-information"), "callerValue").mockImplementation((...args: { tag: string }[]) => {
      const value = callerValue(...args);
      return args[2]!.tag === tag ? change(value) : value;
    });
  const dropTieBreak = () => jest.spyOn(Callees.prototype, "losesToExactOverload").mockReturnValue(false);

  test.each<[string, () => unknown]>([
    ["without the tie-break between overloads", dropTieBreak],
    [
      "when a method's default is left to the callee",
      () =>
        jest.spyOn(StandIns.prototype, "judge").mockImplementation(function (this: StandIns, ...args) {
          const [{ role }] = args;
          return role === "member" ? { mismatches: [], contested: { kind: "late-bound" } } : judge.apply(this, args);
        }),
    ],
    [
      "when named arguments run in the parameters' order",
      () => jest.spyOn(binding("macros/evaluation-order"), "isReorderingObservable").mockReturnValue(false),
    ],
    ["when a caller has no member name", () => changeCaller("callerMemberName", () => undefined)],
    ["when lines are counted from 0", () => changeCaller("callerLineNumber", (line) => line - 1)],
    ["when a library publishes no default", () => jest.spyOn(Publication.prototype, "tagsOf").mockReturnValue([])],
  ])(
    "%s",
    (_, breakRule) => {
      breakRule();
      const index = firstDiffering(models, expected);
      expect(index).not.toBe(-1);
      // It is a difference in what is printed, and not a crash of the broken compiler.
      expect(outcomeOf(models[index]!)).toHaveProperty("built");
      jest.restoreAllMocks();
      expect(outcomeOf(models[index]!)).toEqual(expected[index]);
    },
    timeout,
  );

  test(
    "and is shrunk to one call",
    () => {
      dropTieBreak();
      const callsOf = ({ scenes }: Model) => scenes.flatMap(({ calls }) => calls);
      const failing = models.find(
        (one, index) => callsOf(one).length > 2 && firstDiffering([one], [expected[index]!]) === 0,
      );
      const shrunk = shrink(failing!, firstDiffering, (one) => callsOf(one).length === 1);
      expect(callsOf(shrunk)).toHaveLength(1);
      expect(describeDifference(shrunk)).toContain("choose0(");
    },
    timeout,
  );
});

import fs from "node:fs";
import path from "node:path";
import fc from "fast-check";
import * as literal from "../../src/constants/literal";
import * as operators from "../../src/constants/operators";
import { createExclusion } from "../../src/binding/exclusion";
import { readOptions } from "../../src/project/options/read-options";
import * as optionReader from "../../src/project/options/read-options";
import { UnreadableInput } from "../../src/base";
import * as manifestFormat from "../../src/versioning/manifest/format";
import { checkout } from "../support/folders";
import { appWith } from "../versioning/workspace";
import { TAG_SCOPE, damagedManifests, optionEntries, tagTexts } from "./arbitrary-text";
import { expressions, strings, values } from "./constant-expressions";
import { SETTINGS, compilers, exactly, passedValues } from "./passed-values";
import { isLongRun, runs, timeout } from "./settings";

jest.setTimeout(timeout);

/** A compilation costs as much as dozens of cases. A failing batch shrinks to the case at fault. */
const batches = (cases) => fc.array(cases, { maxLength: 120, size: "max" });
const lines = (items, format) => items.map(format).join("\n");

/** Backticks around a whole tag may be read as a code span. */
const asCode = (text) => (text.startsWith("`") ? `(${text})` : text);

let counts: Record<string, number>;
const count = (what: string) => (counts[what] = (counts[what] ?? 0) + 1);
beforeEach(() => (counts = {}));
afterEach(() => {
  jest.restoreAllMocks();
  if (isLongRun) process.stdout.write(`${expect.getState().currentTestName}: ${JSON.stringify(counts)}\n`);
});

function attempt(run) {
  try {
    return [run()];
  } catch {
    return [];
  }
}

/** The callee keeps its initializer, so calling it with nothing gives Node's own value for the expression. */
function folding(version: string) {
  return fc.property(batches(expressions), (batch) => {
    const source = lines(
      batch,
      ({ text, declarations }, n) => `export function case${n}() { ${declarations.join(" ")}
        function probe${n}(x: unknown = ${text}) { return x; }
        function probeTag${n}(/** @default ${asCode(text)} */ x?: unknown) {}
        return { callee: probe${n}, calls: () => [probe${n}(), probeTag${n}()] }; }`,
    );
    const code = compilers[version]({ "main.ts": source }, { compilerOptions: SETTINGS }).files["main.js"];
    const passed = passedValues(code);
    const cases = {};
    new Function("exports", code)(cases);
    batch.forEach(({ text, declarations }, n) => {
      const [scope] = attempt(cases[`case${n}`]);
      if (!scope) return count("a declaration throws");
      const expected = attempt(scope.callee);
      const actual = [passed.get(`probe${n}`), passed.get(`probeTag${n}`)];
      const mayStay = version === "7" && declarations.some((one) => /enum .*(\\ud[89a-f]|\ufffd|\\ufffd)/s.test(one));
      if (mayStay && actual.flat().length === 0) return count("left by 7");
      expect({ text, actual }).toEqual({ text, actual: [expected, expected] });
      count(expected.length > 0 ? `folded to a ${typeof expected[0]}` : "throws");
    });
  });
}

/** A library is compiled with its declarations, and a consumer is compiled against those alone. */
function roundTrip(writer: string, reader: string) {
  const prose = strings.map((text) => Buffer.from(text.replace(/[@`]/g, "").replaceAll("*/", "* /")).toString());
  const cases = fc.record({ value: values, prose, asTag: fc.boolean(), shadows: fc.boolean() });
  return fc.property(batches(cases), fc.boolean(), (batch, removeComments) => {
    const library = lines(batch, ({ value: { value, text }, prose, asTag, shadows }, n) => {
      const isTag = asTag || (typeof value === "object" && value !== null);
      const shadowing = shadows ? "export const NaN = 1, Infinity = 2;" : "";
      const written = shadows
        ? text.replace(/(?<=^|[ [-])(NaN|Infinity)(?=$|[,\])]| \})/g, (name) => (name === "NaN" ? "(0 / 0)" : "1e999"))
        : text;
      const parameter = isTag
        ? `/** ${prose} @default ${written} */ x?: unknown`
        : `/** ${prose} */ x: unknown = ${written}`;
      return `export namespace n${n} { ${shadowing} export function probe${n}(${parameter}) {} }`;
    });
    const built = compilers[writer](
      { "lib.ts": `export {};\n${library}` },
      { compilerOptions: { ...SETTINGS, declaration: true, removeComments } },
    );
    expect(built.diagnostics).toEqual([]);
    const consumer = {
      "node_modules/lib/index.d.ts": built.files["lib.d.ts"],
      "main.ts": `import * as lib from "lib";\n${lines(batch, (_, n) => `lib.n${n}.probe${n}();`)}`,
    };
    const { files, diagnostics } = compilers[reader](consumer, { compilerOptions: SETTINGS });
    expect(diagnostics).toEqual([]);
    const passed = passedValues(files["main.js"]);
    batch.forEach(({ value: { value } }, n) => {
      expect(exactly(passed.get(`probe${n}`))).toEqual(exactly([value]));
      count("values");
    });
  });
}

function arbitraryTags() {
  return fc.property(batches(tagTexts), (batch) => {
    const sources = {
      "main.ts": `${TAG_SCOPE}\n${lines(batch, (text, n) => `export function probe${n}(other?: 0, /** ${text} */ p${n}?: unknown) {} probe${n}(0);`)}`,
    };
    const [onSix, onSeven] = Object.values(compilers).map((compile) => {
      const { files, diagnostics } = compile(sources, {
        compilerOptions: { ...SETTINGS, declaration: true, removeComments: true },
      });
      const passed = passedValues(files["main.js"]);
      expect(files["main.js"].replace(/^probe.*/gm, "")).not.toContain("sideEffect");
      expect(files["main.d.ts"].replace(/\/\*[^]*?\*\//g, "")).not.toContain("sideEffect");
      expect(diagnostics.filter(({ rule, message }) => !rule || /\p{Cc}/u.test(message))).toEqual([]);
      return batch.map((text, n) => ({
        text,
        added: exactly(passed.get(`probe${n}`).slice(1)),
        isReported: diagnostics.some(({ message }) => message.includes(`'p${n}'`)),
      }));
    });
    expect(onSeven).toEqual(onSix);
    // These calls have no receiver, so its tag is valid and passes nothing.
    const expected = (text) => (/^@callerArgumentExpression\s+this\b/.test(text) ? [0, 1] : [1]);
    expect(
      onSix.filter(({ text, added, isReported }) => !expected(text).includes(added.length + Number(isReported))),
    ).toEqual([]);
    for (const { isReported } of onSix) count(isReported ? "diagnostics" : "values");
  });
}

function arbitraryOptions() {
  const known = ["bind", "exclude", "rules", "filePaths", "manifest"];
  const { options: defaults } = readOptions();
  return fc.property(optionEntries, (entry) => {
    const { options, problems } = readOptions(entry);
    expect(readOptions(options)).toEqual({ options, problems: [] });
    expect(Object.getPrototypeOf(options.rules)).toBe(Object.prototype);
    expect(typeof createExclusion(options.exclude, "/project")("/project/a/z.ts")).toBe("boolean");
    // Each setting is either taken or reported.
    if (problems.length === 0) {
      expect(known).toEqual(expect.arrayContaining(Object.keys(entry)));
      expect(options).toEqual({ ...defaults, ...entry, rules: { ...defaults.rules, ...entry.rules } });
    }
    count(problems.length > 0 ? "diagnostics" : "values");
  });
}

const manifest = fs.readFileSync(path.join(checkout, "fixtures/formats/manifest-v1.json"), "utf8");

function arbitraryManifests() {
  const app =
    appWith(`export declare const LIMIT = 11; export declare function log(/** @callerLineNumber */ line?: number): void;
    export interface Mailer { send(to: string, /** @default 4 */ retries?: number): void }`);
  return fc.property(damagedManifests(manifest), (text) => {
    app.write("out", { [manifestFormat.MANIFEST_NAME]: text });
    let messages: string[];
    try {
      const { findings, unchecked } = app.verify();
      messages = [...findings, ...unchecked].map(({ message }) => message);
      count("reports");
    } catch (error) {
      if (!(error instanceof UnreadableInput)) throw error;
      messages = [error.message];
      count("refusals");
    }
    expect(messages.join("")).not.toMatch(/\p{Cc}/u);
  });
}

test.each(["6", "7"])("on TypeScript %s, an expression folds to Node's value, or stays if Node throws", (version) => {
  fc.assert(folding(version), runs(8, 100));
  for (const type of ["string", "number", "bigint", "boolean"])
    expect(counts[`folded to a ${type}`]).toBeGreaterThan(5);
  expect(counts.throws).toBeGreaterThan(0);
});

test.each([
  ["6", "7"],
  ["7", "6"],
])("any value survives declarations that TypeScript %s writes and %s reads", (writer, reader) => {
  fc.assert(roundTrip(writer, reader), runs(5, 40));
});

test("any text in a tag gives a literal or a diagnostic, the same on TypeScript 6 and 7", () => {
  fc.assert(arbitraryTags(), runs(8, 100));
  expect(Math.min(counts.values, counts.diagnostics)).toBeGreaterThan(10);
});

test("any options are taken or reported", () => {
  fc.assert(arbitraryOptions(), runs(500, 20_000));
  expect(Math.min(counts.values, counts.diagnostics)).toBeGreaterThan(50);
});

test("any text in a manifest gives a report or a refusal", () => {
  fc.assert(arbitraryManifests(), runs(100, 2000));
  expect(Math.min(counts.reports, counts.refusals)).toBeGreaterThan(10);
});

describe("the check fails", () => {
  const { applyBinary, applyUnary } = operators;
  const { literalText } = literal;
  const fails = (property, numRuns = 20) =>
    expect(fc.check(property, { ...runs(numRuns, numRuns), endOnFailure: true }).failed).toBe(true);
  const misspell = (change) =>
    jest.spyOn(literal, "literalText").mockImplementation((...args) => change(literalText(...args)));

  test("if >>> is folded as >>", () => {
    jest
      .spyOn(operators, "applyBinary")
      .mockImplementation((operator, ...rest) => applyBinary(operator.replace(">>>", ">>"), ...rest));
    fails(folding("6"));
  });

  test("if negation loses -0", () => {
    jest
      .spyOn(operators, "applyUnary")
      .mockImplementation((operator, value) =>
        operator === "-" && value === 0 ? { value } : applyUnary(operator, value),
      );
    fails(folding("6"));
  });

  test("if a published string can end its comment", () => {
    misspell((text) => text.replaceAll("*\\/", "*/"));
    fails(roundTrip("6", "6"));
  });

  test("if the text rewriter lets __proto__ set the prototype", () => {
    misspell((text) => text.replaceAll('["__proto__"]', "__proto__"));
    fails(roundTrip("6", "7"));
  });

  test("if a string is emitted without its escapes", () => {
    misspell((text) => text.replace(/\\(["\\n])/g, "$1"));
    fails(arbitraryTags());
  });

  test("if an option is dropped in silence", () => {
    const read = optionReader.readOptions;
    jest.spyOn(optionReader, "readOptions").mockImplementation((entry) => ({ ...read(entry), problems: [] }));
    fails(arbitraryOptions());
  });

  test("if a manifest's fields are trusted", () => {
    jest
      .spyOn(manifestFormat, "readManifest")
      .mockImplementation(() => JSON.parse(manifest.replace('"sites"', '"calls"')));
    fails(arbitraryManifests());
  });
});

import { caseProject, readCases } from "./support/cases";
import { printedDiagnostics } from "./support/printed-diagnostics";
import { linkedProject } from "./support/project";

const cases = readCases();

function rulesReported(build, name, severity) {
  const reported = printedDiagnostics(build.output).filter((d) => d.file === name && d.severity === severity);
  return [...new Set(reported.map((d) => d.rule ?? `TS${d.code}: ${d.message}`))].sort();
}

describe("cases that build", () => {
  const passing = cases.filter(({ fails }) => fails.length === 0);
  let project, build;
  beforeAll(() => {
    project = linkedProject(caseProject(passing));
    build = project.tspc();
  });

  test("their warnings do not fail the build", () => {
    expect(build).toEqual({ status: 0, output: expect.stringContaining(": warning TS") });
  });

  describe.each(passing.map((each) => [each.name, each] as const))("%s", (name, expected) => {
    test("gets the diagnostics it names and no others", () => {
      expect(rulesReported(build, name, "error")).toEqual([]);
      const warnings = rulesReported(build, name, "warning").filter((rule) => !expected.mayWarn.includes(rule));
      expect(warnings).toEqual(expected.warns.toSorted());
    });

    test("emits the expected JavaScript", () => {
      const code = project.read(expected.outputName);
      for (const text of expected.emits) expect(code).toContain(text);
      for (const text of expected.lacks) expect(code).not.toContain(text);
      expect(code).toMatchSnapshot();
    });

    test(expected.mayWarn.length > 0 ? "runs as under plain tsc, or warns" : "prints the expected lines", () => {
      const warned = rulesReported(build, name, "warning").some((rule) => expected.mayWarn.includes(rule));
      const output = warned ? expect.any(String) : expected.prints;
      expect(project.node(expected.outputName)).toEqual({ status: 0, output });
    });
  });
});

describe("cases that fail", () => {
  const failing = cases.filter(({ fails }) => fails.length > 0);
  let build;
  beforeAll(() => {
    build = linkedProject(caseProject(failing)).tspc();
  });

  test("their errors fail the build", () => {
    expect(build.output).toContain(": error TS");
    expect(build.status).not.toBe(0);
  });

  test.each(failing.map((each) => [each.name, each] as const))("%s gets the errors it names", (name, { fails }) => {
    expect(rulesReported(build, name, "error")).toEqual(fails.toSorted());
    const messages = printedDiagnostics(build.output)
      .filter(({ file }) => file === name)
      .map(({ line, column, message }) => `${line}:${column} ${message}`);
    expect(messages.join("\n")).toMatchSnapshot();
  });
});

import { caseProject, readCases } from "../../support/cases";
import { linkedProject } from "../../support/project";
import { succeed } from "../../support/run";
import { isOldest } from "../tool-project";

// esbuild 0.18 cannot compile standard decorators.
const cases = readCases().filter(({ name, fails }) => fails.length === 0 && !(isOldest && name.includes("decorator")));

const BUILD = `
import { build } from "esbuild";
import inlineDefaults from "ts-inline-defaults/esbuild";
const { warnings } = await build({
  entryPoints: process.argv.slice(2), outdir: "out", outbase: ".", target: "es2022", logLevel: "error",
  plugins: [inlineDefaults()],
});
console.log(JSON.stringify(warnings.map(({ id, location }) => [location?.file, id])));
`;

describe("a case that is rewritten as text, and stripped by esbuild", () => {
  let project, warnings;
  beforeAll(() => {
    project = linkedProject({ ...caseProject(cases), tools: ["esbuild"] });
    project.write({ "build.mjs": BUILD });
    warnings = JSON.parse(succeed(project.node("build.mjs", ...cases.map(({ name }) => name))));
  });

  test.each(cases.map((each) => [each.name, each] as const))("%s prints and warns as under tspc", (name, expected) => {
    const rules = [...new Set(warnings.flatMap(([file, rule]) => (file === name ? rule : [])))];
    expect(rules.filter((rule) => !expected.mayWarn.includes(rule)).sort()).toEqual(expected.warns.toSorted());
    const output = rules.some((rule) => expected.mayWarn.includes(rule)) ? expect.any(String) : expected.prints;
    expect(project.node(expected.outputName)).toEqual({ status: 0, output });
  });
});

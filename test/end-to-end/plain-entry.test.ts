import { printedDiagnostics, printedRules } from "../support/printed-diagnostics";
import { linkedProject, plainEntry } from "../support/project";
import { boundOutput, mailerSources, mismatchSource, nonConstantSource } from "../support/sample-sources";

const clean = { status: 0, output: "" };

function plainProject(compilerOptions = {}, files: Record<string, string> = mailerSources) {
  return linkedProject({ files, compilerOptions: { plugins: [plainEntry], ...compilerOptions } });
}

test("it silently emits the same JavaScript as the full entry", () => {
  const [plain, full] = [plainProject(), linkedProject({ files: mailerSources })];
  expect(plain.tspc()).toEqual(clean);
  expect(full.tspc()).toEqual(clean);
  expect(plain.read("out/main.js")).toBe(full.read("out/main.js"));
  expect(plain.node("out/main.js").output).toBe(boundOutput);
});

test("a second entry with afterDeclarations publishes defaults, and repeats no warning", () => {
  const plugins = [plainEntry, { ...plainEntry, afterDeclarations: true }];
  const project = plainProject({ declaration: true, plugins }, { ...mailerSources, "src/shapes.ts": mismatchSource });
  const build = project.tspc();
  expect(printedRules(build.output)).toEqual(["warning default-mismatch"]);
  expect(build.status).toBe(0);
  expect(project.read("out/mailer.d.ts")).toMatch(/\/\*\* @default "Hello" \*\/\s*greeting\?/);
  expect(project.node("out/main.js").output).toBe(boundOutput);
});

test("an error is printed once and fails the build", () => {
  const build = plainProject({}, { ...mailerSources, "src/clock.ts": nonConstantSource }).tspc();
  expect(printedRules(build.output)).toEqual(["error non-constant-default"]);
  expect(build.status).not.toBe(0);
});

test.each(["incremental", "composite", "noEmitOnError"])(
  "with %s it warns once that the full entry is needed, and still binds calls",
  (setting) => {
    const project = plainProject({ [setting]: true });
    const build = project.tspc();
    expect(printedDiagnostics(build.output)).toEqual([
      expect.objectContaining({ severity: "warning", message: expect.stringContaining("transformProgram") }),
    ]);
    expect(build.status).toBe(0);
    expect(project.node("out/main.js").output).toBe(boundOutput);
  },
);

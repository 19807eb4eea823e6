import { printedDiagnostics, printedRules } from "../support/printed-diagnostics";
import { succeed } from "../support/run";
import { cleanBuild, edited, resultOf, startProject, steps, upgrade, type Layout } from "./rebuild-steps";
import { Watcher } from "./rebuild-watcher";

const emittedBy = (output) =>
  [...output.matchAll(/^TSFILE: .*?\/out\/(.*\.(?:js|d\.ts))$/gm)].map(([, name]) => name).sort();

// Each step starts from the one before, so a layout's tests run together and in order.
describe.each<[string, Layout, string[]]>([
  ["--incremental and --watch", "plain", ["--incremental", "--tsBuildInfoFile", "build.tsbuildinfo"]],
  ["the same with declarations", "declarations", ["--incremental", "--tsBuildInfoFile", "build.tsbuildinfo"]],
  ["--build and --build --watch", "references", ["--build"]],
])("%s", (_, layout, mode) => {
  const flags = [...mode, "--listEmittedFiles"];
  const isBuild = layout === "references";
  let rebuilt, plain, watched, watcher;
  const startWatcher = (...extra) => {
    watcher = new Watcher(watched, [...(isBuild ? mode : []), ...extra]);
    return watcher.finished();
  };

  beforeAll(async () => {
    [rebuilt, plain, watched] = [startProject(layout), startProject(layout), startProject(layout)];
    succeed(rebuilt.tspc(...flags));
    succeed(plain.tsc(...flags));
    await startWatcher();
  });
  afterAll(() => watcher.stop());

  const lastWithoutDefaults = steps.findLastIndex(({ shows }) => !shows);
  test.each(steps)("equal a clean build after $name", async (step) => {
    const files = edited(rebuilt, step);
    // `tsc --build` looks at no installed package, with or without the plugin.
    const needsForce = isBuild && step === upgrade;
    rebuilt.write(files);
    const { status, output } = rebuilt.tspc(...flags, ...(needsForce ? ["--force"] : []));
    let watchOutput;
    if (needsForce) {
      watcher.stop();
      watched.write(files);
      succeed(watched.tspc("--build", "--force"));
      watchOutput = await startWatcher();
    } else watchOutput = await watcher.rebuild(files);

    const clean = cleanBuild(layout, step);
    expect(status === 0).toBe(clean.status === 0);
    expect(printedRules(output)).toEqual(step.reports ?? []);
    // On 5.4, `tsc --build` writes nothing for a project with errors, and leaves its earlier output.
    if (isBuild && status !== 0 && rebuilt.toolchain.typescript === "typescript-5.4") {
      for (const printed of [output, watchOutput])
        expect(printedDiagnostics(printed)).toEqual(clean.result.diagnostics);
      return;
    }
    expect(resultOf(rebuilt, output)).toEqual(clean.result);
    expect(resultOf(watched, watchOutput)).toEqual(clean.result);
    if (step.shows) expect(clean.result.files[step.shows[0]]).toContain(step.shows[1]);

    if (steps.indexOf(step) > lastWithoutDefaults) return;
    plain.write(files);
    const emittedByPlain = emittedBy(succeed(plain.tsc(...flags)));
    if (step.shows) return;
    expect(emittedBy(output)).toContain("lib/api.js");
    expect(emittedBy(output).filter((name) => !emittedByPlain.includes(name))).toEqual([]);
  });

  test("do nothing when nothing has changed", () => {
    const output = succeed(rebuilt.tspc(...flags, ...(isBuild ? ["--verbose"] : [])));
    expect(output).not.toContain("TSFILE");
    expect(output.match(/is up to date/g) ?? []).toHaveLength(isBuild ? 3 : 0);
  });
});

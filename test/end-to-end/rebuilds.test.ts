import { printedDiagnostics, printedRules } from "../support/printed-diagnostics";
import { ResidentCompiler } from "../support/resident-compiler";
import { succeed } from "../support/run";
import { inOneProcess, inOwnProcesses, type Driver, type Watching } from "./rebuild-drivers";
import {
  edited,
  freshProject,
  resultOf,
  startProject,
  steps,
  toolchain,
  upgrade,
  type Layout,
  type Step,
} from "./rebuild-steps";

const emittedBy = (output) =>
  [...output.matchAll(/^TSFILE: .*?\/out\/(.*\.(?:js|d\.ts))$/gm)].map(([, name]) => name).sort();

const compiler = toolchain ? undefined : new ResidentCompiler();
afterAll(() => compiler?.stop());
const quickest = compiler ? inOneProcess(compiler) : inOwnProcesses;

// Starting tspc is slow, so real processes and real file events get one step.
const runs: [string, Driver, Step[]][] = [["every step", quickest, steps]];
if (compiler)
  runs.push(["real processes", inOwnProcesses, steps.filter(({ name }) => name.includes("hides its value"))]);

// Each step starts from the one before, so a layout's tests run together and in order.
describe.each(runs)("%s", (_, driver, edits) => {
  describe.each<[string, Layout, string[]]>([
    ["--incremental and --watch", "plain", ["--incremental", "--tsBuildInfoFile", "build.tsbuildinfo"]],
    ["the same with declarations", "declarations", ["--incremental", "--tsBuildInfoFile", "build.tsbuildinfo"]],
    ["--build and --build --watch", "references", ["--build"]],
  ])("%s", (_, layout, mode) => {
    const flags = [...mode, "--listEmittedFiles"];
    const isBuild = layout === "references";
    const ordinaryFlags = isBuild ? mode : [];
    let rebuilt, plain, watched, watcher: Watching;

    beforeAll(async () => {
      [rebuilt, plain, watched] = [startProject(layout), startProject(layout, { plugins: [] }), startProject(layout)];
      succeed(await driver.tspc(rebuilt, ...flags));
      succeed(await quickest.tspc(plain, ...flags));
      watcher = await driver.watch(watched, ...ordinaryFlags);
    });
    afterAll(() => watcher.stop());

    const lastWithoutDefaults = edits.findLastIndex(({ shows }) => !shows);
    test.each(edits)("equal a clean build after $name", async (step) => {
      const files = edited(rebuilt, step);
      // `tsc --build` looks at no installed package, with or without the plugin.
      const needsForce = isBuild && step === upgrade;
      rebuilt.write(files);
      const { status, output } = await driver.tspc(rebuilt, ...flags, ...(needsForce ? ["--force"] : []));
      let watchOutput;
      if (needsForce) {
        await watcher.stop();
        watched.write(files);
        succeed(await driver.tspc(watched, "--build", "--force"));
        watcher = await driver.watch(watched, ...ordinaryFlags);
        watchOutput = watcher.output;
      } else watchOutput = await watcher.rebuild(files);

      const fresh = freshProject(layout, edits.slice(0, edits.indexOf(step) + 1));
      const cleanRun = await quickest.tspc(fresh, ...ordinaryFlags);
      const clean = resultOf(fresh, cleanRun.output);
      expect(status === 0).toBe(cleanRun.status === 0);
      expect(printedRules(output)).toEqual(step.reports ?? []);
      // On 5.4, `tsc --build` writes nothing for a project with errors, and leaves its earlier output.
      if (isBuild && status !== 0 && rebuilt.toolchain.typescript === "typescript-5.4") {
        for (const printed of [output, watchOutput]) expect(printedDiagnostics(printed)).toEqual(clean.diagnostics);
        return;
      }
      expect(resultOf(rebuilt, output)).toEqual(clean);
      expect(resultOf(watched, watchOutput)).toEqual(clean);
      if (step.shows) expect(clean.files[step.shows[0]]).toContain(step.shows[1]);

      if (edits.indexOf(step) > lastWithoutDefaults) return;
      plain.write(files);
      const emittedByPlain = emittedBy(succeed(await quickest.tspc(plain, ...flags)));
      expect(plain.read("out/app/main.js")).toContain("greet)()");
      if (step.shows) return;
      expect(emittedBy(output)).toContain("lib/api.js");
      expect(emittedBy(output).filter((name) => !emittedByPlain.includes(name))).toEqual([]);
    });

    test("do nothing when nothing has changed", async () => {
      const output = succeed(await quickest.tspc(rebuilt, ...flags, ...(isBuild ? ["--verbose"] : [])));
      expect(output).not.toContain("TSFILE");
      expect(output.match(/is up to date/g) ?? []).toHaveLength(isBuild ? 3 : 0);
    });
  });
});

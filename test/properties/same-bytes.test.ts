import fc from "fast-check";
import { ResidentCompiler } from "../support/resident-compiler";
import { type Sequence, REPORTING, UNTIL_FAILURE, Workspace, sequences, statesOf } from "./edit-sequences";
import { type Layout, PARTS, type State } from "./edited-project";
import { type Outcome, Tally } from "./rebuild-tally";
import { runs, seed, timeout } from "./settings";

let compiler: ResidentCompiler;
beforeAll(() => void (compiler = new ResidentCompiler()));
afterAll(() => compiler.stop());

function outcomeOf(project: Workspace, output: string, state: State): Outcome {
  const diagnostics = output.split(/\r?\n/).filter((line) => /\b(error|warning) TS\d+:/.test(line));
  // A build that writes nothing leaves whatever was there before.
  const withholds = "noEmitOnError" in PARTS.settings[state.settings]! && diagnostics.some(isError);
  // tsc leaves its old maps behind when it is told to stop making them.
  const isLeftOver = (name: string) => name.endsWith(".js.map") && !("sourceMap" in PARTS.settings[state.settings]!);
  const files = Object.entries(withholds ? {} : project.readAll()).filter(
    ([name]) => !name.endsWith(".tsbuildinfo") && !isLeftOver(name),
  );
  return { files: Object.fromEntries(files), diagnostics: diagnostics.sort() };
}

const isError = (line: string) => /\berror TS\d+:/.test(line);

/** `--build` does not open a project that is up to date, so its warnings are not printed again. */
function withoutSkipped(clean: Outcome, output: string): Outcome {
  const built = [...output.matchAll(/Building project '.*?(src\/\w+\/)tsconfig\.json'/g)].map(([, folder]) => folder!);
  const isPrinted = (line: string) => isError(line) || built.some((folder) => line.startsWith(folder));
  return { ...clean, diagnostics: clean.diagnostics.filter(isPrinted) };
}

/** Keeps one copy up to date with `--incremental` or `--build`, and one with a watcher. */
async function replay(layout: Layout, sequence: Sequence, tally = new Tally()): Promise<void> {
  const isBuild = layout === "references";
  const mode = isBuild ? ["--build", "--verbose"] : [];
  const flags = isBuild ? mode : ["--incremental", "--tsBuildInfoFile", "build.tsbuildinfo"];
  const [first, ...states] = statesOf(sequence);
  const [rebuilt, watched] = [new Workspace(layout, first!), new Workspace(layout, first!)];
  try {
    let last = outcomeOf(rebuilt, (await compiler.tspc(rebuilt, ...flags)).output, first!);
    await compiler.watch(watched, ...mode);
    for (const state of states) {
      const changes = rebuilt.moveTo(state);
      if (changes.length === 0) continue;
      // `--build` looks at no installed package, with or without the plugin.
      const needsForce = isBuild && changes.some(([name]) => name.startsWith("node_modules/"));
      const { status, output } = await compiler.tspc(rebuilt, ...flags, ...(needsForce ? ["--force"] : []));
      // `--build` misses a write within a clock tick of its last output, so each copy is edited after another's build.
      watched.moveTo(state);
      const watchOutput = needsForce
        ? (await compiler.tspc(watched, ...mode, "--force")).output
        : await compiler.notify(watched, changes);
      if (needsForce) await compiler.watch(watched, ...mode);

      const fresh = new Workspace(layout, state);
      const run = await compiler.tspc(fresh, ...mode);
      const clean = outcomeOf(fresh, run.output, state);
      fresh.remove();
      const expected = (printed: string) => (isBuild ? withoutSkipped(clean, printed) : clean);
      expect({ rebuilt: outcomeOf(rebuilt, output, state) }).toEqual({ rebuilt: expected(output) });
      expect(status === 0).toBe(run.status === 0);
      // A watcher that sees no reason to build prints nothing, so what it said last still stands.
      const diagnostics = watchOutput.includes("Found ") || needsForce ? {} : { diagnostics: last.diagnostics };
      expect({ watched: { ...outcomeOf(watched, watchOutput, state), ...diagnostics } }).toEqual({
        watched: "diagnostics" in diagnostics ? clean : expected(watchOutput),
      });
      tally.add(changes, last, clean);
      last = clean;
    }
  } finally {
    await compiler.stopWatching(watched);
    for (const project of [rebuilt, watched]) project.remove();
  }
}

const LAYOUTS: Layout[] = ["plain", "declarations", "references"];

function check(layout: Layout, parameters: object, tally?: Tally): Promise<void> {
  const property = fc.asyncProperty(sequences(8), (sequence) => replay(layout, sequence, tally));
  // Each layout gets sequences of its own.
  return fc.assert(property, { ...parameters, seed: seed + LAYOUTS.indexOf(layout), ...REPORTING });
}

test("the project that is edited starts out with bound calls and no diagnostic", async () => {
  const project = new Workspace("plain", statesOf([[], []])[0]!);
  expect(await compiler.tspc(project)).toEqual({ status: 0, output: "" });
  expect(project.read("out/app/far.js")).toContain("run(50)");
  expect(project.read("out/inline-defaults.manifest.json")).toContain("vendor");
});

test.each<[string, Layout]>([
  ["--incremental and --watch", "plain"],
  ["--incremental and --watch, with declarations,", "declarations"],
  ["--build and --build --watch", "references"],
])(
  "%s equal a clean build after each edit",
  async (_, layout) => {
    const tally = new Tally();
    await check(layout, runs(3, layout === "references" ? 12 : 25), tally);
    tally.check(layout);
  },
  timeout,
);

test.each<[string, Layout, Sequence]>([
  ["a constant that a tag in one of the project's declaration files names", "declarations", [[], [[["own", 0]]]]],
  ["a library's version while a file has a syntax error", "plain", [[["mistake", 3]], [[["vendorVersion", 0]]]]],
  [
    "a deleted file with the same warnings, despite a syntax error",
    "plain",
    [
      [
        ["mistake", 3],
        ["circle", 0],
      ],
      [[["client", 0]]],
    ],
  ],
])("a rebuild follows %s", (_, layout, sequence) => replay(layout, sequence));

describe("a stale build is found", () => {
  afterEach(() => compiler.restore());

  test.each<[string, Layout, string, string]>([
    ["without fingerprints", "plain", "fingerprints.js", "stampFingerprints"],
    ["without the mark of an upstream project", "references", "binding-surface.js", "bindingSurface"],
    ["when the manifest waits for a file to be emitted", "plain", "manifest-hook.js", "updateManifestBeforeEmit"],
  ])(
    "%s",
    async (_, layout, file, member) => {
      await compiler.stub(`hosts/ts-patch/${file}`, member, []);
      await expect(check(layout, UNTIL_FAILURE)).rejects.toThrow("toEqual");
    },
    timeout,
  );
});

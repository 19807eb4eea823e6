import fs from "node:fs";
import path from "node:path";
import fc from "fast-check";
import { command } from "../cli/run-command";
import { BuildWatcher, eventually } from "../support/build-watcher";
import { checkout, newFolder } from "../support/folders";
import { type Sequence, REPORTING, Workspace, sequences, statesOf } from "./edit-sequences";
import type { Layout } from "./edited-project";
import { Tally } from "./rebuild-tally";
import { isLongRun, runs, seed, timeout } from "./settings";

/** Leaves a deleted source's outputs for the build to remove. */
class Sources extends Workspace {
  protected override delete(source: string): void {
    fs.rmSync(this.path(source));
  }
}

function outcomeOf(workspace: Workspace, { projects }) {
  const lines = projects.flatMap(({ diagnostics }) => diagnostics.map((one) => JSON.stringify(one)));
  const skipped = projects.map((project) => project.skipped);
  return {
    // A build that writes nothing leaves whatever was there before.
    files: skipped.includes(true) ? {} : workspace.readAll(),
    diagnostics: lines.map((line) => line.replaceAll(path.basename(workspace.folder), "")),
    skipped,
  };
}

function build(workspace: Workspace, env = {}) {
  const { status, stdout } = command(workspace.folder, ["build", "--json"], env);
  return { status, outcome: outcomeOf(workspace, JSON.parse(stdout)) };
}

interface Replay {
  typescript: string;
  layout: Layout;
  modes?: ("incremental" | "watch")[];
  /** For the rebuilds, and not for the clean builds. */
  env?: NodeJS.ProcessEnv;
  patience?: number;
  tally?: Tally;
}

async function replay(sequence: Sequence, options: Replay): Promise<void> {
  const { typescript, layout, modes = ["incremental", "watch"], env, patience, tally } = options;
  const [first, ...states] = statesOf(sequence);
  const [rebuilt, watched] = [new Sources(layout, first!, typescript), new Sources(layout, first!, typescript)];
  if (layout !== "references") {
    const config = JSON.parse(rebuilt.read("tsconfig.json"));
    config.compilerOptions.incremental = true;
    rebuilt.write({ "tsconfig.json": JSON.stringify(config) });
  }
  const watcher = modes.includes("watch") ? new BuildWatcher(watched.folder, env) : undefined;
  try {
    await watcher?.after(() => {});
    let last = modes.includes("incremental") ? build(rebuilt, env).outcome : undefined;
    for (const state of states) {
      const changes = rebuilt.moveTo(state);
      watched.moveTo(state);
      const fresh = new Workspace(layout, state, typescript);
      const clean = build(fresh);
      fresh.remove();
      if (last) {
        expect({ rebuilt: build(rebuilt, env) }).toEqual({ rebuilt: clean });
        tally?.add(changes, last, clean.outcome);
        last = clean.outcome;
      }
      if (!watcher) continue;
      const isClean = () =>
        expect({ watched: outcomeOf(watched, watcher.reports.at(-1)) }).toEqual({ watched: clean.outcome });
      await eventually(isClean, patience);
    }
  } finally {
    await watcher?.stop();
    for (const workspace of [rebuilt, watched]) workspace.remove();
  }
}

test.each<[string, Layout]>([
  ["typescript-5.4", "declarations"],
  ["typescript-7", "references"],
  ...(isLongRun
    ? ([
        ["typescript", "references"],
        ["typescript-7", "plain"],
        ["typescript-7", "declarations"],
      ] as [string, Layout][])
    : []),
])(
  "incremental and --watch on %s, with the layout %s, equal a clean build after each edit",
  async (typescript, layout) => {
    const tally = new Tally();
    const property = fc.asyncProperty(sequences(isLongRun ? 8 : 3), (edits) =>
      replay(edits, { typescript, layout, tally }),
    );
    await fc.assert(property, { ...runs(1, 10), seed, ...REPORTING });
    if (isLongRun) tally.check(`build on ${typescript}, ${layout}`);
    expect(tally.counts.steps).toBeGreaterThan(0);
  },
  timeout,
);

const UPGRADE: Sequence = [[], [[["vendorDefault", 0]]]];
const DELETION: Sequence = [[], [[["client", 0]]]];
const ON_SEVEN = { typescript: "typescript-7", layout: "plain" } as const;
/** A stale watcher is known only by waiting for it. */
const MODES: Required<Replay>["modes"] = isLongRun ? ["incremental", "watch"] : ["incremental"];

test(
  "a rebuild follows an upgraded library and a deleted source",
  () => replay([[], [...UPGRADE[1], ...DELETION[1]]], { ...ON_SEVEN, modes: MODES }),
  timeout,
);

describe.each(MODES)("a stale build is found with %s", (mode) => {
  test.each<[string, Sequence, string, string]>([
    ["when sources are not stamped", UPGRADE, "live/inputs.js", "Inputs.prototype.programStamps"],
    ["when old outputs are not removed", DELETION, "output/outputs.js", "removableAmong"],
  ])(
    "%s",
    async (_, sequence, file, member) => {
      const stub = path.join(newFolder("stub"), "stub.cjs");
      fs.writeFileSync(
        stub,
        `require(${JSON.stringify(path.join(checkout, "dist/project", file))}).${member} = () => [];`,
      );
      const env = { NODE_OPTIONS: `--require ${JSON.stringify(stub)}` };
      await expect(replay(sequence, { ...ON_SEVEN, modes: [mode], env, patience: 15_000 })).rejects.toThrow("toEqual");
    },
    timeout,
  );
});

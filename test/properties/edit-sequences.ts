import fs from "node:fs";
import fc from "fast-check";
import { checkout, dependency } from "../support/folders";
import { Project } from "../support/project";
import type { Changes } from "../support/resident-compiler";
import { type Layout, PARTS, type Part, type State, filesOf } from "./edited-project";
import { timeout } from "./settings";

/** Moves a part on by some variants, so that it never stays as it is. */
export type Edit = [part: Part, distance: number];

/** The edits before the first build, then those before each rebuild. */
export type Sequence = [start: Edit[], steps: Edit[][]];

const parts = Object.keys(PARTS) as Part[];
const edit = fc.tuple(fc.constantFrom(...parts), fc.nat(7));

export function sequences(steps: number): fc.Arbitrary<Sequence> {
  // An edit mostly comes alone, since a second one can hide a stale file by rebuilding it.
  const step = fc.oneof(
    { weight: 3, arbitrary: fc.tuple(edit) },
    { weight: 1, arbitrary: fc.array(edit, { minLength: 1, maxLength: 4 }) },
  );
  const some = <T>(item: fc.Arbitrary<T>, maxLength: number) => fc.array(item, { maxLength, size: "max" });
  return fc.noBias(fc.tuple(some(edit, 12), some(step, 2 * steps)));
}

/** Shrinking replays whole sequences, so it stops in time to report the smallest so far. */
export const REPORTING = {
  includeErrorInReport: true,
  interruptAfterTimeLimit: 0.9 * timeout,
  markInterruptAsFailure: true,
};

/** fast-check's parameters for a run that is meant to fail. */
export const UNTIL_FAILURE = { numRuns: 40, endOnFailure: true };

/** The state at the first build, and after each step. */
export function statesOf([start, steps]: Sequence): State[] {
  const state = Object.fromEntries(parts.map((part) => [part, 0])) as State;
  return [start, ...steps].map((edits) => {
    for (const [part, distance] of edits) {
      const { length } = PARTS[part];
      state[part] = (state[part] + 1 + (distance % (length - 1))) % length;
    }
    return { ...state };
  });
}

/** The edited project on disk. */
export class Workspace extends Project {
  private files: Record<string, string> = {};

  constructor(
    private readonly layout: Layout,
    state: State,
    typescript = "typescript",
  ) {
    super();
    fs.rmSync(this.path("src/globals.d.ts"));
    this.link("ts-inline-defaults", checkout);
    this.link("typescript", dependency(typescript));
    this.moveTo(state);
  }

  /** Writes only what differs. */
  moveTo(state: State): Changes {
    const [before, after] = [this.files, filesOf(state, this.layout)];
    this.files = after;
    return Object.keys({ ...before, ...after })
      .filter((name) => before[name] !== after[name])
      .map((name) => {
        if (name in after) this.write({ [name]: after[name]! });
        else this.delete(name);
        return [name, !(name in after) ? "deleted" : name in before ? "changed" : "created"];
      });
  }

  remove(): void {
    fs.rmSync(this.folder, { recursive: true });
  }

  /** tsc never deletes the output of a source that is gone. */
  protected delete(source: string): void {
    fs.rmSync(this.path(source));
    const stem = source.replace(/^src\/(.*)\.ts$/, "out/$1");
    for (const extension of ["js", "js.map", "d.ts", "d.ts.map"])
      fs.rmSync(this.path(`${stem}.${extension}`), { force: true });
  }
}

import type { Changes } from "../support/resident-compiler";
import { isLongRun } from "./settings";

/** What a build gives: each output by its path under `out/` or `src/`, and each diagnostic as a line. */
export interface Outcome {
  files: Record<string, string>;
  diagnostics: string[];
}

/** Counts the steps at which a rebuild had something to get wrong. */
export class Tally {
  readonly counts = { steps: 0, otherFileChanged: 0, manifestChanged: 0, diagnosticsChanged: 0, fileCameOrWent: 0 };

  add(changes: Changes, before: Outcome, after: Outcome): void {
    const stemOf = (name: string) => name.replace(/^src\/|\..*$/g, "");
    const edited = changes.map(([name]) => stemOf(name));
    const differing = Object.keys(after.files).filter((name) => after.files[name] !== before.files[name]);
    const seen = {
      steps: true,
      otherFileChanged:
        !changes.some(([name]) => name.startsWith("tsconfig")) &&
        differing.some((name) => !name.endsWith(".json") && name in before.files && !edited.includes(stemOf(name))),
      manifestChanged: differing.some((name) => name.endsWith(".json")),
      diagnosticsChanged: before.diagnostics.join() !== after.diagnostics.join(),
      fileCameOrWent: changes.some(([, change]) => change !== "changed"),
    };
    for (const [name, isSeen] of Object.entries(seen)) this.counts[name] += Number(isSeen);
  }

  /** Prints the counts, and fails if the edits were too tame to show anything. */
  check(title: string): void {
    const { counts } = this;
    process.stderr.write(`Same bytes, ${title}: ${JSON.stringify(counts)}\n`);
    expect(counts.otherFileChanged).toBeGreaterThan(counts.steps / 5);
    // A short run may happen to miss a rarer kind.
    if (isLongRun) expect(Object.keys(counts).filter((name) => counts[name] === 0)).toEqual([]);
  }
}

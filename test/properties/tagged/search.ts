import { essence, isRight } from "./oracle";
import { type Outcome, onSix, run } from "./outcome";
import { type TaggedProgram, listing } from "./programs";

export interface Fault {
  kind: "silent" | "noisy" | "differs";
  report: string;
}

/** Counts what batches of programs do, and collects the faults. */
export class Search {
  readonly tally = { programs: 0, rejected: 0, ordinary: 0, warned: 0, arrived: 0, libraries: 0, scripts: 0 };
  readonly steps = new Set<string>();
  readonly faults: Fault[] = [];
  /** Programs that warn in two builds, but not alike. Of two look-alike types, the compilers may keep different ones. */
  warnedOtherwise = 0;

  /** Gives the outcomes, for a comparison with another build's. */
  async check(programs: TaggedProgram[], build = onSix): Promise<Outcome[]> {
    const outcomes = build(programs);
    for (const [at, program] of programs.entries()) await this.judge(program, outcomes[at]);
    return outcomes;
  }

  compare(programs: TaggedProgram[], first: Outcome[], second: Outcome[]): void {
    programs.forEach((program, at) => {
      if (first[at].errors.length > 0 || second[at].errors.length > 0) return;
      const [one, other] = [essence(first[at]), essence(second[at])];
      const isLoud = first[at].warnings.length > 0 && second[at].warnings.length > 0;
      if (one !== other && isLoud) this.warnedOtherwise++;
      else if (one !== other) this.add("differs", program, `${one}\n// Against:\n${other}`);
    });
  }

  /** The shortest first. */
  reports(): string[] {
    return this.faults.map(({ report }) => report).sort((a, b) => a.length - b.length);
  }

  private async judge(program: TaggedProgram, outcome: Outcome): Promise<void> {
    const { tally } = this;
    if (outcome.errors.length > 0) return void tally.rejected++;
    const names = Object.keys({ ...program.files, ...program.library });
    tally.programs++;
    tally.ordinary += Number(program.isOrdinary);
    tally.libraries += Math.sign(Object.keys(program.library).length);
    tally.scripts += Number(names.some((name) => name.endsWith(".js")));
    for (const step of program.steps) this.steps.add(step);
    if (outcome.warnings.length > 0) {
      if (program.isOrdinary) this.add("noisy", program, outcome.warnings.join("\n"));
      return void tally.warned++;
    }
    const receipts = await run(program, outcome);
    const wrong = receipts.filter((receipt) => !isRight(receipt, program));
    tally.arrived += receipts.length - wrong.length;
    if (wrong.length > 0 || (program.isOrdinary && receipts.length === 0))
      this.add("silent", program, `Received: ${JSON.stringify(wrong)}`);
  }

  private add(kind: Fault["kind"], program: TaggedProgram, detail: string): void {
    this.faults.push({ kind, report: `${listing(program)}// ${kind}: ${detail}\n` });
  }
}

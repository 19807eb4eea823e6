import type ts from "typescript";
import { spanOf } from "../compiler";
import { type Constant, literalText, sameConstant } from "../constants";
import { originOf } from "../defaults";
import { displayName } from "../defaults/declarations";
import { type ParameterDefault, type SignatureDefaults, isValue } from "../defaults/signature-defaults";
import type { ProgramFacts } from "../program";
import type { Mismatch, Target } from "../stand-ins";
import type { StandIns } from "../stand-ins/stand-ins";
import { type CallSite, callerValue } from "./caller-information";
import type { Options } from "./options";
import type { OmittedParameter, Outcome } from "./results";

/** What deciding a call's omitted parameters turned up on the way. */
export interface Findings {
  mismatches: Set<Mismatch>;
  reads: Set<string>;
}

/** Decides what a call passes for a parameter that it omits. */
export class OmittedParameters {
  constructor(
    private readonly facts: ProgramFacts,
    private readonly options: Options,
    private readonly defaults: SignatureDefaults,
    private readonly standIns: StandIns,
  ) {}

  /** The parameters for which the site writes nothing. On a union, they get only what all its members agree on. */
  decide(targets: readonly Target[], site: CallSite, findings: Findings): OmittedParameter[] {
    const lists = targets.map(({ declaration }) => this.defaults.of(declaration));
    const longest = lists.reduce((best, list) => (list.length > best.length ? list : best));
    return longest
      .filter(({ position }) => !site.argumentAt(position))
      .map(({ name, position }) => {
        const parameters = lists.map((list) => list[position]);
        const agreed = this.agreed(targets, parameters, site);
        const outcome = agreed.kind === "default" ? this.checked(agreed, targets, parameters, findings) : agreed;
        return { name, position, outcome };
      });
  }

  /** Each parameter's ordinary default, as it is declared, for describing a signature rather than calling it. */
  declared(signature: ts.SignatureDeclaration, findings: Findings): OmittedParameter[] {
    return this.defaults.of(signature).map((parameter) => {
      noteReads(parameter, findings);
      return { name: parameter.name, position: parameter.position, outcome: this.outcomeOf(parameter) };
    });
  }

  private agreed(
    targets: readonly Target[],
    parameters: readonly (ParameterDefault | undefined)[],
    site: CallSite,
  ): Outcome {
    const { syntax } = this.facts.compiler;
    const outcomes = parameters.map((parameter) => this.outcomeOf(parameter, site));
    const passing = outcomes.filter((outcome) => outcome.kind !== "left");
    const [first] = passing;
    if (!first) return outcomes[0] as Outcome;
    if (passing.length === outcomes.length && passing.every(({ value }) => sameConstant(value, first.value))) {
      const origins = new Map(
        passing.flatMap((outcome) => outcome.origins).map((origin) => [`${origin.at.file}:${origin.at.start}`, origin]),
      );
      return { ...first, origins: [...origins.values()] };
    }
    const members = targets.map(({ declaration }, index) => {
      const outcome = outcomes[index] as Outcome;
      const passes =
        outcome.kind === "left"
          ? undefined
          : outcome.kind === "caller"
            ? `@${outcome.tag}`
            : literalText(outcome.value);
      return { callee: displayName(syntax, declaration), at: spanOf(parameters[index]?.node ?? declaration), passes };
    });
    const lost = parameters.some(
      (parameter) => parameter && (parameter.caller ?? (isValue(parameter.ordinary) && !parameter.ordinary.backed)),
    );
    return { kind: "left", reason: { kind: "disagreement", lost, members } };
  }

  private outcomeOf(parameter: ParameterDefault | undefined, site?: CallSite): Outcome {
    const { compiler } = this.facts;
    if (!parameter) return { kind: "left", reason: { kind: "no-default" } };
    const { node, caller, ordinary } = parameter;
    const answer: Constant | undefined = caller && site && callerValue(compiler, this.options, caller, site);
    if (caller && answer !== undefined)
      return { kind: "caller", value: answer, tag: caller.tag, origins: [originOf(compiler.syntax, node)] };
    if (!isValue(ordinary)) return { kind: "left", reason: ordinary };
    const constants = [...ordinary.constants].map(([definition, value]) => ({ at: spanOf(definition), value }));
    const { value, source } = ordinary;
    return { kind: "default", value, source, origins: [originOf(compiler.syntax, node)], constants };
  }

  private checked(
    outcome: Outcome,
    targets: readonly Target[],
    parameters: readonly (ParameterDefault | undefined)[],
    findings: Findings,
  ): Outcome {
    const verdicts = targets.flatMap((target, index) => {
      const parameter = parameters[index];
      if (!parameter || !isValue(parameter.ordinary)) return [];
      noteReads(parameter, findings);
      return parameter.caller ? [] : this.standIns.judge(target, parameter, parameter.ordinary);
    });
    const reason = verdicts.find(({ contested }) => contested)?.contested;
    if (reason) return { kind: "left", reason };
    for (const { mismatches } of verdicts) for (const mismatch of mismatches) findings.mismatches.add(mismatch);
    return outcome;
  }
}

function noteReads({ ordinary }: ParameterDefault, { reads }: Findings): void {
  if (isValue(ordinary)) for (const node of ordinary.constants.keys()) reads.add(node.getSourceFile().fileName);
}

/** The values to pass after the written ones: up to the last that there is, with `undefined` in the gaps. */
export function trailingValues(omitted: readonly OmittedParameter[]): (Constant | undefined)[] {
  const values = omitted.map(({ outcome }) => (outcome.kind === "left" ? undefined : outcome.value));
  return values.slice(0, values.findLastIndex((value) => value !== undefined) + 1);
}

import type ts from "typescript";
import { compareText } from "../base";
import { parametersOf, spanOf } from "../compiler";
import { type Constant, literalText, sameConstant } from "../constants";
import { type ParameterDefault, asksOfCaller, isTag, isValue, originOf, statesNothing } from "../defaults";
import { displayName } from "../defaults/declarations";
import type { SignatureDefaults } from "../defaults/signature-defaults";
import type { ProgramFacts } from "../program";
import type { LostTag, Mismatch, Target } from "../stand-ins";
import type { StandIns } from "../stand-ins/stand-ins";
import type { CallLosses } from "./call-losses";
import { type CallSite, callerValue } from "./caller-information";
import type { Options } from "./options";
import type { OmittedParameter, Outcome } from "./results";

/** What deciding a call's omitted parameters turned up on the way. */
export interface Findings {
  mismatches: Set<Mismatch>;
  reads: Set<string>;
  losses: LostTag[];
}

/** Decides what a call passes for a parameter that it omits. */
export class OmittedParameters {
  constructor(
    private readonly facts: ProgramFacts,
    private readonly options: Options,
    private readonly defaults: SignatureDefaults,
    private readonly standIns: StandIns,
    private readonly losses: CallLosses,
  ) {}

  /** The parameters for which the site writes nothing. On a union, they get only what all its members agree on. */
  decide(targets: readonly Target[], site: CallSite, findings: Findings): OmittedParameter[] {
    findings.losses.push(...this.losses.at(targets, site));
    const length = Math.max(...targets.map(({ parameters }) => parameters.length));
    const positions = Array.from({ length }, (_, position) => position).filter(
      (position) => !site.argumentAt(position),
    );
    return positions.map((position) => {
      const all = targets.map((target) => ({ target, parameter: target.parameters[position] }));
      // The order of a union's members is the checker's, and must not choose the name.
      const tagged = all.filter(({ parameter }) => asksOfCaller(parameter));
      const names = (tagged.length > 0 ? tagged : all).flatMap(({ parameter }) => parameter?.name ?? []);
      const name = names.sort(compareText)[0] ?? `#${position + 1}`;
      if (tagged.length === 0 && !all.every(isOwn)) {
        const hasAny = all.some(({ parameter }) => parameter && !statesNothing(parameter));
        return { name, position, outcome: { kind: "left", reason: { kind: hasAny ? "unproven" : "no-default" } } };
      }
      const parts = tagged.length > 0 ? all.filter((one) => tagged.includes(one) || this.takesPart(one)) : all;
      const agreed = this.agreed(parts, site);
      if (agreed.kind === "left") return { name, position, outcome: agreed };
      for (const { parameter } of parts) if (parameter) noteReads(parameter, findings);
      return { name, position, outcome: agreed.kind === "default" ? this.checked(agreed, parts, findings) : agreed };
    });
  }

  /** A function that cannot see the argument has no say in a tag: `on ? log : noop` binds. */
  private takesPart({ parameter }: Part): boolean {
    if (!parameter) return false;
    const { node } = parameter;
    const position = parametersOf(this.facts.compiler.syntax, node.parent).indexOf(node);
    return this.defaults.ownChoice(node.parent, position).kind !== "unused";
  }

  /** Each parameter's ordinary default, as it is declared, for describing a signature rather than calling it. */
  declared(signature: ts.SignatureDeclaration, findings: Findings): OmittedParameter[] {
    return this.defaults.of(signature).map((parameter) => {
      noteReads(parameter, findings);
      return { name: parameter.name, position: parameter.position, outcome: this.outcomeOf(parameter) };
    });
  }

  private agreed(parts: readonly Part[], site: CallSite): Outcome {
    const parameters = parts.map(({ parameter }) => parameter);
    const { syntax } = this.facts.compiler;
    const outcomes = parameters.map((parameter) => this.outcomeOf(parameter, site));
    const passing = outcomes.filter((outcome) => outcome.kind !== "left");
    const [first] = passing;
    if (!first) return outcomes[Math.max(0, parameters.findIndex(asksOfCaller))] as Outcome;
    if (passing.length === outcomes.length && passing.every(({ value }) => sameConstant(value, first.value))) {
      const origins = new Map(
        passing.flatMap((outcome) => outcome.origins).map((origin) => [`${origin.at.file}:${origin.at.start}`, origin]),
      );
      return { ...first, origins: [...origins.values()] };
    }
    const members = parts.map(({ target: { declaration } }, index) => {
      const outcome = outcomes[index] as Outcome;
      const passes =
        outcome.kind === "left"
          ? undefined
          : outcome.kind === "caller"
            ? `@${outcome.tag}`
            : literalText(outcome.value);
      return { callee: displayName(syntax, declaration), at: spanOf(parameters[index]?.node ?? declaration), passes };
    });
    return { kind: "left", reason: { kind: "disagreement", among: "members", lost: parameters.some(isTag), members } };
  }

  private outcomeOf(parameter: ParameterDefault | undefined, site?: CallSite): Outcome {
    const { compiler } = this.facts;
    if (!parameter) return { kind: "left", reason: { kind: "no-default" } };
    const { origin, caller, ordinary } = parameter;
    const answer: Constant | undefined =
      caller && caller.subject !== -1 && site ? callerValue(compiler, this.options, caller, site) : undefined;
    if (caller && answer !== undefined)
      return { kind: "caller", value: answer, tag: caller.tag, origins: [originOf(compiler.syntax, origin)] };
    if (!isValue(ordinary)) return { kind: "left", reason: ordinary };
    const constants = [...ordinary.constants].map(([definition, value]) => ({ at: spanOf(definition), value }));
    const { value, source } = ordinary;
    return { kind: "default", value, source, origins: [originOf(compiler.syntax, origin)], constants };
  }

  private checked(outcome: Outcome, parts: readonly Part[], findings: Findings): Outcome {
    const verdicts = parts
      .filter(isOwn)
      .flatMap(({ target, parameter }) =>
        parameter && !parameter.caller && isValue(parameter.ordinary)
          ? this.standIns.judge(target, parameter, parameter.ordinary)
          : [],
      );
    const reason = verdicts.find(({ contested }) => contested)?.contested;
    if (reason) return { kind: "left", reason };
    for (const { mismatches } of verdicts) for (const mismatch of mismatches) findings.mismatches.add(mismatch);
    return outcome;
  }
}

/** One of the signatures that a call may go through, and what it has at one position. */
interface Part {
  target: Target;
  parameter: ParameterDefault | undefined;
}

/** Whether the function that runs is known to be the one that declares the parameter, or to stand for it. */
function isOwn({ target, parameter }: Part): boolean {
  return target.isProven && (!parameter || parameter.node.parent === target.declaration);
}

function noteReads({ origin, ordinary }: ParameterDefault, { reads }: Findings): void {
  reads.add(origin.getSourceFile().fileName);
  if (isValue(ordinary)) for (const node of ordinary.constants.keys()) reads.add(node.getSourceFile().fileName);
}

/** The values to pass after the written ones: up to the last that there is, with `undefined` in the gaps. */
export function trailingValues(omitted: readonly OmittedParameter[]): (Constant | undefined)[] {
  const values = omitted.map(({ outcome }) => (outcome.kind === "left" ? undefined : outcome.value));
  return values.slice(0, values.findLastIndex((value) => value !== undefined) + 1);
}

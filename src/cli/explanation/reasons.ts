import type { CallReason, ParameterReason } from "../../binding";
import type { Span } from "../../compiler";
import { describeTagProblem, excerpt, whyNotConstant } from "../../diagnostics";

export const CALL_REASONS: Record<CallReason, string> = {
  excluded: `The plugin's "exclude" option matches this file.`,
  unclosed: "The call has no closing parenthesis.",
  spread: "It spreads a list of unknown length, so the omitted arguments are not known.",
  unproven: "The callee has a function's type, but may be another function with other defaults.",
  "exact-overload": "Another overload takes exactly the written arguments, and wins as it does in C#.",
  "overloaded-union": "The callee is a union with an overloaded member, and it is not known which overload applies.",
};

export function describeReason(reason: ParameterReason, parameter: string, where: (span: Span) => string): string {
  switch (reason.kind) {
    case "no-default":
      return "It has no default.";
    case "late-bound":
      return "It is marked @lateBound, so the callee chooses.";
    case "untagged":
      return `It has no tag, and the plugin's "bind" option is "tagged".`;
    case "reads-arguments":
      return "The callee reads 'arguments', and would notice an added one.";
    case "does-not-fit":
      return "Its default does not fit the parameter's type in this signature.";
    case "not-constant":
      return `Its default is not constant, so the callee computes it: ${whyNotConstant(reason)}.`;
    case "bad-tag":
      return `Its tag at ${where(reason.problem.tag.span)} is not valid. ${describeTagProblem(reason.problem, parameter)}`;
    case "disagreement": {
      const members = reason.members.map(
        ({ callee, at, passes }) => `${callee} (${where(at)}) gives ${passes === undefined ? "none" : excerpt(passes)}`,
      );
      const result = reason.lost ? "A tagged default is lost." : "The one that runs chooses.";
      return `${reason.among === "members" ? "The members of the union" : "The types that it inherits from"} disagree on its default: ${members.join(", ")}. ${result}`;
    }
    case "unproven":
      return CALL_REASONS.unproven;
    case "contested":
      return `Because of ${reason.rival} (${where(reason.at)}), a function with another default may run. The one that runs chooses.`;
  }
}

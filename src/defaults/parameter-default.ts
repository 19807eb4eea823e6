import type ts from "typescript";
import { type Constant, type Primitive, literalText } from "../constants";
import type { CallerRule } from "./parameter-rules";
import type { NoDefault } from "./results";

export interface DefaultValue {
  value: Constant;
  source: "tag" | "initializer";
  /** Whether the callee would choose this value itself, so that omitting it loses nothing. */
  backed: boolean;
  /** The named constants that it reads: the node that defines each, and its value. */
  constants: ReadonlyMap<ts.Node, Primitive>;
}

/** What a caller passes for one parameter of one signature. */
export interface ParameterDefault {
  node: ts.ParameterDeclaration;
  /** The parameter that states the default: this one, or the one that it is inherited from. */
  origin: ts.ParameterDeclaration;
  name: string;
  position: number;
  caller?: CallerRule;
  /** Its ordinary default, or why it has none that can be bound. */
  ordinary: DefaultValue | NoDefault;
}

export function isValue(ordinary: DefaultValue | NoDefault): ordinary is DefaultValue {
  return "backed" in ordinary;
}

/** Whether only the caller can supply a parameter's value. Then the signature carries it, wherever its type goes. */
export function isTag(parameter: ParameterDefault | undefined): boolean {
  return (
    parameter !== undefined &&
    (parameter.caller !== undefined || (isValue(parameter.ordinary) && !parameter.ordinary.backed))
  );
}

/** With no initializer and no tag. */
export function statesNothing({ caller, ordinary }: ParameterDefault): boolean {
  return !caller && !isValue(ordinary) && ordinary.kind === "no-default";
}

/** The tag as it is written: `@callerLineNumber`, `@default 3`. Equal texts ask the same of a caller. */
export function tagText({ caller, ordinary }: ParameterDefault): string {
  if (caller) return caller.subject === "this" ? `@${caller.tag} this` : `@${caller.tag}`;
  return isValue(ordinary) ? `@default ${literalText(ordinary.value)}` : "no default";
}

/** Whether a parameter has a tag, or was meant to have one that is invalid or ambiguous. */
export function asksOfCaller(parameter: ParameterDefault | undefined): boolean {
  if (!parameter || isValue(parameter.ordinary)) return isTag(parameter);
  return isTag(parameter) || parameter.ordinary.kind === "disagreement" || parameter.ordinary.kind === "bad-tag";
}

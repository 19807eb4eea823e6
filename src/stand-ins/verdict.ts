import type ts from "typescript";
import { type Type, nameOf, spanOf } from "../compiler";
import type { Constant } from "../constants";
import type { ParameterDefault } from "../defaults";
import type { Contested, Mismatch } from "./results";

/** A parameter, with the default that calls through its signature pass. */
export type Supplied = ParameterDefault & { value: Constant };

/** One parameter of one member or constructor, as it is called through one type. */
export interface Question {
  /** The member's name. A constructor has none. */
  name: string | undefined;
  type: Type;
  /** The declaration that the type has under that name. */
  member: ts.Node;
  supplied: Supplied;
  /** Whether the member has a body. */
  concrete: boolean;
  /** Whether the callee has the same initializer, so that leaving the call alone is certain to be right. */
  canLeave: boolean;
}

export interface Verdict {
  /** Set if the parameter is to be left with the callee. */
  contested?: Contested;
  mismatches: readonly Mismatch[];
}

export const CLEAR: Verdict = { mismatches: [] };

export function contestedBy(rival: string, at: ts.Node): Verdict {
  return { contested: { kind: "contested", rival, at: spanOf(nameOf(at) ?? at) }, mismatches: [] };
}

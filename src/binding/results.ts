// What binding decides, as plain data: no nodes, no types, and nothing of one compiler's.
import type { Span } from "../compiler";
import type { Constant, Primitive } from "../constants";
import type { NoDefault, Origin } from "../defaults";
import type { CallerTag } from "../defaults/tags";
import type { Contested } from "../stand-ins";
import type { Expansion } from "./macros/results";

/** Why a parameter gets nothing. */
export type ParameterReason =
  | NoDefault
  /** The callee has a function's type, but need not be that function, so only its tags are bound. */
  | { kind: "unproven" }
  | Contested;

/** Why a whole call is left alone. */
export type CallReason =
  | "excluded"
  /** It lacks its closing parenthesis. */
  | "unclosed"
  /** It has a spread of unknown length. */
  | "spread"
  /** The callee has a function's type, but need not be that function. */
  | "unproven"
  /** Another overload takes exactly the written arguments. */
  | "exact-overload"
  /** A member of the union has overloads, and the checker does not say which applies. */
  | "overloaded-union";

/** A named constant that a default reads. `at` is its initializer, its declared literal type, or the enum member. */
export interface ReadConstant {
  at: Span;
  value: Primitive;
}

export type Outcome =
  /** A union's default has an origin in each member. */
  | { kind: "default"; value: Constant; source: "tag" | "initializer"; origins: Origin[]; constants: ReadConstant[] }
  | { kind: "caller"; value: Constant; tag: CallerTag; origins: Origin[] }
  | { kind: "left"; reason: ParameterReason };

export interface OmittedParameter {
  name: string;
  position: number;
  outcome: Outcome;
}

export interface CallBinding {
  /** The whole call or `new` expression. */
  site: Span;
  callee: string;
  /** Where added arguments go: after the last argument, else before `)`, else after a `new` that has no parentheses. */
  insertion: { position: number; form: "after-argument" | "empty-list" | "no-list" };
  /** The arguments to add. `undefined` is a gap, written `void 0`. */
  added: (Constant | undefined)[];
  omitted: OmittedParameter[];
  left?: CallReason;
  /** For a macro's call, what replaces it. Its values are in there, and `added` is empty. */
  expansion?: Expansion;
  /** The files that hold the callee's declarations and the constants that they name. */
  reads: string[];
}

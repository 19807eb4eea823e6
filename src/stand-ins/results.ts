import type { Span } from "../compiler";
import type { Constant } from "../constants";
import type { CallerTag, Disagreeing, Origin, OwnChoice, TagProblem } from "../defaults";

/** Another function may be the one that runs, and would choose otherwise. */
export interface Contested {
  kind: "contested";
  rival: string;
  at: Span;
}

/** A place where a bound default may reach a function that would have chosen otherwise. */
export interface Mismatch {
  how: "override" | "implementation" | "look-alike" | "assignment";
  /** Where to report it. */
  at: Span;
  parameter: string;
  /** The function that receives the value, and what it would choose. */
  receiver: Origin;
  choice: OwnChoice;
  /** The declaration that supplies the value. */
  supplier: Origin;
  /** A value, or a caller tag. */
  passes: { value: Constant } | { tag: CallerTag };
  /** What the supplier's parameter has, which decides how it can be changed. A library's cannot. */
  supplied: "initializer" | "initializer-and-tag" | "tag" | "library";
}

/** Why a tag cannot arrive. */
export type LossCause =
  /** The function is given a type that lacks the tag. That type may have another parameter in its place. */
  | { how: "conversion"; type: string; filledBy?: string; declared?: Origin }
  /** It is called with no list of arguments that could be added to. */
  | { how: "unlisted"; by: "apply" | "a tagged template" | "a decorator" | "JSX" }
  /** The callee's own type does not pass on a tag of what it implements. */
  | { how: "hidden"; by: Origin; isStated: boolean }
  | { how: "invalid"; problem: TagProblem }
  /** A written argument may be `undefined`. */
  | { how: "undefined" }
  /** The tag is about an argument that this call does not write, since `bind` has taken it. */
  | { how: "subject" }
  /** An overload lacks a parameter that its implementation has tagged. */
  | { how: "overload" }
  /** It is called through a parameter of a callback, to which `named` could give only `any`. */
  | { how: "callback" }
  | { how: "spread" | "overloaded-union" };

export type LostTag = LossCause & {
  /** Where it is lost. */
  at: Span;
  /** As it is written: `@callerLineNumber`, `@default 3`. */
  tag: string;
  parameter: string;
  /** The declaration that has the tag. */
  owner: Origin;
};

/** Values that disagree on a tag, of which the checker keeps only one type, as it does for `[a, b]`. */
export interface MergedTags {
  at: Span;
  parameter: string;
  members: Disagreeing[];
}

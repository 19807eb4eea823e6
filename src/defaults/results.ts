import type { Span } from "../compiler";
import type { Constant } from "../constants";
import type { NonConstant, TagProblem } from "./parameter-rules";

/** Why a declaration offers no value for a parameter. */
export type NoDefault =
  | { kind: "no-default" | "late-bound" | "untagged" | "reads-arguments" | "does-not-fit" }
  | ({ kind: "not-constant" } & NonConstant)
  | { kind: "bad-tag"; problem: TagProblem }
  /**
   * A union's members disagree, or the types that a parameter inherits from do. It is `lost` if one of
   * them has no initializer to fall back on.
   */
  | { kind: "disagreement"; among: "members" | "supertypes"; lost: boolean; members: Disagreeing[] };

/** A parameter's declaration. */
export interface Origin {
  /** As people would say it: `Shape.draw`. */
  callee: string;
  at: Span;
}

/** What a function does when nothing is passed for a parameter. */
export type OwnChoice =
  | { kind: "constant"; value: Constant }
  /** It has no such parameter, and cannot see the argument. */
  | { kind: "indifferent" }
  /** It runs an initializer that is not constant. */
  | { kind: "computed" }
  /** It sees `undefined`. */
  | { kind: "none" }
  /** It declares the parameter, and never reads it. */
  | { kind: "unused" }
  /** It takes `...args`, as mocks and wrappers do. */
  | { kind: "rest" }
  | { kind: "counts-arguments" }
  /** It is a value that cannot be traced to one function. */
  | { kind: "unknown" };

export interface Disagreeing {
  callee: string;
  at: Span;
  /** A literal, a caller tag, or nothing. */
  passes: string | undefined;
}

import type ts from "typescript";
import type { Entity } from "../compiler";

/** What an expression provably is, every time that it runs. */
export interface Definition {
  /**
   * A declaration of a function, class, enum, enum member, namespace or module; an expression that
   * is not a reference, or is one to a built-in constant; or the type that a declaration file gives a constant.
   */
  node: ts.Node;
  entity?: Entity;
  /** Reached through a property that is never written, but that is not declared read-only. */
  writable: boolean;
  /** Reached through what a function returns. */
  returned?: boolean;
  /** Held under a declared type, which may allow the writes that `as const` forbids. */
  widened?: boolean;
}

/** In a declaration file, says that a `typeof f` is `f` itself, and not just a function of its type. */
export const EXACT_MARK = "/** @exactly */";

export function withWritable(definition: Definition, writable: boolean): Definition {
  return writable ? { ...definition, writable } : definition;
}

import type ts from "typescript";
import type { CallKind, Entity, Signature, Type } from "../../compiler";

/**
 * All that one path from an entry leads to. There may be several things: a class and its namespace,
 * the members of a union, or what each overload returns.
 */
export interface Place {
  entities: Entity[];
  types: Type[];
  globals?: { name: string; entity: Entity }[];
  /** An expression that reads it, and a scope in which that expression holds. */
  reference?: { text: string; scope: ts.Node };
  isInherited?: boolean;
  run?: Run;
}

/** The steps since a path last passed something that is written. Those alone can go on for ever. */
export interface Run {
  origin: ts.Node;
  length: number;
  /** The declarations of the generic types whose members were filled in on the way. */
  unfolded: readonly ts.Node[];
}

export interface Overload {
  kind: CallKind;
  declaration: ts.SignatureDeclaration;
  signature: Signature;
  /** The signatures among which a call chooses, in order, this one included. */
  siblings: readonly Signature[];
}

/** A path, from its end, so that paths share their starts. */
export type Trail = { step: string; before: Trail } | undefined;

export function pathOf(trail: Trail): string[] {
  const steps: string[] = [];
  for (let at = trail; at; at = at.before) steps.push(at.step);
  return steps.reverse();
}

import type ts from "typescript";
import type { Signature, Type } from "../compiler";
import type { ParameterDefault, SignatureRole } from "../defaults";

/** The object through which a member is called, or the class that is constructed. */
export interface Dispatch {
  expression: ts.Expression;
  type: Type;
  /** The member's name. A constructor has none. */
  name: string | undefined;
}

/** One signature that a call may go through. A call on a union has several. */
export interface Target {
  declaration: ts.SignatureDeclaration;
  role: SignatureRole;
  signature: Signature;
  /** What each argument position offers. */
  parameters: readonly (ParameterDefault | undefined)[];
  /** Whether the callee is known to be this declaration, or to stand for it. If not, only its tags are bound. */
  isProven: boolean;
  /** All of the callee's signatures, this one included. */
  overloads: readonly Signature[];
  /** Absent where the callee is one known function, or a bare value of a function type. */
  dispatch?: Dispatch;
  /** For a function that a class holds in a field, that field. */
  field?: ts.PropertyDeclaration;
}

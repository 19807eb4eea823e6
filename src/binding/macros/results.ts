import type { Span } from "../../compiler";
import type { Constant } from "../../constants";

export type MacroName = "named" | "argumentsOf" | "parametersOf" | "assertCompiled";

/** One element of the list that a macro compiles to. `undefined` is a gap, written `void 0`. */
export type Slot = { operand: number } | { value: Constant | undefined };

/**
 * What replaces a macro's call.
 *
 *     named(box.size, 1, { depth: d(), height: h() })   ->   box.size(1, ...((a0, a1) => [a1, a0])(d(), h()))
 *           callee    leading   operands                                                   slots
 *
 * The arrow is used only if it `reorders`; otherwise each operand stands in its slot. Its parameters
 * are the temporaries, so each evaluation has its own, and `await` and `yield` stay outside it.
 */
export interface Expansion {
  macro: MacroName;
  /** Absent where the result is an array. */
  callee?: CalleeForm;
  /** The positional arguments. */
  leading: Span[];
  /** The named values in the order written, and then the filler. */
  operands: Span[];
  /** Whether the last operand stands in for the values that the plugin would supply, so that none is baked in. */
  hasFiller: boolean;
  /** The position of the parameter that the first slot is for. */
  firstPosition: number;
  slots: Slot[];
  reorders: boolean;
  /** For `assertCompiled()`, the statement that goes with it. Where something has to stand, it becomes `void 0`. */
  statement?: Span;
}

/** How to write the call that `named` becomes. */
export interface CalleeForm {
  /** The callee without the parentheses and assertions around it. */
  at: Span;
  constructs: boolean;
  /** Which part needs parentheses to mean the same where the macro stood. */
  parentheses: { callee: boolean; call: boolean };
}

/** An import or export that names macros. */
export interface MacroImport {
  statement: Span;
  /** `remove` it whole, keep it only for its module's `effects`, or `trim` some of its specifiers. */
  action: "remove" | "effects" | "trim";
  /** The positions, among its specifiers, of the macros. */
  macros: number[];
  specifiers: Span[];
  /** The module's name, with its quotes. */
  module?: Span;
}

export type MacroFault =
  | { kind: "not-called" | "needs-names" | "extra-argument" | "needs-callee" | "not-callable" }
  | { kind: "unknown-spread" | "bad-property" | "too-many" | "union" | "overloaded" | "unproven" }
  | { kind: "too-few" | "maybe-absent" | "module-as-value" }
  | { kind: "unknown-name"; name: string; suggestion: string | undefined }
  | { kind: "repeated" | "missing" | "rest"; name: string }
  /** TypeScript's own message about the positional call. */
  | { kind: "rejected"; reason: string }
  | { kind: "ill-typed"; name: string; actual: string; expected: string };

export type MacroProblem = MacroFault & { macro: MacroName; callee: string; at: Span };

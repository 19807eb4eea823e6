import type ts from "typescript";
import { PACKAGE_NAME, oneLine } from "../base";
import type { Binder, RuleName } from "../binding";
import type { Span } from "../compiler";

/** Faults in the set-up, which no option turns off. */
export type SetupRule = "invalid-option" | "incomplete-setup";

export interface Note {
  at: Span;
  message: string;
}

/** What a rule reports. The message gives the cause, then the remedy. */
export interface Finding extends Note {
  related?: Note[];
}

export type Rule = (binder: Binder, file: ts.SourceFile) => Finding[];

export interface Diagnostic {
  rule: RuleName | SetupRule;
  code: number;
  severity: "error" | "warning";
  /** One line, which ends in the rule's name in brackets. */
  message: string;
  /** Absent for a fault in the set-up. */
  at?: Span;
  related: Note[];
}

/** Clear of TypeScript's own codes, which end below 100,000. Codes are never reused. */
export const CODES: Record<RuleName | SetupRule, number> = {
  "default-mismatch": 990001,
  "ambiguous-default": 990002,
  "non-constant-default": 990003,
  "default-type-mismatch": 990004,
  "invalid-tag": 990005,
  "invalid-named-argument": 990006,
  "late-default": 990007,
  "public-default": 990008,
  "lost-tag": 990009,
  "misplaced-tag": 990010,
  "invalid-option": 990101,
  "incomplete-setup": 990102,
};

/** A fault in the plugin's entry, or in how the project is built. `source` is the tsconfig, where there is one. */
export function setupDiagnostic(rule: SetupRule, message: string, source: string | undefined): Diagnostic {
  const where = source === undefined ? PACKAGE_NAME : `${PACKAGE_NAME} in ${source}`;
  return createDiagnostic(rule, rule === "invalid-option" ? "error" : "warning", `${where}: ${message}`);
}

export function createDiagnostic(
  rule: Diagnostic["rule"],
  severity: Diagnostic["severity"],
  message: string,
): Diagnostic {
  return { rule, code: CODES[rule], severity, message: `${oneLine(message)} [${rule}]`, related: [] };
}

import type ts from "typescript";
import type { Binder, RuleName } from "../binding";
import { type Diagnostic, type Finding, type Rule, createDiagnostic } from "./diagnostic";
import { isIgnored } from "./ignore-comments";
import { ambiguousDefault } from "./rules/ambiguous-default";
import { defaultMismatch, quickDefaultMismatch } from "./rules/default-mismatch";
import { defaultTypeMismatch } from "./rules/default-type-mismatch";
import { invalidNamedArgument } from "./rules/invalid-named-argument";
import { invalidTag } from "./rules/invalid-tag";
import { lateDefault } from "./rules/late-default";
import { lostTagRule } from "./rules/lost-tag";
import { misplacedTag } from "./rules/misplaced-tag";
import { nonConstantDefault } from "./rules/non-constant-default";
import { publicDefault } from "./rules/public-default";

export { CODES, type Diagnostic, type Note, setupDiagnostic } from "./diagnostic";
export { IGNORE_DIRECTIVE } from "./ignore-comments";
export { describeTagProblem } from "./tag-problems";
export { excerpt, show, whyNotConstant } from "./wording";

const RULES: Record<RuleName, Rule> = {
  "default-mismatch": defaultMismatch,
  "ambiguous-default": ambiguousDefault,
  "non-constant-default": nonConstantDefault,
  "default-type-mismatch": defaultTypeMismatch,
  "invalid-tag": invalidTag,
  "invalid-named-argument": invalidNamedArgument,
  "lost-tag": lostTagRule,
  "misplaced-tag": misplacedTag,
  "late-default": lateDefault,
  "public-default": publicDefault,
};

/** The diagnostics of one file, in source order. A dependency's files have none. */
export function diagnoseFile(binder: Binder, file: ts.SourceFile): Diagnostic[] {
  return applyRules(Object.entries(RULES), binder, file);
}

/** A file's errors, without the work of finding its warnings. */
export function diagnoseErrors(binder: Binder, file: ts.SourceFile): Diagnostic[] {
  const rules = Object.entries(RULES).filter(([rule]) => binder.options.rules[rule as RuleName] === "error");
  return applyRules(rules, binder, file);
}

/** The diagnostics of a file that is being edited. See `Binder.quickMismatchesIn` for what they may lack. */
export function diagnoseQuickly(binder: Binder, file: ts.SourceFile, pause: () => void): Diagnostic[] {
  return applyRules(Object.entries({ ...RULES, "default-mismatch": quickDefaultMismatch(pause) }), binder, file);
}

function applyRules(rules: [string, Rule][], binder: Binder, file: ts.SourceFile): Diagnostic[] {
  if (binder.compiler.originOf(file) !== "project") return [];
  return (rules as [RuleName, Rule][])
    .flatMap(([rule, check]) => {
      const severity = binder.options.rules[rule];
      if (severity === "off") return [];
      const isShown = ({ at }: Finding): boolean =>
        severity === "error" || !isIgnored(binder.compiler.syntax, file, rule, at.start);
      return check(binder, file)
        .filter(isShown)
        .map(({ at, message, related = [] }) => ({
          ...createDiagnostic(rule, severity, message),
          at,
          related,
        }));
    })
    .sort((a, b) => a.at.start - b.at.start);
}

export function diagnoseProject(binder: Binder): Diagnostic[] {
  return binder.projectFiles().flatMap((file) => diagnoseFile(binder, file));
}

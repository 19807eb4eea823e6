import type ts from "typescript";
import type { Binder, RuleName } from "../../binding";
import type { Diagnostic } from "../../diagnostics";
import { fixAmbiguousDefault, fixDefaultMismatch, fixLateDefault, fixPublicDefault } from "./defaults";
import type { Fix, Fixer } from "./edits";
import { ignoreFix } from "./ignore-comment";
import { fixLostTag } from "./lost-tags";
import { fixNamedArgument } from "./named-arguments";
import { fixMisplacedTag, fixTag } from "./tags";

export type { Fix, TextEdit } from "./edits";

const FIXERS: Record<RuleName, Fixer> = {
  "default-mismatch": fixDefaultMismatch,
  "ambiguous-default": fixAmbiguousDefault,
  "non-constant-default": fixTag,
  "default-type-mismatch": fixTag,
  "invalid-tag": fixTag,
  "invalid-named-argument": fixNamedArgument,
  "lost-tag": fixLostTag,
  "misplaced-tag": fixMisplacedTag,
  "late-default": fixLateDefault,
  "public-default": fixPublicDefault,
};

/** The fixes for those of a file's diagnostics that touch a range, each once, with its edits in source order. */
export function fixesAt(
  binder: Binder,
  file: ts.SourceFile,
  diagnostics: readonly Diagnostic[],
  { start, end }: { start: number; end: number },
): (Fix & { diagnostic: Diagnostic })[] {
  const fixes = diagnostics
    .filter(({ at }) => at && at.start <= end && start <= at.end)
    .flatMap((diagnostic) => fixesFor(binder, file, diagnostic).map((fix) => ({ ...fix, diagnostic })));
  for (const { edits } of fixes) edits.sort((a, b) => a.at.start - b.at.start);
  return [...new Map(fixes.map((fix) => [JSON.stringify(fix.edits), fix])).values()];
}

/** The remedies that are mechanical, and last, for a warning, the comment that silences it. */
function fixesFor(binder: Binder, file: ts.SourceFile, { rule, severity, at }: Diagnostic): Fix[] {
  if (!at || rule === "invalid-option" || rule === "incomplete-setup") return [];
  const ignore = severity === "warning" ? ignoreFix(binder.compiler.syntax, file, rule, at.start) : undefined;
  return [...FIXERS[rule](binder, file, at), ...(ignore ? [ignore] : [])];
}

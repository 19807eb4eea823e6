import type ts from "typescript";
import { PACKAGE_NAME, groupBy } from "../../base";
import { diagnoseQuickly } from "../../diagnostics";
import { fixesAt } from "../../editing";
import type { Session } from "../../project/session/session";
import { textSpanOf } from "./text-spans";

export function codeFixes(
  session: Session,
  file: ts.SourceFile,
  range: { start: number; end: number },
  codes: readonly number[],
  stopIfCancelled: () => void,
): ts.CodeFixAction[] {
  const binder = session.binder();
  const diagnostics = diagnoseQuickly(binder, file, stopIfCancelled).filter(({ code }) => codes.includes(code));
  // An editor asks about one diagnostic, by its span. Others of its code may lie around it.
  const exact = diagnostics.filter(({ at }) => at?.start === range.start && at.end === range.end);
  return fixesAt(binder, file, exact.length > 0 ? exact : diagnostics, range).map(({ title, edits }) => ({
    fixName: PACKAGE_NAME,
    description: title,
    changes: [...groupBy(edits, ({ at }) => at.file)].map(([fileName, inFile]) => ({
      fileName,
      textChanges: inFile.map(({ at, text }) => ({ span: textSpanOf(at), newText: text })),
    })),
  }));
}

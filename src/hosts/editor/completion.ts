import type ts from "typescript";
import { type Completion, type Completions, completionsAt } from "../../editing";
import type { Session } from "../../project/session/session";
import { textSpanOf } from "./text-spans";

/** Tags join TypeScript's own. Among a macro's keys, nothing else can stand. */
export function withOurCompletions(
  session: Session,
  file: ts.SourceFile,
  position: number,
  own: ts.CompletionInfo | undefined,
): ts.CompletionInfo | undefined {
  const found = completionsAt(session.binder(), file, position);
  if (!found) return own;
  const entries = found.items.map((item, index) => ({
    ...headOf(session, found, item),
    // TypeScript's own tags have "11", and are sorted by name.
    sortText: found.kind === "tag" ? "11" : `11${String(index).padStart(3, "0")}`,
  }));
  const others = found.kind === "tag" ? (own?.entries ?? []) : [];
  return {
    isGlobalCompletion: false,
    isMemberCompletion: found.kind === "key",
    isNewIdentifierLocation: false,
    optionalReplacementSpan: textSpanOf(found.replaces),
    entries: [...entries, ...others.filter(({ name }) => !entries.some((entry) => entry.name === name))],
  };
}

export function completionDetails(
  session: Session,
  file: ts.SourceFile,
  position: number,
  name: string,
): ts.CompletionEntryDetails | undefined {
  const found = completionsAt(session.binder(), file, position);
  const item = found?.items.find((one) => one.name === name);
  if (!found || !item) return undefined;
  return {
    ...headOf(session, found, item),
    displayParts: [{ kind: "text", text: item.detail }],
    documentation: [{ kind: "text", text: item.documentation }],
  };
}

function headOf(
  { typescript: { ScriptElementKind } }: Session,
  { kind }: Completions,
  { name, isOptional }: Completion,
): Pick<ts.CompletionEntryDetails, "name" | "kind" | "kindModifiers"> {
  const kinds = {
    key: ScriptElementKind.memberVariableElement,
    tag: ScriptElementKind.keyword,
    subject: ScriptElementKind.parameterElement,
  };
  return { name, kind: kinds[kind], kindModifiers: isOptional ? "optional" : "" };
}

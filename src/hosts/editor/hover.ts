import type ts from "typescript";
import { hoverAt } from "../../editing";
import type { Session } from "../../project/session/session";
import { textSpanOf } from "./text-spans";

/** Adds a line under the signature. On a macro's key, it shows the parameter in place of a nameless property. */
export function withDefaultsInHover(
  session: Session,
  file: ts.SourceFile,
  position: number,
  info: ts.QuickInfo | undefined,
): ts.QuickInfo | undefined {
  const hover = hoverAt(session.binder(), file, info?.textSpan.start ?? position);
  if (!hover) return info;
  const code = { kind: "text", text: hover.code };
  if (hover.documentation === undefined)
    return info && { ...info, displayParts: [...(info.displayParts ?? []), { kind: "lineBreak", text: "\n" }, code] };
  return {
    kind: session.typescript.ScriptElementKind.parameterElement,
    kindModifiers: "",
    textSpan: textSpanOf(hover.at),
    displayParts: [code],
    documentation: [{ kind: "text", text: hover.documentation }],
  };
}

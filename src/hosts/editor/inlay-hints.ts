import type ts from "typescript";
import type { Session } from "../../project/session/session";
import { passedValues } from "./shown-values";

/** One hint for each call, where its arguments are added: `greet("Ada"‹, greeting: "Hello"›)`. */
export function inlayHints(session: Session, file: ts.SourceFile, { start, length }: ts.TextSpan): ts.InlayHint[] {
  const { calls } = session.binder().bindFile(file);
  return calls.flatMap((binding) => {
    const { position, form } = binding.insertion;
    if (position < start || position > start + length) return [];
    const list = passedValues(binding)
      .map(({ name, text }) => `${name}: ${text}`)
      .join(", ");
    if (list === "") return [];
    const text = form === "after-argument" ? `, ${list}` : form === "no-list" ? `(${list})` : list;
    return { text, position, kind: session.typescript.InlayHintKind.Parameter };
  });
}

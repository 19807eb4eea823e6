import type ts from "typescript";
import type { Binder, Nameable } from "../binding";
import { type Span, keyText, parametersOf } from "../compiler";
import { readTags } from "../defaults";
import { inventoryOf } from "../program";
import { lettersOf, touches } from "./places";

/** A parameter's name where TypeScript does not know it for one: a macro's key, or the subject of a tag. */
export interface Mention {
  at: Span;
  name: string;
  /** In `{ retries }`, the same letters name a variable too. */
  isShorthand: boolean;
  /** Several, where the callee is a union. */
  parameters: ts.ParameterDeclaration[];
  /** For a key. */
  nameable?: Nameable;
}

export function mentionAt(binder: Binder, file: ts.SourceFile, offset: number): Mention | undefined {
  return mentionsIn(binder, file, (_, at) => touches(at, offset))[0];
}

/** The checker is asked only about those that pass the test. */
export function mentionsIn(binder: Binder, file: ts.SourceFile, test: (name: string, at: Span) => boolean): Mention[] {
  const { syntax } = binder.compiler;
  const keys = binder.nameListsIn(file).flatMap((list) =>
    list.keys.flatMap(({ name, key, value }): Mention | [] => {
      const at = lettersOf(syntax, key);
      const named = test(name, at) ? list.parametersNamed(name) : [];
      const parameters = [...new Set(named.map(({ node }) => node))];
      return named.length > 0 ? { at, name, isShorthand: key === value, parameters, nameable: named[0] } : [];
    }),
  );
  const subjects = inventoryOf(syntax, file).signatures.flatMap((signature) =>
    signature.parameters.flatMap((parameter): Mention | [] => {
      const tag = readTags(parameter).find(({ name, text }) => name.startsWith("caller") && text !== "");
      const position = tag && binder.rules.of(parameter).caller?.subject;
      const subject = typeof position === "number" ? parametersOf(syntax, signature)[position] : undefined;
      const name = keyText(syntax, subject?.name);
      if (!tag || !subject || name === undefined) return [];
      const start = file.text.indexOf(name, tag.span.start + tag.written.length + 1);
      const at = { file: file.fileName, start, end: start + name.length };
      return test(name, at) ? { at, name, isShorthand: false, parameters: [subject] } : [];
    }),
  );
  return [...keys, ...subjects];
}

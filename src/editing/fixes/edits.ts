import type ts from "typescript";
import type { Binder } from "../../binding";
import { type Span, commentAt, spanOf } from "../../compiler";
import { type Tag, docComments, tagsIn } from "../../defaults";
import { isOwn } from "../places";

export interface TextEdit {
  at: Span;
  text: string;
}

/** Its edits do not overlap, and may lie in other files than the diagnostic. */
export interface Fix {
  title: string;
  edits: TextEdit[];
}

/** The fixes for a rule's finding at a place. One whose own text might not compile, or might mean something else, is left out. */
export type Fixer = (binder: Binder, file: ts.SourceFile, at: Span) => Fix[];

export function isSameSpan(a: Span, b: Span): boolean {
  return a.file === b.file && a.start === b.start && a.end === b.end;
}

export function insertion(file: ts.SourceFile, offset: number, text: string): TextEdit {
  return { at: { file: file.fileName, start: offset, end: offset }, text };
}

/** Writes a tag, such as `@lateBound`, into a parameter's doc comment. Nothing if it would not be valid there. */
export function addTag(
  binder: Binder,
  parameter: ts.ParameterDeclaration,
  text: string,
  replaced?: Tag,
): TextEdit | undefined {
  const file = parameter.getSourceFile();
  const [tag] = tagsIn(text, file.fileName, 0);
  if (!tag || !isOwn(binder, parameter) || !binder.rules.admits(parameter, tag, replaced)) return undefined;
  if (replaced) return { at: wordsOf(file, replaced), text };
  const comment = docComments(parameter).at(-1);
  if (!comment) return insertion(file, spanOf(parameter).start, `/** ${text} */ `);
  const end = comment.end - 2;
  const [margin = ""] = /\r?\n[ \t]*$/.exec(file.text.slice(comment.start, end)) ?? [];
  return insertion(
    file,
    end,
    margin ? `* ${text}${margin}` : `${/\s/.test(file.text.charAt(end - 1)) ? "" : " "}${text} `,
  );
}

/** Removes a tag, and its comment if that holds nothing else. */
export function removeTag(binder: Binder, file: ts.SourceFile, tag: Tag): TextEdit {
  const { text } = file;
  const words = wordsOf(file, tag);
  const comment = commentAt(binder.compiler.syntax, file, words.start) ?? words;
  const others = text.slice(comment.start + 3, words.start) + text.slice(words.end, comment.end - 2);
  const at = /^[\s*]*$/.test(others) ? comment : words;
  const lineStart = text.lastIndexOf("\n", at.start) + 1;
  const [after = ""] = /^[ \t]*(\r?\n)?/.exec(text.slice(at.end)) ?? [];
  const isAlone = after.endsWith("\n") && /^[ \t]*\*?[ \t]*$/.test(text.slice(lineStart, at.start));
  if (isAlone) return { at: { ...at, start: lineStart, end: at.end + after.length }, text: "" };
  return { at: { ...at, end: at.end + (after.endsWith("\n") ? 0 : after.length) }, text: "" };
}

/** A tag on a line of its own ends with the next line's margin, which is no part of what was written. */
export function wordsOf(file: ts.SourceFile, { span }: Tag): Span {
  return { ...span, end: span.start + file.text.slice(span.start, span.end).replace(/\s*\n[\s*]*$/, "").length };
}

/** A tag as it is written, on one line. */
export function textOf({ name, text }: Tag): string {
  return `@${name} ${text.replace(/\s*\n\s*/g, " ")}`.trimEnd();
}

import type ts from "typescript";
import { nearest } from "../base";
import { COMMENT, type Span } from "../compiler";
import { maskQuoted } from "../constants";

export const CALLER_TAGS = [
  "callerFilePath",
  "callerLineNumber",
  "callerColumnNumber",
  "callerMemberName",
  "callerTypeName",
  "callerLocation",
  "callerArgumentExpression",
  "callerSupplied",
] as const;

export const TAG_NAMES = ["default", "lateBound", ...CALLER_TAGS] as const;

export type CallerTag = (typeof CALLER_TAGS)[number];
export type TagName = (typeof TAG_NAMES)[number];

/** In a declaration file, says that a parameter's `@default` has no initializer behind it. */
export const UNBACKED_MARK = "@noInitializer";

/** Matches the text of any file in which a parameter may carry a tag: a doc comment with one, after `(` or `,`. */
export const MAY_HOLD_TAGS =
  /[(,]\s*(?:\/\/.*[\r\n\u2028\u2029]\s*|\/\*(?:[^*]|\*(?!\/))*\*\/\s*)*?\/\*\*(?:[^*]|\*(?!\/))*?@(?:default|lateBound|caller)/;

export interface Tag {
  /** One of ours, which for a near miss is the one that was probably meant. */
  name: TagName;
  /** The name as it was written. */
  written: string;
  /** What follows the name, without the comment's margins. */
  text: string;
  span: Span;
}

const TAG_START = /(?<=^|[\s*])@([A-Za-z][\w-]*)/;

/** Reads our tags from the doc comments of a parameter. */
export function readTags(parameter: ts.ParameterDeclaration): Tag[] {
  return docComments(parameter).flatMap(({ file, start, end }) =>
    tagsIn(parameter.getSourceFile().text.slice(start + 3, end - 2), file, start + 3),
  );
}

export function hasUnbackedMark(parameter: ts.ParameterDeclaration): boolean {
  const { text } = parameter.getSourceFile();
  return docComments(parameter).some(({ start, end }) =>
    new RegExp(`[\\s*]${UNBACKED_MARK}\\b`).test(text.slice(start, end)),
  );
}

/** A parameter's doc comments. They are taken from the text, since `tsc` parses no JSDoc in `.ts` files. */
export function docComments(parameter: ts.ParameterDeclaration): Span[] {
  const file = parameter.getSourceFile();
  const { text, fileName } = file;
  if (!text.slice(parameter.pos, parameter.name.end).includes("/**")) return [];
  // In `x => x`, a comment before the parameter is the function's.
  if (text[parameter.parent.parameters.pos - 1] !== "(" || parameter.pos === parameter.parent.pos) return [];
  // A comment may stand before or between the decorators, the modifiers and the name.
  const tokens = [...(parameter.modifiers ?? []), parameter.dotDotDotToken, parameter.name];
  return tokens
    .filter((token) => token !== undefined)
    .flatMap((token) =>
      [...text.slice(token.pos, token.getStart(file)).matchAll(COMMENT)]
        .filter(([comment]) => comment.startsWith("/**") && comment !== "/**/")
        .map(({ 0: comment, index }) => ({
          file: fileName,
          start: token.pos + index,
          end: token.pos + index + comment.length,
        })),
    );
}

/** Our tags, and their near misses, in the inside of a comment that starts at `offset`. */
export function tagsIn(body: string, file: string, offset: number): Tag[] {
  // In prose only code spans are skipped, since an apostrophe opens no string there.
  const pattern = new RegExp(`\`[^\`]*\`|${TAG_START.source}`, "g");
  const next = (text: string, from: number): RegExpExecArray | null => {
    pattern.lastIndex = from;
    let match = pattern.exec(text);
    while (match && match[1] === undefined) match = pattern.exec(text);
    return match;
  };
  const tags: Tag[] = [];
  for (let match = next(body, 0); match;) {
    const written = match[1] as string;
    const [start, textStart] = [match.index, match.index + match[0].length];
    match = next(
      written === "default" ? body.slice(0, textStart) + maskQuoted(body.slice(textStart)) : body,
      textStart,
    );
    const raw = body.slice(textStart, match?.index).trimEnd();
    const name = meantBy(written);
    if (!name) continue;
    const text = raw
      .replace(/\r\n?/g, "\n")
      .replace(/\n[ \t]*\*(?!\*) ?/g, "\n")
      .trim();
    tags.push({ name, written, text, span: { file, start: offset + start, end: offset + textStart + raw.length } });
  }
  return tags;
}

/** The tag that a name is, or is a near miss of: another case, a slip of the hand, or another tool's word. */
function meantBy(written: string): TagName | undefined {
  const plain = written.replace(/[-_]/g, "");
  if (/^default(value|val|sto)$/i.test(plain)) return "default";
  if (/^latebind(ing)?$/i.test(plain)) return "lateBound";
  const found = nearest(plain, TAG_NAMES);
  return found && (found.edits <= 2 || /^caller[a-z]{3}/i.test(plain)) ? (found.name as TagName) : undefined;
}

/** Marks the macros' declarations, wherever and however the package is installed. */
export const MACRO_TAG = "@inlineDefaultsMacro";

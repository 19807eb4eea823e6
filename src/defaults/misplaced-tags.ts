import type ts from "typescript";
import { type Syntax, commentAt, enclosing, nodeAt } from "../compiler";
import { strayTagsIn } from "./stray-tags";
import { type Tag, docComments, tagsIn } from "./tags";

/** A caller tag or `@lateBound` in a doc comment that is not a parameter's, and what that comment stands before. */
export interface MisplacedTag {
  tag: Tag;
  on: ts.Node;
}

export function misplacedTagsIn(syntax: Syntax, file: ts.SourceFile): MisplacedTag[] {
  const offsets = Array.from(file.text.matchAll(/@(?:caller[A-Z]|lateBound)/g), ({ index }) => index);
  const comments = new Map(
    offsets.flatMap((offset) => commentAt(syntax, file, offset) ?? []).map((one) => [one.start, one]),
  );
  // These are errors of their own.
  const strays = new Set(comments.size > 0 ? strayTagsIn(syntax, file).map(({ tag }) => tag.span.start) : []);
  return [...comments.values()].flatMap(({ start, end }) => {
    if (!file.text.startsWith("/**", start)) return [];
    const token = nodeAt(file, start);
    const parameter = syntax.isParameter(token) ? token : enclosing(token, syntax.isParameter);
    if (parameter && docComments(parameter as ts.ParameterDeclaration).some((span) => span.start === start)) return [];
    let on = token;
    while (on.parent?.pos === token.pos && !syntax.isObjectBindingPattern(on.parent) && !syntax.isSourceFile(on.parent))
      on = on.parent;
    return tagsIn(file.text.slice(start + 3, end - 2), file.fileName, start + 3)
      .filter(
        (tag) =>
          tag.name === tag.written && tag.name !== "default" && !strays.has(tag.span.start) && !isInSentence(file, tag),
      )
      .map((tag) => ({ tag, on }));
  });
}

/** As in "mark it @lateBound to opt out". */
function isInSentence({ text }: ts.SourceFile, { span }: Tag): boolean {
  const line = text.slice(text.lastIndexOf("\n", span.start) + 1, span.start);
  return /\p{L} $/u.test(line) && !/@(param|default)\b/.test(line);
}

import type ts from "typescript";
import { COMMENT, type Syntax, isSignature, walk } from "../compiler";
import { type Tag, docComments, readTags, tagsIn } from "./tags";

/** A tag that is meant for a parameter, and stands where it has no effect. */
export interface StrayTag {
  tag: Tag;
  parameter: ts.ParameterDeclaration;
}

/** Spares most files the walk. A tag that is both misplaced and badly misspelled goes unnoticed. */
const MAY_HOLD_STRAYS = /@(?:def|late|call)/i;

const TRIVIA = new RegExp(`(?:\\s|${COMMENT.source})*`, "y");
const LINE_END = /[\r\n\u2028\u2029]/;

/**
 * Finds the tags in doc comments that come after their parameter's name. Any other kind of comment is prose.
 *
 *     f(a?: number /** @default 1 *\/)
 */
export function strayTagsIn(syntax: Syntax, file: ts.SourceFile): StrayTag[] {
  const strays: StrayTag[] = [];
  if (!MAY_HOLD_STRAYS.test(file.text)) return strays;
  walk(file, (node) => {
    // In `x => x`, the comments around the parameter are the function's.
    const hasList =
      isSignature(syntax, node) && file.text[node.parameters.pos - 1] === "(" && node.parameters.pos !== node.pos;
    if (hasList) strays.push(...node.parameters.flatMap((_, index) => straysAround(file, node.parameters, index)));
    return true;
  });
  return strays;
}

function straysAround(file: ts.SourceFile, list: readonly ts.ParameterDeclaration[], index: number): StrayTag[] {
  const node = list[index] as ts.ParameterDeclaration;
  const { text } = file;
  const tokens = [
    ...(node.modifiers ?? []),
    node.dotDotDotToken,
    node.name,
    node.questionToken,
    node.type,
    node.initializer,
  ];
  const gaps = [...tokens.flatMap((token) => token?.pos ?? []), node.end];
  const comma = node.end + triviaAt(text, node.end).length;
  if (index === list.length - 1 && text[comma] === ",") gaps.push(comma + 1);

  return gaps.flatMap((gap) => {
    const trivia = triviaAt(text, gap);
    return [...trivia.matchAll(COMMENT)].flatMap(({ 0: comment, index: offset }) => {
      const start = gap + offset;
      const tags = comment.startsWith("/**") ? tagsIn(comment.slice(3, -2), file.fileName, start + 3) : [];
      if (tags.length === 0 || docComments(node).some((span) => span.start === start)) return [];
      // `a, /** note */` is about `a`, though it stands in the next parameter's trivia.
      const endsLine = !LINE_END.test(trivia.slice(0, offset)) && LINE_END.test(trivia.slice(offset + comment.length));
      const parameter = (gap === node.pos && endsLine ? list[index - 1] : undefined) ?? node;

      // Beside a real tag of that name, it is a remark about that tag.
      const real = readTags(parameter).map(({ name }) => name);
      return tags.filter(({ name }) => !real.includes(name)).map((tag) => ({ tag, parameter }));
    });
  });
}

function triviaAt(text: string, position: number): string {
  TRIVIA.lastIndex = position;
  return TRIVIA.exec(text)?.[0] ?? "";
}

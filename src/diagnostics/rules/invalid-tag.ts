import { type StrayTag, strayTagsIn } from "../../defaults";
import type { Rule } from "../diagnostic";
import { tagRule } from "../tag-problems";
import { excerpt } from "../wording";

/** A tag that is misspelled, misplaced or malformed, or that contradicts its parameter. */
export const invalidTag: Rule = (binder, file) => [
  ...tagRule("invalid-tag")(binder, file),
  ...strayTagsIn(binder.compiler.syntax, file).map((stray) => ({ at: stray.tag.span, message: describe(stray) })),
];

function describe({ tag, parameter }: StrayTag): string {
  const name = `'${excerpt(parameter.name.getText())}'`;

  return `@${excerpt(tag.written)} comes after the name ${name}, so it does not bind. Write @${tag.name} before the parameter, or remove it.`;
}

import { type StrayTag, strayTagsIn } from "../../binding";
import type { Rule } from "../diagnostic";
import { tagRule } from "../tag-problems";
import { excerpt } from "../wording";

/** A tag that is misspelled, misplaced or malformed, or that contradicts its parameter. */
export const invalidTag: Rule = (binder, file) => [
  ...tagRule("invalid-tag")(binder, file),
  ...strayTagsIn(binder.compiler.syntax, file).map((stray) => ({ at: stray.tag.span, message: describe(stray) })),
];

function describe({ tag, parameter, where }: StrayTag): string {
  const name = `'${excerpt(parameter.name.getText())}'`;
  const cause = where === "plain-comment" ? `on ${name} is not in a doc comment` : `comes after the name ${name}`;
  return `@${excerpt(tag.written)} ${cause}, so it does not bind. Write @${tag.name} in a /** */ comment before the parameter, or remove it.`;
}

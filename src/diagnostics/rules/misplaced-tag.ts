import { isSignature } from "../../compiler";
import { misplacedTagsIn } from "../../defaults";
import type { Rule } from "../diagnostic";

/** A caller tag or `@lateBound` where it means nothing. */
export const misplacedTag: Rule = (binder, file) => {
  const { syntax } = binder.compiler;
  return misplacedTagsIn(syntax, file).map(({ tag, on }) => {
    const isProperty =
      syntax.isPropertySignature(on) || syntax.isPropertyDeclaration(on) || syntax.isPropertyAssignment(on);
    const place = syntax.isBindingElement(on)
      ? "a destructured name"
      : isProperty
        ? "a property"
        : isSignature(syntax, on)
          ? "a whole function"
          : "something that is not a parameter";
    const message = `@${tag.name} stands on ${place}, where it means nothing. Put it in a doc comment directly before an optional parameter, or remove it.`;
    return { at: { ...tag.span, end: tag.span.start + tag.name.length + 1 }, message };
  });
};

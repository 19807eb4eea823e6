import { spanOf } from "../../compiler";
import { isPrimitive } from "../../constants";
import type { Rule } from "../diagnostic";
import { parameterRulesIn } from "../tag-problems";
import { excerpt, whyNotConstant } from "../wording";

/** An initializer that stays with the callee, and that `@lateBound` does not say so of. C# rejects these. */
export const lateDefault: Rule = (binder, file) =>
  parameterRulesIn(binder, file).flatMap(({ node, initializer, tagged }) => {
    if (!node.initializer || !initializer || tagged) return [];
    if (initializer.kind === "constant" && isPrimitive(initializer.value)) return [];
    const { reason, at } =
      initializer.kind === "dynamic" ? initializer : { reason: "collection" as const, at: node.initializer };
    const cause = `The default of '${excerpt(node.name.getText())}' stays with the callee: ${whyNotConstant({ reason, part: at.getText() })}.`;
    return { at: spanOf(node.initializer), message: `${cause} Use a constant, or mark the parameter @lateBound.` };
  });

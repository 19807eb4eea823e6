import { spanOf } from "../../compiler";
import { displayName, isValue } from "../../defaults";
import type { Rule } from "../diagnostic";
import { excerpt, show } from "../wording";

/** A default that other packages will bake in. */
export const publicDefault: Rule = (binder, file) =>
  binder
    .visibleSignatures(file)
    .filter((signature) => binder.exposure.isExported(signature))
    .flatMap((signature) =>
      binder.defaults.of(signature).flatMap(({ node, name, caller, ordinary }) => {
        if (caller || !isValue(ordinary)) return [];
        const callee = excerpt(displayName(binder.compiler.syntax, signature));
        const cause = `${callee} publishes ${show(ordinary.value)} as the default of '${name}', and other packages keep that value until they are rebuilt.`;
        const marking =
          ordinary.source === "tag" ? "Write @lateBound in place of its @default" : "Mark the parameter @lateBound";
        const remedy = ordinary.backed ? marking : "Move the default into the implementations";
        return { at: spanOf(node), message: `${cause} ${remedy} if it may change.` };
      }),
    );

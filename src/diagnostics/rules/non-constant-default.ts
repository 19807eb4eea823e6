import type { Rule } from "../diagnostic";
import { tagRule } from "../tag-problems";

/** A `@default` whose value cannot be worked out at compile time. */
export const nonConstantDefault: Rule = tagRule("non-constant-default");

import type { Rule } from "../diagnostic";
import { tagRule } from "../tag-problems";

/** A `@default` whose value the parameter does not accept. */
export const defaultTypeMismatch: Rule = tagRule("default-type-mismatch");

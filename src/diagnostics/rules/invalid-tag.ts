import type { Rule } from "../diagnostic";
import { tagRule } from "../tag-problems";

/** A tag that is misspelled, misplaced or malformed, or that contradicts its parameter. */
export const invalidTag: Rule = tagRule("invalid-tag");

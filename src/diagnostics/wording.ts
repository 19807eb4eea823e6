import { oneLine } from "../base";
import { type Constant, type DynamicReason, LIMITS, literalText } from "../constants";
import type { NonConstant } from "../defaults";

const LONGEST_EXCERPT = 60;

export function excerpt(text: string): string {
  const characters = [...text.slice(0, LONGEST_EXCERPT * 2 + 2)];
  return oneLine(
    characters.length > LONGEST_EXCERPT ? `${characters.slice(0, LONGEST_EXCERPT - 3).join("")}...` : text,
  );
}

export function show(value: Constant): string {
  return excerpt(literalText(value));
}

const REASONS: Record<DynamicReason, string> = {
  mutable: "is not a const, an enum member, a static readonly field or an 'as const' member with a constant value",
  "unknown-name": "names nothing in the declaration's scope",
  call: "is a call",
  collection: "is an array or object",
  undefined: "is what an omitted argument already gives",
  circular: "is defined in terms of itself",
  throws: "throws when it is evaluated",
  "too-large": `is past the size limit of ${LIMITS.length} characters, or ${LIMITS.bits} bits for a bigint`,
  "too-deep": `is past the nesting limit of ${LIMITS.brackets} brackets, or ${LIMITS.depth} operators and references`,
  mocked: "reads a constant that a test's mock may replace",
  conditional: "reads a constant that a condition in a package.json may pick",
  unsupported: "is not a literal, a constant, or an operator on those",
};

/** As in: 'Date.now()' is a call */
export function whyNotConstant({ reason, part }: NonConstant): string {
  return `'${excerpt(part)}' ${REASONS[reason]}`;
}

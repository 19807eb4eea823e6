import { LIMITS, type Primitive } from "./constant";

/** An operator's result, or why it has none. */
export type Applied = { value: Primitive } | "throws" | "too-large" | "unsupported";

// The operands are any primitives. They are typed as numbers so that JavaScript's own coercions apply.
const BINARY = new Map<string, (a: number, b: number) => Primitive>([
  ["+", (a, b) => a + b],
  ["-", (a, b) => a - b],
  ["*", (a, b) => a * b],
  ["/", (a, b) => a / b],
  ["%", (a, b) => a % b],
  ["**", (a, b) => a ** b],
  ["<<", (a, b) => a << b],
  [">>", (a, b) => a >> b],
  [">>>", (a, b) => a >>> b],
  ["&", (a, b) => a & b],
  ["|", (a, b) => a | b],
  ["^", (a, b) => a ^ b],
  ["<", (a, b) => a < b],
  ["<=", (a, b) => a <= b],
  [">", (a, b) => a > b],
  [">=", (a, b) => a >= b],
  ["==", (a, b) => a == b],
  ["!=", (a, b) => a != b],
  ["===", (a, b) => a === b],
  ["!==", (a, b) => a !== b],
]);

const UNARY = new Map<string, (a: number) => Primitive>([
  ["+", (a) => +(a as unknown as string)],
  ["-", (a) => -a],
  ["~", (a) => ~a],
  ["!", (a) => !a],
  ["typeof", (a) => typeof a],
]);

export function isFoldable(operator: string): boolean {
  return BINARY.has(operator);
}

export function applyUnary(operator: string, operand: Primitive): Applied {
  const apply = UNARY.get(operator);
  return apply ? attempt(() => apply(operand as number)) : "unsupported";
}

export function applyBinary(operator: string, left: Primitive, right: Primitive): Applied {
  const apply = BINARY.get(operator);
  if (!apply) return "unsupported";
  if (typeof left === "bigint" && typeof right === "bigint" && wouldOverflow(operator, left, right)) return "too-large";
  return attempt(() => apply(left as number, right as number));
}

export function withinLimits(value: Primitive): boolean {
  if (typeof value === "string") return value.length <= LIMITS.length;
  return typeof value !== "bigint" || bits(value) <= LIMITS.bits;
}

/** Powers and shifts are judged before they run, since computing them is what takes the time. */
function wouldOverflow(operator: string, left: bigint, right: bigint): boolean {
  if (operator === "**") return BigInt(bits(left) - 1) * right > LIMITS.bits && right > 0n;
  const shift = operator === "<<" ? right : operator === ">>" ? -right : 0n;
  return left !== 0n && shift > LIMITS.bits;
}

function bits(value: bigint): number {
  return (value < 0n ? -value : value).toString(2).length;
}

function attempt(compute: () => Primitive): Applied {
  try {
    const value = compute();
    return withinLimits(value) ? { value } : "too-large";
  } catch {
    // Mixing a bigint with a number, or dividing one by zero.
    return "throws";
  }
}

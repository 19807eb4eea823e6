import { unicodeEscape } from "../base";
import { type Constant, isArray, isObject } from "./constant";

/**
 * `NaN` and `Infinity` are `names` for people, and `arithmetic` where a scope could shadow them.
 * Emitted `code` has arithmetic too, and strings in ASCII, as TypeScript's printer writes them.
 */
export type Spelling = "names" | "arithmetic" | "code";

/**
 * The source text of a constant. It is one line, and is safe in code, in a comment and in a terminal.
 * Two constants with the same text are the same constant.
 */
export function literalText(value: Constant, spelling: Spelling = "names"): string {
  if (typeof value === "string") return stringText(value, spelling);
  if (typeof value === "number") return numberText(value, spelling);
  if (typeof value === "bigint") return `${value}n`;
  if (isArray(value)) return `[${value.map((element) => literalText(element, spelling)).join(", ")}]`;
  if (!isObject(value)) return String(value);
  const entries = [...value].map(([key, entry]) => `${keyText(key, spelling)}: ${literalText(entry, spelling)}`);
  return entries.length === 0 ? "{}" : `{ ${entries.join(", ")} }`;
}

export function sameConstant(a: Constant, b: Constant): boolean {
  return Object.is(a, b) || (typeof a === "object" && typeof b === "object" && literalText(a) === literalText(b));
}

export function isPlainKey(key: string): boolean {
  return /^[A-Za-z_$][\w$]*$/.test(key);
}

function keyText(key: string, spelling: Spelling): string {
  // Only the computed form makes `__proto__` a key rather than the prototype.
  if (key === "__proto__") return '["__proto__"]';
  return isPlainKey(key) ? key : stringText(key, spelling);
}

function stringText(value: string, spelling: Spelling): string {
  if (spelling === "code") {
    const escape = (character: string): string => `\\u${unicodeEscape(character).slice(2).toUpperCase()}`;
    return JSON.stringify(value).replace(/[\u0080-\uffff]/g, escape);
  }
  return JSON.stringify(value)
    .replace(/[\u007f-\u009f\u2028\u2029\u202a-\u202e\u2066-\u2069\ufeff]/g, unicodeEscape)
    .replaceAll("*/", "*\\/");
}

function numberText(value: number, spelling: Spelling): string {
  if (Object.is(value, -0)) return "-0";
  if (Number.isFinite(value) || spelling === "names") return String(value);
  return `${Number.isNaN(value) ? 0 : Math.sign(value)} / 0`;
}

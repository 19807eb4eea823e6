export type Primitive = string | number | bigint | boolean | null;

/** An object is a map, so that no key, `__proto__` included, means anything special. */
export type Constant = Primitive | readonly Constant[] | ReadonlyMap<string, Constant>;

export function isArray(value: Constant): value is readonly Constant[] {
  return Array.isArray(value);
}

export function isObject(value: Constant): value is ReadonlyMap<string, Constant> {
  return value instanceof Map;
}

export function isPrimitive(value: Constant): value is Primitive {
  return value === null || typeof value !== "object";
}

/** Far above real use, and low enough that any input is decided quickly and in little memory. */
export const LIMITS = {
  /** Characters in a string, or in the literal of an array or object. */
  length: 100_000,
  /** Bits in a bigint. */
  bits: 16_384,
  /** Nested brackets in a tag. */
  brackets: 100,
  /** Nested operators and references, through all the constants that a value names. */
  depth: 1_000,
} as const;

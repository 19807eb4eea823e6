// Strings that do not cross TypeScript 7's process boundary unchanged.
import type { Sync } from "./native-modules";

/** A lone surrogate cannot be sent. */
export function sendable(text: string): string {
  return Buffer.from(text).toString();
}

/** One that comes back, in a type or an enum's value, has become three replacement characters. */
export function isGarbled(value: unknown): boolean {
  return typeof value === "string" && value.includes("\ufffd\ufffd\ufffd");
}

/**
 * TypeScript 7.1 decodes each string of a tree as if it were a file, so the literal `"\ufeff"` arrives
 * empty. No option changes that, so this reaches inside: where its decoder has the
 * fault, that class gets a base that keeps the character.
 */
export function keepLeadingMarks(api: Sync.API): void {
  const { decoder } = api as unknown as { decoder?: InstanceType<typeof TextDecoder> };
  if (decoder?.decode(Buffer.from("\ufeff")) !== "") return;
  const keeping = new TextDecoder("utf-8", { ignoreBOM: true });
  const own = Object.getPrototypeOf(decoder) as object;
  const base = Object.create(Object.getPrototypeOf(own) as object, {
    decode: { value: keeping.decode.bind(keeping) },
  }) as object;
  Object.setPrototypeOf(own, base);
}

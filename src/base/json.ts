import fs from "node:fs";
import { UnreadableInput } from "./unreadable-input";

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

export function readJson(file: string, remedy: string): unknown {
  const attempt = <Value>(problem: string, step: () => Value): Value => {
    try {
      return step();
    } catch (error) {
      throw new UnreadableInput(file, `${problem} (${(error as Error).message})`, remedy);
    }
  };
  const bytes = attempt("it cannot be read", () => fs.readFileSync(file));
  const encoding = encodingOf(bytes);
  const text = attempt(`it is not valid ${encoding} text`, () =>
    new TextDecoder(encoding, { fatal: true }).decode(bytes),
  );
  return attempt("it is not valid JSON", () => JSON.parse(text) as unknown);
}

/** Windows tools save text as UTF-16. Without a byte-order mark, it shows in the zero byte of JSON's first character. */
function encodingOf([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return "UTF-16LE";
  return (first === 0xfe && second === 0xff) || (first === 0 && second !== 0) ? "UTF-16BE" : "UTF-8";
}

import { isUtf8 } from "node:buffer";
import fs from "node:fs";
import { sendable } from "../../../compiler/native-text";

/**
 * The compiler and its JavaScript client each decode a file for themselves. On bytes that are not UTF-8
 * they disagree, and every later position is off. Such a file is handed over as TypeScript 6 would read it.
 */
export function misreadTexts(fileNames: Iterable<string>): Map<string, string> {
  const texts = new Map<string, string>();
  for (const name of fileNames) {
    const bytes = fs.existsSync(name) ? fs.readFileSync(name) : undefined;
    if (!bytes || bytes[0] === 0xff || bytes[0] === 0xfe) continue;
    if (!isUtf8(bytes)) texts.set(name, plainText(bytes.toString()));
  }
  return texts;
}

/** Text as it would be read from a file. */
export function plainText(text: string): string {
  return sendable(text.replace(/^\ufeff/, ""));
}

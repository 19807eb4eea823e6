import { unicodeEscape } from "../constants";

/** Input that cannot be read or understood. Its message is complete, and needs no stack trace. */
export class UnreadableInput extends Error {
  override readonly name = "UnreadableInput";

  /** `problem` and `remedy` are each a sentence without its full stop. */
  constructor(
    readonly file: string,
    problem: string,
    remedy: string,
  ) {
    super(printable(`${file}: ${problem}. ${remedy}.`));
  }
}

/** Keeps other people's text from moving a terminal's cursor or faking a line of a report. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu, unicodeEscape);
}

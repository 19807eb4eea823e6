import { printable } from "./text";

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

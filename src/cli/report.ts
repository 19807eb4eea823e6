import { unicodeEscape } from "../base";
import type { Style } from "./style";

export const EXIT = { clean: 0, findings: 1, unusable: 2 } as const;

/** Raised when a documented field is removed or changes its meaning. */
const JSON_VERSION = 1;

/** What a command found. Commands print nothing themselves, so a failure leaves standard output empty. */
export interface Report {
  status: number;
  /** The fields of `--json`. */
  data: object;
  lines(style: Style): string[];
}

export function jsonOf(command: string, { data }: Report): string {
  const text = JSON.stringify({ version: JSON_VERSION, command, ...data }, null, 2);
  // JSON allows these in a string, but a terminal would act on them.
  return text.replace(/[\u007f-\u009f\u2028\u2029\u202a-\u202e\u2066-\u2069]/g, unicodeEscape);
}

/** As in: 1 call, 2 calls */
export function count(amount: number, noun: string): string {
  return `${amount} ${noun}${amount === 1 ? "" : "s"}`;
}

export function placeText({ file, line, column }: { file: string; line?: number; column?: number }): string {
  return line === undefined ? file : `${file}:${line}:${column}`;
}

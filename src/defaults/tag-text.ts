import { maskQuoted } from "../constants";

/** One way to read a `@default`: an expression, and the description that follows it. */
export interface Reading {
  expression: string;
  prose: string;
}

/** A description is looked for at this many places. Each costs a parse. */
const MOST_CUTS = 8;

/**
 * What can start a description, and cannot go on with a constant: a word or a bracket after a space, a dash
 * before two words, or a sentence's punctuation. So `LIMIT - OFFSET` and `5 * unknown` stay whole.
 */
const PROSE_START = /\s+(?=[\p{L}([–—]|--|-\s+\p{L}\p{Ll}*\s+[\p{L}(\d])|[.,;:](?:\s+|$)/gu;

/** The readings of a tag's text that end in a description, the shortest expression first. */
export function readingsWithProse(text: string): Reading[] {
  const code = maskQuoted(text);
  const readings: Reading[] = [];
  let [depth, scanned] = [0, 0];
  for (const { 0: separator, index } of code.matchAll(PROSE_START)) {
    for (; scanned < index; scanned++)
      depth += Number("([{".includes(code.charAt(scanned))) - Number(")]}".includes(code.charAt(scanned)));
    // In `a, 2` and `a ? b : c`, the expression goes on.
    const goesOn = /^[,:]/.test(separator) && !/^\p{L}/u.test(code.slice(index + separator.length));
    if (depth === 0 && !goesOn)
      readings.push({ expression: text.slice(0, index), prose: text.slice(index + separator.length) });
    if (readings.length === MOST_CUTS) break;
  }
  return readings;
}

/** The inside of `` `code` ``. */
export function codeSpanOf(text: string): string | undefined {
  return /^`([^`]+)`$/.exec(text)?.[1];
}

/** Whether a tag's text is some code, but for its layout and quotes, with or without a description. */
export function repeats(text: string, code: string): boolean {
  const plain = (one: string): string => (codeSpanOf(one) ?? one).replace(/\s+/g, "").replaceAll("'", '"');
  return [text, ...readingsWithProse(text).map(({ expression }) => expression)].some(
    (one) => plain(one) === plain(code),
  );
}

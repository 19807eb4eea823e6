export function unicodeEscape(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
}

/** Keeps other people's text from moving a terminal's cursor or faking a line of a report. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu, unicodeEscape);
}

/** Makes the user's text safe for one line of a terminal or a log. */
export function oneLine(text: string): string {
  return printable(text.replace(/\s*[\r\n]\s*/g, " "));
}

/** By code unit, so that no locale has a say. */
export function compareText(a: string, b: string): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

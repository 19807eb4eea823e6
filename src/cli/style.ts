import { oneLine } from "../base";

const CODES = { plain: undefined, heading: 1, faint: 2, bad: 31, good: 32, warning: 33, place: 36 } as const;

/** Each function escapes its text, so that the only control characters in a report are its own colours. */
export type Style = Record<keyof typeof CODES, (text: string) => string>;

export function hasColour(stream: { isTTY?: boolean }, env: NodeJS.ProcessEnv): boolean {
  return stream.isTTY === true && !env.NO_COLOR && env.TERM !== "dumb";
}

export function styleFor(stream: { isTTY?: boolean }, env: NodeJS.ProcessEnv): Style {
  const isPainted = hasColour(stream, env);
  const paint = (code: number | undefined) => (text: string) =>
    isPainted && code !== undefined ? `\x1b[${code}m${oneLine(text)}\x1b[0m` : oneLine(text);
  return Object.fromEntries(Object.entries(CODES).map(([name, code]) => [name, paint(code)])) as Style;
}

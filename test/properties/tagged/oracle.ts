// Judges programs by what they do when they run. It imports nothing of the plugin.
import type { Outcome, Receipt } from "./outcome";
import { LINE_BASE, type TaggedProgram } from "./programs";
import { WROTE_UNDEFINED } from "./steps";

/** What a call writes, where it writes the second argument. */
const WRITTEN = 900;

/** As in C#, the static type decides among defaults, so any that the program declares is a default's value. */
const DEFAULTS = [700, 800, 500];

export function isRight([name, n, value]: Receipt, { isOrdinary, files, library }: TaggedProgram): boolean {
  if (name === "text") return typeof value === "string" && value !== "" && (n < LINE_BASE || value.includes(`${n}`));
  if (name === "place") return isLine(n, (value as { line?: unknown } | undefined)?.line);
  if (value === WRITTEN) return true;
  // Such a call omits nothing. It asks for an initializer, where its static type can have one.
  if (n === WROTE_UNDEFINED && !value) return JSON.stringify([files, library]).includes("line = 0");
  if (name === "size") return isOrdinary ? value === 700 : DEFAULTS.includes(value as number);
  return isLine(n, value);
}

/** A value that is handed on does not tell its call's line. No call is on the first. */
function isLine(n: number, value: unknown): boolean {
  return n > LINE_BASE ? value === n - LINE_BASE : typeof value === "number" && value > 1 && value < 100;
}

/** What must be the same in two builds: the warnings, and the arguments of each generated call. */
export function essence({ warnings, modules }: Outcome): string {
  const scripts = Object.keys(modules).filter((name) => name.endsWith(".js"));
  const calls = scripts.sort().flatMap((name) => modules[name].match(/\b1\d{3}\b[^)\n]*\)/g) ?? []);
  return [...warnings, ...calls].join("\n");
}

import path from "node:path";
import type ts from "typescript";
import type { Span } from "../../compiler";
import { type Diagnostic, setupDiagnostic } from "../../diagnostics";

export interface Place {
  file: string;
  /** Both count from 1. */
  line: number;
  column: number;
  lineText: string;
  length: number;
}

/** A diagnostic with its positions worked out, so that it outlives the program. */
export interface Message extends Pick<Diagnostic, "rule" | "code" | "severity"> {
  text: string;
  place?: Place;
  notes: { text: string; place?: Place }[];
}

export function toMessage(
  { rule, code, severity, message, at, related }: Diagnostic,
  sourceFile: (name: string) => ts.SourceFile | undefined,
): Message {
  const placeOf = (span: Span | undefined): Place | undefined => {
    const file = span && sourceFile(span.file);
    if (!span || !file) return undefined;
    const { line, character } = file.getLineAndCharacterOfPosition(span.start);
    const [lineText = ""] = file.text.slice(span.start - character).split(/[\r\n\u2028\u2029]/, 1);
    const length = Math.min(span.end - span.start, lineText.length - character);
    return { file: path.resolve(span.file), line: line + 1, column: character + 1, lineText, length };
  };
  const notes = related.map((note) => ({ text: note.message, place: placeOf(note.at) }));
  return { rule, code, severity, text: message, place: placeOf(at), notes };
}

export function setupMessage(
  rule: Parameters<typeof setupDiagnostic>[0],
  text: string,
  file: string,
  severity?: Message["severity"],
): Message {
  const message = toMessage(setupDiagnostic(rule, text, shownPath(file)), () => undefined);
  return { ...message, severity: severity ?? message.severity };
}

/** tsc's plain format. */
export function formatMessage({ code, severity, text, place }: Message): string {
  const where = place ? `${shownPath(place.file)}(${place.line},${place.column}): ` : "";
  return `${where}${severity} TS${code}: ${text}`;
}

export function isError({ severity }: Message): boolean {
  return severity === "error";
}

export function withoutRepeats(messages: readonly Message[]): Message[] {
  return [...new Map(messages.map((message) => [formatMessage(message), message])).values()];
}

/** An error in the user's code or set-up, for which our own stack would be noise. */
export function failure(messages: readonly Message[]): Error {
  return Object.assign(new Error(messages.map(formatMessage).join("\n")), { stack: "" });
}

export function shownPath(file: string): string {
  return path.relative(process.cwd(), file).replaceAll(path.sep, "/");
}

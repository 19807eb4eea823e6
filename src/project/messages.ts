import path from "node:path";
import type ts from "typescript";
import { relativePath, shownPath } from "../base";
import type { Span } from "../compiler";
import { type Diagnostic, setupDiagnostic } from "../diagnostics/diagnostic";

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
  const place = (span: Span | undefined): Place | undefined => {
    const file = span && sourceFile(span.file);
    return span && file && placeIn(file, span);
  };
  const notes = related.map((note) => ({ text: note.message, place: place(note.at) }));
  return { rule, code, severity, text: message, place: place(at), notes };
}

export function placeIn(file: ts.SourceFile, { start, end }: Span): Place {
  const { line, character } = file.getLineAndCharacterOfPosition(start);
  const [lineText = ""] = file.text.slice(start - character).split(/[\r\n\u2028\u2029]/, 1);
  const length = Math.min(end - start, lineText.length - character);
  return { file: path.resolve(file.fileName), line: line + 1, column: character + 1, lineText, length };
}

export function setupMessage(
  rule: Parameters<typeof setupDiagnostic>[0],
  text: string,
  file: string | undefined,
  severity?: Message["severity"],
): Message {
  const message = toMessage(setupDiagnostic(rule, text, file && shownPath(file)), () => undefined);
  return { ...message, severity: severity ?? message.severity };
}

/** tsc's plain format, with the file named from a folder. */
export function formatMessage({ code, severity, text, place }: Message, from: string = process.cwd()): string {
  const where = place ? `${relativePath(from, place.file)}(${place.line},${place.column}): ` : "";
  return `${where}${severity} TS${code}: ${text}`;
}

export function noTsconfig(file: string): Message {
  const problem = `There is no type information, since no tsconfig.json is above this file or the tool's root. Add one, or name one with the "tsconfig" option.`;
  return setupMessage("incomplete-setup", problem, file, "error");
}

export function isError({ severity }: Message): boolean {
  return severity === "error";
}

export function withoutRepeats(messages: readonly Message[]): Message[] {
  return [...new Map(messages.map((message) => [formatMessage(message), message])).values()];
}

/** An error in the user's code or set-up, for which our own stack would be noise. */
export function failure(messages: readonly Message[]): Error {
  return Object.assign(new Error(messages.map((message) => formatMessage(message)).join("\n")), { stack: "" });
}

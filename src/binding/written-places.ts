// A script that stands for a component says in comments where its parts were written, as C#'s `#line` does.
// They are part of its text, so a program changes whenever a place does.
import type ts from "typescript";

export interface Position {
  /** Both count from 1. */
  line: number;
  column: number;
}

const FILE_MARK = "\n//# writtenIn=";
const PLACE_MARK = "/*#writtenAt ";
const SCRIPT_OF_COMPONENT = /^(.*\.(?:vue|svelte))(?:\.script)?\.[jt]sx?$/s;

/** Ends such a script. */
export const COMPONENT_MARK = `${FILE_MARK}component`;

/** Stands just before a piece of code that was copied from this position. */
export function placeMark({ line, column }: Position): string {
  return `${PLACE_MARK}${line}:${column}*/`;
}

/** The name of the file that the user wrote. */
export function writtenName(file: ts.SourceFile): string {
  const component = file.text.endsWith(COMPONENT_MARK) ? SCRIPT_OF_COMPONENT.exec(file.fileName)?.[1] : undefined;
  return component ?? file.fileName;
}

export function writtenPosition(file: ts.SourceFile, offset: number): Position {
  const { line, character } = file.getLineAndCharacterOfPosition(offset);
  const mark = file.text.endsWith(COMPONENT_MARK) ? file.text.lastIndexOf(PLACE_MARK, offset) : -1;
  if (mark < 0) {
    // tsc drops a byte-order mark when it reads a file, but other hosts hand it on.
    return { line: line + 1, column: character + (line === 0 && file.text.startsWith("\ufeff") ? 0 : 1) };
  }
  const end = file.text.indexOf("*/", mark);
  const [firstLine = 1, firstColumn = 1] = file.text
    .slice(mark + PLACE_MARK.length, end)
    .split(":")
    .map(Number);
  const start = file.getLineAndCharacterOfPosition(end + 2);
  const column = line === start.line ? firstColumn + character - start.character : character + 1;
  return { line: firstLine + line - start.line, column };
}

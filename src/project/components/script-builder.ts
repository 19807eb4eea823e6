import { COMPONENT_MARK, placeMark } from "../../binding/written-places";
import type { Place } from "../messages";

export interface Range {
  start: number;
  end: number;
}

/** A piece of markup that stands in the script at `at`. */
export interface Copy extends Range {
  at: number;
  /** False if the script has it in another spelling, so that nothing can be inserted. */
  isExact: boolean;
}

export type Language = "ts" | "tsx" | "js" | "jsx";

/** A component as one module that TypeScript can compile. */
export interface ComponentScript {
  /** The component as it was written. */
  source: string;
  language: Language;
  /** The scripts, each at its written offset with blanks between, and then code that stands for the markup. */
  text: string;
  scripts: Range[];
  copies: Copy[];
  /** What may hold calls, in a language that is not read, such as Pug. */
  unread: Range[];
}

const LINE_BREAK = /\r\n|[\r\n\u2028\u2029]/;

export function blank(text: string): string {
  return text.replace(/[^\r\n\u2028\u2029]/g, " ");
}

export function placeAt(file: string, source: string, { start, end }: Range): Place {
  const lines = source.slice(0, start).split(LINE_BREAK);
  const before = lines.at(-1) ?? "";
  const [rest = ""] = source.slice(start).split(LINE_BREAK, 1);
  const length = Math.min(end - start, rest.length);
  return { file, line: lines.length, column: before.length + 1, lineText: before + rest, length };
}

/** Where a stretch of the script was written. Nothing for code that was made up. */
export function writtenRange({ source, copies }: ComponentScript, { start, end }: Range): Range | undefined {
  if (start < source.length) return { start, end };
  const copy = copies.find((one) => one.at <= start && start <= one.at + one.end - one.start);
  return copy && { start: start - copy.at + copy.start, end: Math.min(end - copy.at + copy.start, copy.end) };
}

export class ScriptBuilder {
  readonly unread: Range[] = [];
  readonly isTyped: boolean;
  private readonly copies: Copy[] = [];
  private readonly scripts: Range[];
  private readonly lineStarts: number[];
  private text = "";

  constructor(
    readonly source: string,
    scripts: readonly Range[],
    private readonly language: Language,
  ) {
    this.isTyped = language.startsWith("ts");
    this.scripts = scripts.toSorted((a, b) => a.start - b.start);
    const breaks = [...source.matchAll(new RegExp(LINE_BREAK, "g"))];
    this.lineStarts = [0, ...breaks.map((found) => found.index + found[0].length)];
    // The semicolon takes the place of the `<` of the closing tag, so that no statement runs on into the next script.
    for (const { start, end } of this.scripts)
      this.text += `${blank(source.slice(this.text.length, start))}${source.slice(start, end)};`;
    this.text += `${blank(source.slice(this.text.length))}\n`;
    this.add(
      this.isTyped
        ? "declare function __listen(listener: (event: any) => unknown): void;\n"
        : "/** @param {(event: any) => unknown} listener */\nfunction __listen(listener) {}\n",
    );
  }

  /** A string is made-up code, and a range is copied from the markup. */
  add(...pieces: (string | (Range & { text?: string }))[]): void {
    for (const piece of pieces) {
      if (typeof piece === "string") {
        this.text += piece;
        continue;
      }
      const { start, end, text = this.slice(piece) } = piece;
      const line = this.lineStarts.findLastIndex((offset) => offset <= start);
      this.text += placeMark({ line: line + 1, column: start - (this.lineStarts[line] ?? 0) + 1 });
      this.copies.push({ start, end, at: this.text.length, isExact: text === this.slice(piece) });
      // It may end in a line comment.
      this.text += `${text}\n`;
    }
  }

  slice({ start, end }: Range): string {
    return this.source.slice(start, end);
  }

  /** For `generic="T extends Port"`. A call through `T` resolves as one through its constraint does. */
  addTypeParameters(list: string): void {
    for (const parameter of splitOutsideBrackets(list, ",")) {
      const [head = ""] = splitOutsideBrackets(parameter, "=");
      const [, name, constraint = "unknown"] = /^\s*(?:const\s+)?([\w$]+)(?:\s+extends\b(.*))?/s.exec(head) ?? [];
      if (name !== undefined && this.isTyped) this.add(`type ${name} = ${constraint};\n`);
    }
  }

  finish(): ComponentScript {
    const { source, language, scripts, copies, unread } = this;
    return { source, language, text: `${this.text}\nexport {};${COMPONENT_MARK}`, scripts, copies, unread };
  }
}

function splitOutsideBrackets(text: string, separator: string): string[] {
  const parts = [""];
  let depth = 0;
  for (const [token] of text.matchAll(/=>|"[^"]*"|'[^']*'|./gs)) {
    if (/^[<([{]$/.test(token)) depth++;
    else if (/^[>)\]}]$/.test(token)) depth--;
    parts.push(...(token === separator && depth === 0 ? [""] : [`${parts.pop()}${token}`]));
  }
  return parts;
}

import type ts from "typescript";
import { PACKAGE_NAME } from "../base";
import { type Syntax, commentAt } from "../compiler";

export const IGNORE_DIRECTIVE = `${PACKAGE_NAME}-ignore`;

/** A line that holds only the comment. In JSX, that is `{/* ... *\/}`. */
const IGNORE_LINE = new RegExp(
  `^\\s*\\{?/[/*]\\s*${IGNORE_DIRECTIVE}\\s+([a-z-]+(?:\\s*,\\s*[a-z-]+)*)\\s*(?::|\\*/|$)`,
);

/** Whether the line before an offset says `// ts-inline-defaults-ignore <rule>`. Several such lines may stand together. */
export function isIgnored(syntax: Syntax, file: ts.SourceFile, rule: string, offset: number): boolean {
  const starts = file.getLineStarts();
  for (let line = file.getLineAndCharacterOfPosition(offset).line - 1; line >= 0; line--) {
    const start = starts[line] ?? 0;
    const text = file.text.slice(start, starts[line + 1]).trimEnd();
    const rules = IGNORE_LINE.exec(text)?.[1];
    if (rules === undefined || !commentAt(syntax, file, start + text.indexOf(IGNORE_DIRECTIVE))) return false;
    if (rules.split(/\s*,\s*/).includes(rule)) return true;
  }
  return false;
}

import type ts from "typescript";
import { type Syntax, nodeAt } from "../../compiler";
import { IGNORE_DIRECTIVE } from "../../diagnostics";
import { type Fix, insertion } from "./edits";

/** The comment on a line of its own, above an offset. Nothing where that line would become part of a string. */
export function ignoreFix(syntax: Syntax, file: ts.SourceFile, rule: string, offset: number): Fix | undefined {
  const kinds = syntax.SyntaxKind;
  const { text } = file;
  const start = offset - file.getLineAndCharacterOfPosition(offset).character;
  const [indent = ""] = /^[ \t]*/.exec(text.slice(start, offset)) ?? [];
  const around = nodeAt(file, start - 1);
  const isText = around.kind >= kinds.FirstLiteralToken && around.kind <= kinds.LastTemplateToken;
  const isMarkup = around.kind === kinds.JsxText;
  // In JSX, a comment between two lines of words would take the space between them away.
  const splitsWords = text.slice(around.pos, start).trim() !== "" && text.slice(start, around.end).trim() !== "";
  if (isMarkup ? splitsWords : isText && around.getStart(file) < start) return undefined;
  const directive = `${IGNORE_DIRECTIVE} ${rule}`;
  const line = `${indent}${isMarkup ? `{/* ${directive} */}` : `// ${directive}`}${/\r?\n/.exec(text)?.[0] ?? "\n"}`;
  return { title: `Ignore ${rule} on this line`, edits: [insertion(file, start, line)] };
}

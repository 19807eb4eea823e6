import type ts from "typescript";
import { type Span, nodeAt } from "./nodes";
import type { Syntax } from "./syntax";

export const COMMENT = /\/\/[^\r\n\u2028\u2029]*|\/\*[^]*?\*\//g;

/** The comment that holds an offset. Nothing where that is code, or text that only looks like a comment. */
export function commentAt(syntax: Syntax, file: ts.SourceFile, offset: number): Span | undefined {
  const kinds = syntax.SyntaxKind;
  const node = nodeAt(file, offset);
  const isText = node.kind >= kinds.FirstLiteralToken && node.kind <= kinds.LastTemplateToken;
  if (node.kind === kinds.JsxText || (isText && offset >= node.getStart(file))) return undefined;
  // Between two children there is only punctuation, keywords and trivia.
  let from = node.pos;
  node.forEachChild((child) => void (child.end <= offset && (from = Math.max(from, child.end))));
  for (const { 0: comment, index } of file.text.slice(from, node.end).matchAll(COMMENT)) {
    const [start, end] = [from + index, from + index + comment.length];
    if (end > offset) return start <= offset ? { file: file.fileName, start, end } : undefined;
  }
  return undefined;
}

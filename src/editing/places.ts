import type ts from "typescript";
import type { Binder } from "../binding";
import { type Span, type Syntax, enclosing, nodeAt } from "../compiler";

/** The name that a cursor is in, or at either end of. */
export function nameAt(syntax: Syntax, file: ts.SourceFile, offset: number): ts.Node | undefined {
  return [offset, offset - 1]
    .map((one) => nodeAt(file, one))
    .find((node) => isName(syntax, node) && node.getStart(file) <= offset && offset <= node.end);
}

export function isName(syntax: Syntax, node: ts.Node): node is ts.Identifier | ts.StringLiteralLike {
  return syntax.isIdentifier(node) || syntax.isStringLiteral(node) || syntax.isNoSubstitutionTemplateLiteral(node);
}

/** A name's own letters, without quotes. */
export function lettersOf(syntax: Syntax, name: ts.Node): Span {
  const inner = syntax.isComputedPropertyName(name) ? name.expression : name;
  const file = inner.getSourceFile();
  const quote = syntax.isIdentifier(inner) ? 0 : 1;
  return { file: file.fileName, start: inner.getStart(file) + quote, end: inner.end - quote };
}

export function touches({ start, end }: Span, offset: number): boolean {
  return start <= offset && offset <= end;
}

/** The innermost node of a kind that has exactly this span, in a file that is the user's own or has tags. */
export function nodeOf<Found extends ts.Node>(
  binder: Binder,
  span: Span,
  test: (node: ts.Node) => node is Found,
): Found | undefined {
  const file = binder.facts.inventories.find((one) => one.file.fileName === span.file)?.file;
  if (!file) return undefined;
  const fits = (node: ts.Node): boolean => node.end === span.end && node.getStart(file) === span.start && test(node);
  const inner = nodeAt(file, span.start);
  return (fits(inner) ? inner : enclosing(inner, fits)) as Found | undefined;
}

/** Whether the user can edit a node: it is the project's, or a source of a workspace package that is linked to it. */
export function isOwn(binder: Binder, node: ts.Node): boolean {
  const file = node.getSourceFile();
  const isLinkedSource = !file.isDeclarationFile && !file.fileName.includes("/node_modules/");
  return isLinkedSource || binder.compiler.originOf(file) === "project";
}

import type ts from "typescript";
import type { Syntax } from "./syntax";

/** A stretch of a file's text, as plain data. */
export interface Span {
  file: string;
  start: number;
  end: number;
}

export type Access = ts.PropertyAccessExpression | ts.ElementAccessExpression;

export function spanOf(node: ts.Node): Span {
  const file = node.getSourceFile();
  return { file: file.fileName, start: node.getStart(file), end: node.end };
}

export function isAccess(syntax: Syntax, node: ts.Node): node is Access {
  return syntax.isPropertyAccessExpression(node) || syntax.isElementAccessExpression(node);
}

export function isClass(syntax: Syntax, node: ts.Node): node is ts.ClassLikeDeclaration {
  return syntax.isClassDeclaration(node) || syntax.isClassExpression(node);
}

export function isAssertion(syntax: Syntax, node: ts.Node): node is ts.AsExpression | ts.TypeAssertion {
  return syntax.isAsExpression(node) || syntax.isTypeAssertionExpression(node);
}

export function isFunctionValue(syntax: Syntax, node: ts.Node): node is ts.ArrowFunction | ts.FunctionExpression {
  return syntax.isArrowFunction(node) || syntax.isFunctionExpression(node);
}

/** Whether a node declares something that can be called or constructed. */
export function isSignature(syntax: Syntax, node: ts.Node): node is ts.SignatureDeclaration {
  const kinds = syntax.SyntaxKind;
  switch (node.kind) {
    case kinds.FunctionDeclaration:
    case kinds.FunctionExpression:
    case kinds.ArrowFunction:
    case kinds.MethodDeclaration:
    case kinds.Constructor:
    case kinds.MethodSignature:
    case kinds.CallSignature:
    case kinds.ConstructSignature:
    case kinds.FunctionType:
    case kinds.ConstructorType:
      return true;
    default:
      return false;
  }
}

/** Parentheses, `as`, `satisfies`, `!` and `f<T>`: syntax that leaves the value as it is. */
function isWrapper(syntax: Syntax, node: ts.Node): node is ts.Node & { expression: ts.Expression } {
  const kinds = syntax.SyntaxKind;
  switch (node.kind) {
    case kinds.ParenthesizedExpression:
    case kinds.AsExpression:
    case kinds.TypeAssertionExpression:
    case kinds.SatisfiesExpression:
    case kinds.NonNullExpression:
      return true;
    case kinds.ExpressionWithTypeArguments:
      // A node that a transformer has made has no parent.
      return !(node.parent as ts.Node | undefined) || !syntax.isHeritageClause(node.parent);
    default:
      return false;
  }
}

export function unwrap(syntax: Syntax, expression: ts.Expression): ts.Expression {
  let inner = expression;
  while (isWrapper(syntax, inner)) inner = inner.expression;
  return inner;
}

/** As `unwrap`, but it stops at an `as`, which gives the value another type. */
export function unwrapToAssertion(syntax: Syntax, expression: ts.Expression): ts.Expression {
  const { AsExpression, TypeAssertionExpression } = syntax.SyntaxKind;
  let inner = expression;
  while (inner.kind !== AsExpression && inner.kind !== TypeAssertionExpression && isWrapper(syntax, inner))
    inner = inner.expression;
  return inner;
}

/** The inverse of `unwrap`: the outermost expression that has this one's value. */
export function outermost(syntax: Syntax, expression: ts.Node): ts.Expression {
  let outer = expression;
  while (isWrapper(syntax, outer.parent) && outer.parent.expression === outer) outer = outer.parent;
  return outer as ts.Expression;
}

export function skipParentheses(syntax: Syntax, expression: ts.Expression): ts.Expression {
  let inner = expression;
  while (syntax.isParenthesizedExpression(inner)) inner = inner.expression;
  return inner;
}

export function hasModifier(node: ts.Node, kind: ts.SyntaxKind): boolean {
  return (node as { modifiers?: readonly ts.Node[] }).modifiers?.some((modifier) => modifier.kind === kind) ?? false;
}

export function bodyOf(node: ts.Node): ts.Node | undefined {
  return (node as { body?: ts.Node }).body;
}

export function nameOf(node: ts.Node): ts.Node | undefined {
  return (node as { name?: ts.Node }).name;
}

/** The text of a name or key that is spelled out: `a`, `#a`, `"a"`, `1` or `["a"]`. */
export function keyText(syntax: Syntax, name: ts.Node | undefined): string | undefined {
  if (!name) return undefined;
  if (syntax.isIdentifier(name) || syntax.isPrivateIdentifier(name)) return name.text;
  return literalKey(syntax, syntax.isComputedPropertyName(name) ? name.expression : name);
}

/** The name in `a.name` or `a["name"]`. */
export function accessedName(syntax: Syntax, access: Access): string | undefined {
  return syntax.isPropertyAccessExpression(access) ? access.name.text : literalKey(syntax, access.argumentExpression);
}

export function literalKey(syntax: Syntax, key: ts.Node): string | undefined {
  const isLiteral =
    syntax.isStringLiteral(key) || syntax.isNoSubstitutionTemplateLiteral(key) || syntax.isNumericLiteral(key);
  return isLiteral ? key.text : undefined;
}

/** The name that an expression ends in: `f`, `a.f` or `a["f"]`. */
export function lastName(syntax: Syntax, expression: ts.Expression): string | undefined {
  const inner = unwrap(syntax, expression);
  if (syntax.isIdentifier(inner)) return inner.text;
  return isAccess(syntax, inner) ? accessedName(syntax, inner) : undefined;
}

/** A signature's parameters as callers count them, without `this`. */
export function parametersOf(syntax: Syntax, signature: ts.SignatureDeclaration): readonly ts.ParameterDeclaration[] {
  const { parameters } = signature;
  return keyText(syntax, parameters[0]?.name) === "this" ? parameters.slice(1) : parameters;
}

export function extendedBy(syntax: Syntax, declaration: ts.ClassLikeDeclaration): ts.Expression | undefined {
  const clause = declaration.heritageClauses?.find(({ token }) => token === syntax.SyntaxKind.ExtendsKeyword);
  return clause?.types[0]?.expression;
}

/** The nearest ancestor that passes the test. */
export function enclosing(node: ts.Node, test: (ancestor: ts.Node) => boolean): ts.Node | undefined {
  let ancestor = node.parent as ts.Node | undefined;
  while (ancestor && !test(ancestor)) ancestor = ancestor.parent;
  return ancestor;
}

/**
 * Visits a tree in source order, and skips the children of a node for which `visit` returns false.
 * It keeps its own stack, since generated code nests deeper than the call stack allows.
 */
export function walk(root: ts.Node, visit: (node: ts.Node) => boolean | undefined): void {
  const pending = [root];
  const push = (child: ts.Node): undefined => void pending.push(child);
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (visit(node) === false) continue;
    let low = pending.length;
    node.forEachChild(push);
    for (let high = pending.length - 1; low < high; low++, high--) {
      const first = pending[low] as ts.Node;
      pending[low] = pending[high] as ts.Node;
      pending[high] = first;
    }
  }
}

/** In nodes that are in source order, the index of the first that starts at or after a position. */
export function firstAtOrAfter(nodes: readonly { pos: number }[], position: number): number {
  let [low, high] = [0, nodes.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((nodes[middle] as { pos: number }).pos < position) low = middle + 1;
    else high = middle;
  }
  return low;
}

export function isJavaScript(node: ts.Node): boolean {
  return /\.[cm]?jsx?$/.test(node.getSourceFile().fileName);
}

/** The innermost node that holds an offset, its leading comments included. */
export function nodeAt(root: ts.Node, offset: number): ts.Node {
  const holds = (node: ts.Node): boolean => node.pos <= offset && offset < node.end;
  const among = (nodes: readonly ts.Node[]): ts.Node | undefined => {
    const last = nodes[firstAtOrAfter(nodes, offset + 1) - 1];
    return last && holds(last) ? last : undefined;
  };
  for (let node = root; ;) {
    const child = node.forEachChild((one) => (holds(one) ? one : undefined), among);
    if (!child) return node;
    node = child;
  }
}

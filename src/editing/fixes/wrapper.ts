import type ts from "typescript";
import type { Binder } from "../../binding";
import {
  type Compiler,
  type Signature,
  type Span,
  type Type,
  alternativesOf,
  keyText,
  parametersOf,
} from "../../compiler";
import { isOptional, isTag } from "../../defaults";
import { excerpt } from "../../diagnostics";
import { nodeOf } from "../places";
import type { Fix } from "./edits";

/** `names.forEach(stamp)` becomes `names.forEach((text) => stamp(text))`, whose call is given the tags. */
export function wrapInArrow(binder: Binder, at: Span): Fix[] {
  const { compiler } = binder;
  const { syntax } = compiler;
  // Anything but a name would be evaluated again at each call.
  const isPath = (node: ts.Node): node is ts.Expression =>
    syntax.isIdentifier(node) ||
    node.kind === syntax.SyntaxKind.ThisKeyword ||
    (syntax.isPropertyAccessExpression(node) && !node.questionDotToken && isPath(node.expression));
  const value = nodeOf(binder, at, isPath);
  if (!value) return [];
  const type = compiler.typeAt(value);
  const own = compiler.shapeOf(type).kind === "object" ? onlySignature(compiler, type) : undefined;
  const wanted = onlySignature(compiler, compiler.contextualTypeAt(value));
  if (!own?.declaration || !wanted?.declaration) return [];
  const declared = parametersOf(syntax, own.declaration);
  const isPredicate = own.declaration.type?.kind === syntax.SyntaxKind.TypePredicate;
  if (isPredicate || declared.length < own.declaration.parameters.length) return [];

  const given = parametersOf(syntax, wanted.declaration);
  const count = given.at(-1)?.dotDotDotToken ? Infinity : given.length;
  const defaults = binder.defaults.positionsOf(own).parameters;
  const firstTag = defaults.findIndex(isTag);
  const kept = declared.slice(0, Math.min(firstTag, count));
  const dropsValue = declared.some(
    (one, at) => at > firstTag && (!isOptional(one) || (at < count && !isTag(defaults[at]))),
  );
  // A method's parameters are compared in both directions, and an arrow's call is not.
  const fits = (parameter: ts.ParameterDeclaration, position: number): boolean => {
    const [from, to] = [wanted.parameterType(position), own.parameterType(position)];
    if (!from || !to || given[position]?.dotDotDotToken)
      return from === undefined || compiler.typeText(from) === "any[]";
    const isOpen = own.declaration?.typeParameters !== undefined;
    const parts = isOptional(parameter) ? alternativesOf(compiler, from) : [from];
    return isOpen || parts.every((part) => compiler.isAssignable(part, to));
  };
  if (firstTag < 0 || dropsValue || !kept.every(fits)) return [];

  const callee = value.getText();
  const [root] = callee.split(/[^\p{ID_Continue}$]/u, 1);
  const list = kept
    .map((one, position) => keyText(syntax, one.name) ?? `argument${position + 1}`)
    .map((name) => (name === root ? `${name}Argument` : name))
    .join(", ");
  const arrow = `(${list}) => ${callee}(${list})`;
  return [
    {
      title: `Wrap ${excerpt(callee)} in an arrow that calls it`,
      edits: [{ at, text: inPlaceOf(compiler, value, arrow) }],
    },
  ];
}

function onlySignature(compiler: Compiler, type: Type | undefined): Signature | undefined {
  const callable = (type ? alternativesOf(compiler, type) : []).filter(
    (one) => compiler.signaturesOf(one, "call").length > 0,
  );
  const [only, ...others] = callable.flatMap((one) => compiler.signaturesOf(one, "call"));
  return others.length === 0 ? only : undefined;
}

function inPlaceOf({ syntax }: Compiler, value: ts.Expression, arrow: string): string {
  const { parent } = value;
  if (syntax.isShorthandPropertyAssignment(parent)) return `${value.getText()}: ${arrow}`;
  const isOperand = syntax.isBinaryExpression(parent)
    ? parent.operatorToken.kind !== syntax.SyntaxKind.EqualsToken
    : (parent as { type?: ts.Node }).type !== undefined && (parent as { expression?: ts.Node }).expression === value;
  return isOperand ? `(${arrow})` : arrow;
}

import type ts from "typescript";
import type { Binder } from "../../binding";
import {
  type Compiler,
  type Signature,
  type Span,
  type Syntax,
  type Type,
  alternativesOf,
  keyText,
  parametersOf,
} from "../../compiler";
import { isOptional, isTag } from "../../defaults";
import { excerpt } from "../../diagnostics";
import { isConst } from "../../program";
import { nodeOf } from "../places";
import type { Fix } from "./edits";

/** `names.forEach(stamp)` becomes `names.forEach((text) => stamp(text))`, whose call is given the tags. */
export function wrapInArrow(binder: Binder, at: Span): Fix[] {
  const { compiler } = binder;
  const { syntax } = compiler;
  const value = nodeOf(binder, at, (node): node is ts.Expression => isSteady(binder, node));
  if (!value || isRemovedByIdentity(binder, value)) return [];
  const type = compiler.typeAt(value);
  const own = compiler.shapeOf(type).kind === "object" ? onlySignature(compiler, type) : undefined;
  const context = compiler.contextualTypeAt(value);
  const wanted = onlySignature(compiler, context);
  if (!own?.declaration || !context || !wanted?.declaration) return [];
  // A context that was inferred from the function itself would give an arrow's parameters no types.
  if (wanted.declaration === own.declaration) return [];
  if (alternativesOf(compiler, context).some((one) => compiler.propertiesOf(one).length > 0)) return [];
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

/** The arrow reads the name anew at each call, and outside any narrowing. It must find the same function there. */
function isSteady(binder: Binder, node: ts.Node): boolean {
  const { compiler, facts } = binder;
  const { syntax } = compiler;
  if (node.kind === syntax.SyntaxKind.ThisKeyword) return true;
  if (syntax.isIdentifier(node)) {
    const entity = compiler.entityAt(node);
    if (!entity || compiler.typeOf(entity) !== compiler.typeAt(node)) return false;
    return (
      !compiler.declarationsOf(entity).some((one) => isVariable(syntax, one)) &&
      !facts.writes.reassigns(entity, node.text)
    );
  }
  if (!syntax.isPropertyAccessExpression(node) || node.questionDotToken) return false;
  const owner = compiler.typeAt(node.expression);
  const property = compiler.propertyOf(owner, node.name.text);
  return (
    property !== undefined &&
    compiler.typeOf(property) === compiler.typeAt(node) &&
    !compiler
      .declarationsOf(property)
      .some((one) => one.kind === syntax.SyntaxKind.GetAccessor || isVariable(syntax, one)) &&
    !facts.writes.replaces(owner, node.name.text) &&
    isSteady(binder, node.expression)
  );
}

function isVariable(syntax: Syntax, node: ts.Node): boolean {
  return syntax.isVariableDeclaration(node) && !isConst(syntax, node);
}

const REMOVER = /^(off|remove|delete|detach|un(subscribe|register|listen|watch|bind|observe))(?![a-z])/;

/** After `on("tick", (n) => log(n))`, an `off("tick", log)` would remove nothing. */
function isRemovedByIdentity({ compiler, facts }: Binder, value: ts.Expression): boolean {
  const { syntax } = compiler;
  const lastName = (node: ts.Node): ts.Node => (syntax.isPropertyAccessExpression(node) ? node.name : node);
  const entity = compiler.entityAt(lastName(value));
  return facts.inventories
    .flatMap(({ calls }) => calls.filter(syntax.isCallExpression))
    .filter(({ expression }) => REMOVER.test(keyText(syntax, lastName(expression)) ?? ""))
    .some((call) => call.arguments.some((argument) => compiler.entityAt(lastName(argument)) === entity));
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
    : syntax.isAwaitExpression(parent) ||
      syntax.isNonNullExpression(parent) ||
      ((parent as { type?: ts.Node }).type !== undefined && (parent as { expression?: ts.Node }).expression === value);
  return isOperand ? `(${arrow})` : arrow;
}

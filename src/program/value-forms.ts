// What the syntax alone says about a value.
import type ts from "typescript";
import { type Syntax, enclosing, hasModifier, unwrap } from "../compiler";

/** False where the syntax alone shows that a value is no function. */
export function mayBeFunction(syntax: Syntax, expression: ts.Expression): boolean {
  const kinds = syntax.SyntaxKind;
  const value = unwrap(syntax, expression);
  switch (value.kind) {
    case kinds.StringLiteral:
    case kinds.NumericLiteral:
    case kinds.BigIntLiteral:
    case kinds.NoSubstitutionTemplateLiteral:
    case kinds.TemplateExpression:
    case kinds.RegularExpressionLiteral:
    case kinds.TrueKeyword:
    case kinds.FalseKeyword:
    case kinds.ArrayLiteralExpression:
    case kinds.ObjectLiteralExpression:
    case kinds.PrefixUnaryExpression:
    case kinds.PostfixUnaryExpression:
      return false;
    case kinds.BinaryExpression: {
      const { kind } = (value as ts.BinaryExpression).operatorToken;
      const isAssignment = kind >= kinds.FirstAssignment && kind <= kinds.LastAssignment;
      return isAssignment || kind === kinds.CommaToken || isLogicalOperator(syntax, kind);
    }
    default:
      return true;
  }
}

/** The values that a choice can give: those of `a ? b : c`, `??` and `||`, and the right of `&&`. */
export function branchesIn(syntax: Syntax, node: ts.Node): ts.Expression[] | undefined {
  if (syntax.isConditionalExpression(node)) return [node.whenTrue, node.whenFalse];
  if (!syntax.isBinaryExpression(node) || !isLogicalOperator(syntax, node.operatorToken.kind)) return undefined;
  return node.operatorToken.kind === syntax.SyntaxKind.AmpersandAmpersandToken ? [node.right] : [node.left, node.right];
}

export function isLogicalOperator({ SyntaxKind: kinds }: Syntax, kind: ts.SyntaxKind): boolean {
  return kind === kinds.BarBarToken || kind === kinds.QuestionQuestionToken || kind === kinds.AmpersandAmpersandToken;
}

/** False where the syntax alone shows that a value neither is a function nor has one inside. */
export function mayHoldFunction(syntax: Syntax, expression: ts.Expression): boolean {
  const value = unwrap(syntax, expression);
  if (syntax.isObjectLiteralExpression(value)) return value.properties.length > 0;
  return syntax.isArrayLiteralExpression(value) ? value.elements.length > 0 : mayBeFunction(syntax, value);
}

/** Whether a written type plainly has no room for a function. */
export function isPrimitiveType(syntax: Syntax, type: ts.TypeNode): boolean {
  const kinds = syntax.SyntaxKind;
  switch (type.kind) {
    case kinds.StringKeyword:
    case kinds.NumberKeyword:
    case kinds.BooleanKeyword:
    case kinds.BigIntKeyword:
    case kinds.VoidKeyword:
    case kinds.UndefinedKeyword:
    case kinds.LiteralType:
      return true;
    case kinds.UnionType:
      return (type as ts.UnionTypeNode).types.every((part) => isPrimitiveType(syntax, part));
    default:
      return false;
  }
}

/** The `value` of `<Tag name={value} />`. */
export function attributeValue({ initializer }: ts.JsxAttribute): ts.Expression | undefined {
  return (initializer as ts.JsxExpression | undefined)?.expression;
}

/** The `part` of `export const { part } = whole`. */
export function isExportedPart(syntax: Syntax, element: ts.BindingElement): boolean {
  const holder = enclosing(
    element,
    (node) => syntax.isVariableStatement(node) || syntax.isParameter(node) || syntax.isBlock(node),
  );
  return holder !== undefined && hasModifier(holder, syntax.SyntaxKind.ExportKeyword);
}

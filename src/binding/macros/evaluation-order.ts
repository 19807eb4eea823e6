import type ts from "typescript";
import { type Syntax, enclosing, isFunctionValue, unwrap } from "../../compiler";
import type { ProgramFacts } from "../../program";
import type { Slot } from "./results";

/** An `inert` expression has the same value whenever it runs, one that `reads` changes nothing, and one that `acts` may do anything. */
const [INERT, READS, ACTS] = [0, 1, 2];

/** Whether putting each operand straight into its slots could be told from evaluating each once, in the order written. */
export function isReorderingObservable(
  facts: ProgramFacts,
  operands: readonly ts.Expression[],
  slots: readonly Slot[],
): boolean {
  const effects = operands.map((operand) => effectOf(facts, operand));
  const order = slots.flatMap((slot) => ("operand" in slot ? slot.operand : []));
  const isRunOnce = operands.every((node, operand) => {
    const times = order.filter((one) => one === operand).length;
    // Each copy of a function or object would be another one.
    return times === 1 || (effects[operand] !== ACTS && (times === 0 || !/[[{(>]/.test(node.getText())));
  });
  const clash = (a: number, b: number): boolean => (effects[a] ?? ACTS) + (effects[b] ?? ACTS) > ACTS;
  return (
    !isRunOnce ||
    order.some((operand, index) => order.slice(index + 1).some((later) => later < operand && clash(operand, later)))
  );
}

function effectOf(facts: ProgramFacts, expression: ts.Expression): number {
  const { compiler, definitions } = facts;
  const { syntax } = compiler;
  const kinds = syntax.SyntaxKind;
  const node = unwrap(syntax, expression);
  const worst = (parts: readonly (ts.Expression | undefined)[]): number =>
    parts.reduce((most, part) => Math.max(most, part ? effectOf(facts, part) : ACTS), INERT);
  const isLiteral = node.kind >= kinds.FirstLiteralToken && node.kind <= kinds.LastLiteralToken;
  const isKeyword = [kinds.TrueKeyword, kinds.FalseKeyword, kinds.NullKeyword, kinds.ThisKeyword].includes(node.kind);
  if (isLiteral || isKeyword || isFunctionValue(syntax, node)) return INERT;
  if (syntax.isIdentifier(node)) return isUnchanging(facts, node) ? INERT : READS;
  if (syntax.isArrayLiteralExpression(node)) return worst(node.elements);
  if (syntax.isObjectLiteralExpression(node)) {
    return worst(
      node.properties.map((property) => {
        if (syntax.isShorthandPropertyAssignment(property)) return property.name;
        return syntax.isPropertyAssignment(property) && !syntax.isComputedPropertyName(property.name)
          ? property.initializer
          : undefined;
      }),
    );
  }
  // An operator on a primitive runs no `valueOf` or `toString`.
  const operands = operandsOf(facts, node);
  const isPrimitive = (operand: ts.Expression): boolean => {
    const type = compiler.typeAt(operand);
    return ["literal", "primitive"].includes(compiler.shapeOf(type).kind) || compiler.typeText(type) === "boolean";
  };
  if (operands) return operands.every(isPrimitive) ? worst(operands) : ACTS;
  // Any other property may be a getter.
  const definition = syntax.isPropertyAccessExpression(node) ? definitions.of(node) : undefined;
  return definition && !definition.returned ? INERT : ACTS;
}

function operandsOf({ compiler: { syntax } }: ProgramFacts, node: ts.Expression): ts.Expression[] | undefined {
  const kinds = syntax.SyntaxKind;
  if (syntax.isTemplateExpression(node)) return node.templateSpans.map(({ expression }) => expression);
  if (syntax.isConditionalExpression(node)) return [node.condition, node.whenTrue, node.whenFalse];
  if (syntax.isPrefixUnaryExpression(node)) {
    return node.operator === kinds.PlusPlusToken || node.operator === kinds.MinusMinusToken
      ? undefined
      : [node.operand];
  }
  if (!syntax.isBinaryExpression(node)) return undefined;
  const { kind } = node.operatorToken;
  return kind >= kinds.FirstAssignment && kind <= kinds.LastAssignment ? undefined : [node.left, node.right];
}

/** Whether a name is one that nothing assigns. */
function isUnchanging({ compiler, definitions, writes }: ProgramFacts, name: ts.Identifier): boolean {
  const entity = compiler.entityAt(name);
  const [declaration] = entity ? compiler.declarationsOf(entity) : [];
  if (!entity || !declaration) return name.text === "undefined";
  if (definitions.of(name) ?? definitions.constInitializer(name)) return true;
  return (
    declaration.getSourceFile() === name.getSourceFile() &&
    !writes.reassigns(entity, name.text) &&
    !isShared(compiler.syntax, declaration)
  );
}

/** A `declare let`, or an exported variable of a namespace, changes where this program cannot see it by name. */
function isShared(syntax: Syntax, declaration: ts.Node): boolean {
  const statement = enclosing(declaration, (node) => syntax.isVariableStatement(node) || syntax.isBlock(node));
  return statement !== undefined && syntax.isVariableStatement(statement) && statement.modifiers !== undefined;
}

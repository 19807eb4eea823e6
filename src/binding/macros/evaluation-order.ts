import type ts from "typescript";
import { type Syntax, alternativesOf, unwrap } from "../../compiler";
import { type ProgramFacts, isLogicalOperator } from "../../program";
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
    // Each copy of a function, object or regular expression would be another one.
    return times === 1 || (effects[operand] !== ACTS && (times === 0 || !/[[{(>/]/.test(node.getText())));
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
  if (isLiteral || isKeyword || syntax.isFunctionLike(node)) return INERT;
  if (syntax.isIdentifier(node)) return isUnchanging(facts, node) ? INERT : READS;
  if (syntax.isArrayLiteralExpression(node)) return worst(node.elements);
  if (syntax.isObjectLiteralExpression(node)) {
    return worst(
      node.properties.map((property) => {
        if (syntax.isShorthandPropertyAssignment(property)) return property.name;
        if (!property.name || syntax.isComputedPropertyName(property.name)) return undefined;
        // A method or an accessor is only made here, as an arrow is.
        return syntax.isPropertyAssignment(property) ? property.initializer : (property as ts.Node as ts.Expression);
      }),
    );
  }
  const inspected = inspectedBy(syntax, node);
  if (inspected) return worst(inspected);
  // Any other operator runs no `valueOf` or `toString` only on a primitive.
  const operands = operandsOf(facts, node);
  const isPrimitive = (operand: ts.Expression): boolean =>
    alternativesOf(compiler, compiler.typeAt(unwrap(syntax, operand))).every((type) =>
      ["literal", "primitive"].includes(compiler.shapeOf(type).kind),
    );
  if (operands) return operands.every(isPrimitive) ? worst(operands) : ACTS;
  // A property with no definition may be a getter, and one that is not read-only may be written by code that we cannot see.
  if (!syntax.isPropertyAccessExpression(node)) return ACTS;
  const definition = definitions.of(node);
  if (!definition || definition.returned) return ACTS;
  return Math.max(effectOf(facts, node.expression), definition.writable || definition.widened ? READS : INERT);
}

/** The operands of an operator that converts nothing, and so runs no code of theirs. */
function inspectedBy(syntax: Syntax, node: ts.Expression): ts.Expression[] | undefined {
  const kinds = syntax.SyntaxKind;
  if (syntax.isConditionalExpression(node)) return [node.condition, node.whenTrue, node.whenFalse];
  if (syntax.isTypeOfExpression(node) || node.kind === kinds.VoidExpression)
    return [(node as ts.VoidExpression).expression];
  if (syntax.isPrefixUnaryExpression(node) && node.operator === kinds.ExclamationToken) return [node.operand];
  if (!syntax.isBinaryExpression(node)) return undefined;
  const { kind } = node.operatorToken;
  const isStrict = kind === kinds.EqualsEqualsEqualsToken || kind === kinds.ExclamationEqualsEqualsToken;
  return isStrict || isLogicalOperator(syntax, kind) ? [node.left, node.right] : undefined;
}

function operandsOf({ compiler: { syntax } }: ProgramFacts, node: ts.Expression): ts.Expression[] | undefined {
  const kinds = syntax.SyntaxKind;
  if (syntax.isTemplateExpression(node)) return node.templateSpans.map(({ expression }) => expression);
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
  const declarations = compiler.declarationsOf(entity);
  return (
    declaration.getSourceFile() === name.getSourceFile() &&
    !writes.reassigns(entity, name.text) &&
    !declarations.some((one) => changesUnassigned(compiler.syntax, one))
  );
}

/**
 * A `var` takes a value each time that its declaration runs. A `declare let`, or an exported
 * variable of a namespace, changes where this program cannot see it by name.
 */
function changesUnassigned(syntax: Syntax, declaration: ts.Node): boolean {
  let list = declaration;
  while (syntax.isBindingElement(list)) list = list.parent.parent;
  list = list.parent;
  if (!syntax.isVariableDeclarationList(list)) return false;
  const isShared = syntax.isVariableStatement(list.parent) && list.parent.modifiers !== undefined;
  return isShared || /^var\b/.test(list.getText());
}

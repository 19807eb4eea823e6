import type ts from "typescript";
import type { Expansion, MacroImport } from "../binding";
import type { TypeScript } from "../compiler/classic";
import { literalNode } from "./literal-nodes";

/** The expression that replaces a macro's call. Nothing if another transformer has changed its names. */
export function expandMacro(
  typescript: TypeScript,
  factory: ts.NodeFactory,
  call: ts.CallExpression,
  expansion: Expansion,
): ts.Expression | undefined {
  const { callee, leading, slots, reorders } = expansion;
  const [names, ...filler] = expansion.macro === "parametersOf" ? [] : call.arguments.slice(1 + leading.length);
  const operands = [...(names ? namedValues(typescript, names) : []), ...filler];
  if (operands.length !== expansion.operands.length) return undefined;

  const temporary = (index: number): ts.Identifier => factory.createIdentifier(`a${index}`);
  const operandAt = (index: number): ts.Expression =>
    reorders ? temporary(index) : (operands[index] as ts.Expression);
  let list = slots.map((slot) => ("operand" in slot ? operandAt(slot.operand) : literalNode(factory, slot.value)));
  if (reorders) {
    const parameters = operands.map((_, index) =>
      factory.createParameterDeclaration(undefined, undefined, temporary(index)),
    );
    const body = factory.createArrayLiteralExpression(list);
    const arrange = factory.createArrowFunction(undefined, undefined, parameters, undefined, undefined, body);
    list = [factory.createSpreadElement(factory.createCallExpression(arrange, undefined, operands))];
  }

  const [target] = call.arguments;
  const all = [...call.arguments.slice(1, 1 + leading.length), ...list];
  let result: ts.Expression;
  if (!callee || !target) result = factory.createArrayLiteralExpression(list);
  else if (callee.constructs) result = factory.createNewExpression(target, undefined, all);
  else if (typescript.isOptionalChain(target))
    result = factory.createParenthesizedExpression(factory.createCallChain(target, undefined, undefined, all));
  else result = factory.createCallExpression(target, undefined, all);
  return typescript.setTextRange(result, call);
}

function namedValues(typescript: TypeScript, names: ts.Expression): ts.Expression[] {
  if (typescript.isParenthesizedExpression(names)) return namedValues(typescript, names.expression);
  return (typescript.isObjectLiteralExpression(names) ? names.properties : []).flatMap((property) => {
    if (typescript.isPropertyAssignment(property)) return property.initializer;
    return typescript.isShorthandPropertyAssignment(property) ? property.name : [];
  });
}

/**
 * An import or export without its macros.
 *
 *     import { named } from "ts-inline-defaults/macros";   ->   nothing
 *     import { named, log } from "./kit";                  ->   import { log } from "./kit";
 */
export function withoutMacros(
  typescript: TypeScript,
  context: ts.TransformationContext,
  statement: ts.Statement,
  change: MacroImport,
): ts.Statement {
  const { factory } = context;
  if (change.action === "remove") return factory.createNotEmittedStatement(statement);
  const dropped = context.getCompilerOptions().verbatimModuleSyntax
    ? change.macros
    : [...change.macros, ...change.elided];
  const isKept = (specifier: ts.ImportSpecifier | ts.ExportSpecifier): boolean => {
    const { end } = typescript.getOriginalNode(specifier);
    return !specifier.isTypeOnly && !dropped.some((index) => change.specifiers[index]?.end === end);
  };
  const visit = (node: ts.Node): ts.Node => {
    if (typescript.isNamedImports(node)) return factory.updateNamedImports(node, node.elements.filter(isKept));
    if (typescript.isNamedExports(node)) return factory.updateNamedExports(node, node.elements.filter(isKept));
    return typescript.visitEachChild(node, visit, context);
  };
  if (change.action === "trim") return visit(statement) as ts.Statement;
  const { moduleSpecifier, attributes } = statement as ts.ImportDeclaration;
  return typescript.setTextRange(
    factory.createImportDeclaration(undefined, undefined, moduleSpecifier, attributes),
    statement,
  );
}

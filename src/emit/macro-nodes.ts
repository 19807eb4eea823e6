import type ts from "typescript";
import type { Expansion, MacroImport } from "../binding";
import { keyText, skipParentheses, unwrap } from "../compiler";
import type { TypeScript } from "../compiler/classic";
import { isElided } from "../compiler/internals";
import { literalNode } from "./literal-nodes";

/** The expression that replaces a macro's call. Nothing if another transformer has changed its names. */
export function expandMacro(
  typescript: TypeScript,
  factory: ts.NodeFactory,
  call: ts.CallExpression,
  expansion: Expansion,
): ts.Expression | undefined {
  if (expansion.macro === "assertCompiled") return typescript.setTextRange(factory.createVoidZero(), call);
  const { callee, leading, slots, reorders } = expansion;
  const operands = expansion.macro === "parametersOf" ? [] : operandsOf(typescript, call, 1 + leading.length);
  if (!operands) return undefined;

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

  const [written] = call.arguments;
  if (!callee || !written) return typescript.setTextRange(factory.createArrayLiteralExpression(list), call);
  const target = unwrap(typescript, written);
  const all = [...call.arguments.slice(1, 1 + leading.length), ...list];
  let result: ts.Expression;
  if (callee.constructs) result = factory.createNewExpression(target, undefined, all);
  else if (typescript.isOptionalChain(target)) result = factory.createCallChain(target, undefined, undefined, all);
  else result = factory.createCallExpression(target, undefined, all);
  return typescript.setTextRange(
    callee.parentheses.call ? factory.createParenthesizedExpression(result) : result,
    call,
  );
}

/** The named values in the order of the source, however another transformer has arranged them, and then the filler. */
function operandsOf(typescript: TypeScript, call: ts.CallExpression, index: number): ts.Expression[] | undefined {
  const [before, now] = [typescript.getOriginalNode(call, typescript.isCallExpression), call].map(
    ({ arguments: all }) => {
      const names = all[index] && skipParentheses(typescript, all[index]);
      return names && typescript.isObjectLiteralExpression(names) ? names.properties : undefined;
    },
  );
  if (!before || before.length !== now?.length) return undefined;
  const values = before.flatMap(({ name }) => {
    const property = now.find((other) => keyText(typescript, other.name) === keyText(typescript, name));
    if (property && typescript.isPropertyAssignment(property)) return property.initializer;
    return property && typescript.isShorthandPropertyAssignment(property) ? property.name : [];
  });
  return values.length === before.length ? [...values, ...call.arguments.slice(index + 1)] : undefined;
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
  const isKept = (specifier: ts.ImportSpecifier | ts.ExportSpecifier): boolean => {
    const { end } = typescript.getOriginalNode(specifier);
    const isMacro = change.macros.some((index) => change.specifiers[index]?.end === end);
    return !isMacro && !specifier.isTypeOnly && !isElided(typescript, context, specifier);
  };
  const visit = (node: ts.Node): ts.Node => {
    if (typescript.isNamedImports(node)) return factory.updateNamedImports(node, node.elements.filter(isKept));
    if (typescript.isNamedExports(node)) return factory.updateNamedExports(node, node.elements.filter(isKept));
    const visited = typescript.visitEachChild(node, visit, context);
    if (!typescript.isImportClause(visited) || !visited.name || !isElided(typescript, context, visited)) return visited;
    return factory.updateImportClause(visited, false, undefined, visited.namedBindings);
  };
  if (change.action === "trim") return visit(statement) as ts.Statement;
  const { moduleSpecifier, attributes } = statement as ts.ImportDeclaration;
  return typescript.setTextRange(
    factory.createImportDeclaration(undefined, undefined, moduleSpecifier, attributes),
    statement,
  );
}

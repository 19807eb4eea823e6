import type ts from "typescript";
import { type Syntax, accessedName, isAccess, isClass, isSignature, keyText, nameOf, walk } from "../compiler";

/** The names that a top-level statement gives a type to. `f.label = value` adds to the type of `f`. */
export function declaredNames(syntax: Syntax, statement: ts.Node): string[] {
  const own = keyText(syntax, nameOf(statement));
  if (own !== undefined) return [own];
  const names: string[] = [];
  walk(statement, (node) => {
    const { parent } = node;
    const isBound = syntax.isVariableDeclaration(parent) || syntax.isBindingElement(parent);
    if (isBound && syntax.isIdentifier(node) && parent.name === node) names.push(node.text);
    // An assignment or a call can also give a type to `let x` or `const list = []`, or narrow any variable.
    else if (
      syntax.isIdentifier(node) &&
      !syntax.isVariableStatement(statement) &&
      nameOf(parent) !== node &&
      mayBeRetyped(syntax, node)
    )
      names.push(node.text);
    return !isSignature(syntax, node) && !isClass(syntax, node);
  });
  return names;
}

function mayBeRetyped(syntax: Syntax, name: ts.Identifier): boolean {
  const { parent } = name;
  const isOperand = (node: ts.Node): boolean => syntax.isBinaryExpression(node.parent) && node.parent.left === node;
  const isGrown =
    isAccess(syntax, parent) && (isOperand(parent) || /^(push|unshift)$/.test(accessedName(syntax, parent) ?? ""));
  const isTested = syntax.isCallExpression(parent) && parent.expression !== name;
  return (
    isGrown ||
    isTested ||
    isOperand(name) ||
    syntax.isShorthandPropertyAssignment(parent) ||
    syntax.isArrayLiteralExpression(parent)
  );
}

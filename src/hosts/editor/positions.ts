import type ts from "typescript";
import type { Call } from "../../compiler";
import type { TypeScript } from "../../compiler/classic";

/** The innermost node that holds the character at a position. */
export function nodeAt(node: ts.Node, position: number): ts.Node {
  const child = node.forEachChild((one) => (one.pos <= position && position < one.end ? one : undefined));
  return child ? nodeAt(child, position) : node;
}

export function isInvocation(typescript: TypeScript, node: ts.Node): node is Call {
  return typescript.isCallExpression(node) || typescript.isNewExpression(node);
}

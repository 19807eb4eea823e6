import type ts from "typescript";

/** The innermost node that holds the character at a position. */
export function nodeAt(node: ts.Node, position: number): ts.Node {
  const child = node.forEachChild((one) => (one.pos <= position && position < one.end ? one : undefined));
  return child ? nodeAt(child, position) : node;
}

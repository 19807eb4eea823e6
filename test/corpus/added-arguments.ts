import ts from "typescript";

export interface RewrittenCall {
  /** The line in the plain output, from 1. */
  line: number;
  callee: string;
  added: string[];
}

/**
 * Compares two builds of one JavaScript file and lists the calls that gained trailing literal arguments. Any other
 * difference throws. It uses nothing from the product, so the product cannot vouch for itself.
 */
export function addedArguments(fileName: string, plainText: string, rewrittenText: string): RewrittenCall[] {
  if (plainText === rewrittenText) return [];

  const plainFile = ts.createSourceFile(fileName, plainText, ts.ScriptTarget.Latest, true);
  const rewrittenFile = ts.createSourceFile(fileName, rewrittenText, ts.ScriptTarget.Latest, true);
  const calls: RewrittenCall[] = [];
  const lineOf = (node: ts.Node) => plainFile.getLineAndCharacterOfPosition(node.getStart()).line + 1;

  function compare(plain: ts.Node, rewritten: ts.Node): void {
    if (plain.getText() === rewritten.getText()) return;

    const plainChildren = childrenOf(plain);
    const rewrittenChildren = childrenOf(rewritten);
    const added = isCall(plain) ? rewrittenChildren.splice(plainChildren.length) : [];
    const sameShape =
      plain.kind === rewritten.kind &&
      plainChildren.length === rewrittenChildren.length &&
      plainChildren.length > 0 &&
      (isCall(plain) || ownTokens(plain) === ownTokens(rewritten));

    if (!sameShape || !added.every(isLiteral)) {
      const [before, after] = [plain, rewritten].map((node) => node.getText().slice(0, 200));
      throw new Error(`${fileName}:${lineOf(plain)} differs by more than added literals:\n${before}\n${after}`);
    }
    if (isCall(plain) && added.length > 0) {
      calls.push({ line: lineOf(plain), callee: plain.expression.getText(), added: added.map((a) => a.getText()) });
    }
    plainChildren.forEach((child, index) => compare(child, rewrittenChildren[index]!));
  }

  compare(plainFile, rewrittenFile);
  if (calls.length === 0) throw new Error(`${fileName} has no rewritten call, but its bytes differ.`);
  return calls;
}

function isCall(node: ts.Node): node is ts.CallExpression | ts.NewExpression {
  return ts.isCallExpression(node) || ts.isNewExpression(node);
}

function childrenOf(node: ts.Node): ts.Node[] {
  const children: ts.Node[] = [];
  node.forEachChild((child) => void children.push(child));
  return children;
}

/** Some meaning is in tokens that `forEachChild` skips: `let` or `const`, and the operator of `-x` or `x++`. */
function ownTokens(node: ts.Node): string {
  return node
    .getChildren()
    .filter(ts.isToken)
    .map((token) => token.kind)
    .join();
}

/** `NaN` and `Infinity` can be shadowed, so they count only when spelled as a division. */
function isLiteral(node: ts.Node): boolean {
  if (ts.isVoidExpression(node)) return ts.isNumericLiteral(node.expression);
  if (ts.isPrefixUnaryExpression(node)) return node.operator === ts.SyntaxKind.MinusToken && isLiteral(node.operand);
  if (ts.isBinaryExpression(node)) {
    return node.operatorToken.kind === ts.SyntaxKind.SlashToken && isLiteral(node.left) && isLiteral(node.right);
  }
  return (
    ts.isStringLiteral(node) ||
    ts.isNumericLiteral(node) ||
    ts.isBigIntLiteral(node) ||
    [ts.SyntaxKind.TrueKeyword, ts.SyntaxKind.FalseKeyword, ts.SyntaxKind.NullKeyword].includes(node.kind)
  );
}

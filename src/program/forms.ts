// Questions that a piece of syntax answers by itself.
import type ts from "typescript";
import {
  type Compiler,
  type Syntax,
  bodyOf,
  enclosing,
  hasModifier,
  isAssertion,
  isClass,
  isJavaScript,
  isSignature,
  keyText,
  nameOf,
  unwrap,
  walk,
} from "../compiler";

export function isGlobalObject(syntax: Syntax, expression: ts.Expression): boolean {
  return /^(globalThis|window|self|global)$/.test(keyText(syntax, unwrap(syntax, expression)) ?? "");
}

export function isConst(syntax: Syntax, { parent }: ts.VariableDeclaration): boolean {
  return syntax.isVariableDeclarationList(parent) && (parent.flags & syntax.NodeFlags.Const) !== 0;
}

/** Whether a literal stands under `as const`, directly or inside other literals. */
export function isConstAsserted(syntax: Syntax, literal: ts.Node): boolean {
  for (let node = literal.parent; ; node = node.parent) {
    if (isAssertion(syntax, node)) return node.type.getText() === "const";
    const isInside =
      syntax.isParenthesizedExpression(node) ||
      syntax.isPropertyAssignment(node) ||
      syntax.isObjectLiteralExpression(node) ||
      syntax.isArrayLiteralExpression(node);
    if (!isInside) return false;
  }
}

export function isStatic(syntax: Syntax, member: ts.Node): boolean {
  const kinds = syntax.SyntaxKind;
  return hasModifier(member, kinds.StaticKeyword) || member.kind === kinds.ClassStaticBlockDeclaration;
}

/** The class that `this` is at a node inside a static member. */
export function staticOwner(syntax: Syntax, node: ts.Node): ts.Node | undefined {
  const member = enclosing(node, (ancestor) => !syntax.isSourceFile(ancestor) && isClass(syntax, ancestor.parent));
  return member && isStatic(syntax, member) ? member.parent : undefined;
}

/** What a function returns, if it is neither async nor a generator and has only one result. */
export function onlyResult(syntax: Syntax, signature: ts.SignatureDeclaration): ts.Expression | undefined {
  const body = bodyOf(signature);
  const isGenerator = (signature as ts.FunctionDeclaration).asteriskToken !== undefined;
  if (!body || isGenerator || hasModifier(signature, syntax.SyntaxKind.AsyncKeyword)) return undefined;
  if (!syntax.isBlock(body)) return body as ts.Expression;
  const results = resultsOf(syntax, body);
  return results.length === 1 ? results[0] : undefined;
}

/** The expressions of a body's own `return` statements. */
export function resultsOf(syntax: Syntax, body: ts.Node): ts.Expression[] {
  const results: ts.Expression[] = [];
  walk(body, (node) => {
    if (syntax.isReturnStatement(node) && node.expression) results.push(node.expression);
    return !isSignature(syntax, node) && !syntax.isReturnStatement(node) && node.kind !== syntax.SyntaxKind.GetAccessor;
  });
  return results;
}

const argumentReaders = new WeakMap<ts.Node, boolean>();

/** Whether a function can count its arguments: through `arguments`, also inside arrows, or through a direct `eval`. */
export function readsArguments(syntax: Syntax, signature: ts.SignatureDeclaration): boolean {
  let reads = argumentReaders.get(signature);
  if (reads !== undefined) return reads;
  reads = false;
  const text = signature.getSourceFile().text.slice(signature.pos, signature.end);
  if (!syntax.isArrowFunction(signature) && /arguments|eval|\\u/.test(text)) {
    walk(signature, (node) => {
      const { parent } = node;
      if (syntax.isIdentifier(node)) {
        const isLabel = (parent as { name?: ts.Node }).name === node && !syntax.isShorthandPropertyAssignment(parent);
        const isEval = node.text === "eval" && syntax.isCallExpression(parent);
        if (!isLabel && (node.text === "arguments" || isEval)) reads = true;
      }
      // A nested function has its own `arguments`, but its computed name and its decorators use ours.
      const hasOwn = node !== signature && parent !== signature && bodyOf(parent) === node;
      return !hasOwn || syntax.isArrowFunction(parent);
    });
  }
  argumentReaders.set(signature, reads);
  return reads;
}

/** Whether a variable or function is neither a module's or namespace's property, nor visible in another file. */
export function isLocal(compiler: Compiler, declaration: ts.Node): boolean {
  const { syntax } = compiler;
  const statement = syntax.isVariableDeclaration(declaration) ? declaration.parent.parent : declaration;
  const { parent: scope } = statement;
  // JavaScript exports by assignment, from any scope.
  if (isJavaScript(declaration) || syntax.isModuleBlock(scope)) return false;
  if (!syntax.isSourceFile(scope)) return true;
  if (scope.isDeclarationFile || !compiler.isModule(scope) || hasModifier(statement, syntax.SyntaxKind.ExportKeyword))
    return false;
  const name = keyText(syntax, nameOf(declaration));
  return name !== undefined && !namesPassedOn(syntax, scope).has(name);
}

const passedOn = new WeakMap<ts.SourceFile, ReadonlySet<string>>();

/** The names in `export { f }`, `export default f` and `export import g = f`. */
function namesPassedOn(syntax: Syntax, file: ts.SourceFile): ReadonlySet<string> {
  const known = passedOn.get(file);
  if (known) return known;
  const names = new Set<string>();
  for (const statement of file.statements) {
    const mayPassOn =
      syntax.isExportDeclaration(statement) ||
      syntax.isExportAssignment(statement) ||
      syntax.isImportEqualsDeclaration(statement) ||
      syntax.isModuleDeclaration(statement);
    if (mayPassOn) walk(statement, (node) => void (syntax.isIdentifier(node) && names.add(node.text)));
  }
  passedOn.set(file, names);
  return names;
}

import type ts from "typescript";
import {
  type Compiler,
  type Syntax,
  accessedKey,
  alternativesOf,
  holdsUndefined,
  isAccess,
  spanOf,
  unwrap,
} from "../../compiler";
import type { CalleeForm } from "./results";

/** At the start of a statement or of an arrow's body, these begin a block or a declaration. */
const STATEMENT_START = /^(\{|@|(async\s+)?function\b|class\b)/;

/**
 * Decides how `named`'s callee is written. Its own parentheses and assertions are dropped, so that
 * keeping the receiver does not rest on how a later step compiles `(this.#m)()` or `(a?.m!)()`.
 */
export function calleeForm(
  syntax: Syntax,
  call: ts.CallExpression,
  written: ts.Expression,
  constructs: boolean,
): CalleeForm {
  const kinds = syntax.SyntaxKind;
  const callee = unwrap(syntax, written);
  const links = linksOf(syntax, callee);
  const isName = (node: ts.Node): boolean =>
    [kinds.Identifier, kinds.ThisKeyword, kinds.ParenthesizedExpression].includes(node.kind);
  const isPath = links.every((link) => isName(link) || isAccess(syntax, link) || syntax.isNonNullExpression(link));
  const isOptional = isOptionalChain(syntax, callee);
  const standsAlone = constructs ? isPath && !isOptional : isName(callee) || links.length > 1;

  const file = call.getSourceFile();
  const at = spanOf(callee);
  const isDottedName = links.every((link) => syntax.isIdentifier(link) || syntax.isPropertyAccessExpression(link));
  const enclosesCall =
    // `named(a?.m, {}).x` reads `x` of `undefined`, where `a?.m().x` would not.
    (isOptional && !constructs) ||
    (standsAlone && !constructs && STATEMENT_START.test(callee.getText())) ||
    (call.parent.kind === kinds.Decorator && (constructs || !isDottedName)) ||
    // A comment is printed with the callee, and its line break would end a `return`.
    /\/[/*]/.test(file.text.slice(call.arguments.pos, at.start)) ||
    // `return(named)(f, {})` has no space to keep two words apart.
    file.text.charAt(call.getStart(file)) === "(";
  return { at, constructs, parentheses: { callee: !standsAlone, call: enclosesCall } };
}

/** Whether calling this could throw for want of a function. In `a?.m`, a missing `a` skips the call instead. */
export function mayBeAbsent(compiler: Compiler, callee: ts.Expression, constructs: boolean): boolean {
  const { syntax } = compiler;
  if (!holdsUndefined(compiler, compiler.typeAt(callee))) return false;
  const access = unwrap(syntax, callee);
  if (constructs || !isAccess(syntax, access) || !isOptionalChain(syntax, access)) return true;
  const name = accessedKey(compiler, access);
  return alternativesOf(compiler, compiler.typeAt(access.expression)).some((receiver) => {
    const member = name === undefined ? undefined : compiler.propertyOf(receiver, name);
    const type = member
      ? compiler.typeOf(member)
      : (compiler.indexTypeOf(receiver, "number") ?? compiler.indexTypeOf(receiver, "string"));
    return !type || holdsUndefined(compiler, type);
  });
}

export function isOptionalChain(syntax: Syntax, node: ts.Expression): boolean {
  return linksOf(syntax, node).some((link) => (link as { questionDotToken?: ts.Node }).questionDotToken);
}

/** `a.b().c`, `a.b()`, `a.b` and `a`. */
function linksOf(syntax: Syntax, expression: ts.Expression): ts.Expression[] {
  const links = [expression];
  for (const link of links) {
    if (isAccess(syntax, link) || syntax.isCallExpression(link) || syntax.isNonNullExpression(link))
      links.push(link.expression);
  }
  return links;
}

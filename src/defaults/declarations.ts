import type ts from "typescript";
import {
  type Syntax,
  bodyOf,
  firstAtOrAfter,
  hasModifier,
  isClass,
  keyText,
  nameOf,
  outermost,
  spanOf,
} from "../compiler";
import { isConst, isStatic } from "../program";
import type { Origin } from "./results";

/**
 * What a signature belongs to, which decides when its defaults apply:
 * - a `contract` (an interface's member, a function type, an abstract method) has no body, and the static type decides;
 * - a class's `member` or `constructor` is chosen by the static type too, but has a body that a stand-in may replace;
 * - a plain `function` applies only where the callee provably is that function.
 */
export type SignatureRole = "contract" | "member" | "constructor" | "function";

export function roleOf(syntax: Syntax, signature: ts.SignatureDeclaration): SignatureRole {
  const kinds = syntax.SyntaxKind;
  switch (signature.kind) {
    case kinds.Constructor:
      return "constructor";
    case kinds.FunctionDeclaration:
    case kinds.FunctionExpression:
    case kinds.ArrowFunction:
      return "function";
    case kinds.MethodDeclaration:
      if (!isClass(syntax, signature.parent)) return "function";
      return hasModifier(signature, kinds.AbstractKeyword) ? "contract" : "member";
    default:
      return signature.getSourceFile().isDeclarationFile ? publishedRole(syntax, signature) : "contract";
  }
}

/** A declaration file writes `const f = (x = 1) => x` as a function type, but it is still that one function. */
function publishedRole(syntax: Syntax, signature: ts.SignatureDeclaration): SignatureRole {
  let holder: ts.Node = signature.parent;
  while (syntax.isTypeLiteralNode(holder) || syntax.isPropertySignature(holder)) holder = holder.parent;
  // A `let` or `var` is no one function, so a tag on its type was written there.
  if (syntax.isVariableDeclaration(holder)) return isConst(syntax, holder) ? "function" : "contract";
  const isField = syntax.isPropertyDeclaration(holder) && holder === signature.parent;
  return isField && !hasModifier(holder, syntax.SyntaxKind.AbstractKeyword) ? "member" : "contract";
}

/** The node that gives a signature its name: itself, or the variable, property or type alias that holds it. */
export function holderOf(syntax: Syntax, signature: ts.SignatureDeclaration): ts.Node {
  if (signature.name || syntax.isConstructorDeclaration(signature)) return signature;
  const { parent } = outermost(syntax, signature);
  return nameOf(parent) ? parent : signature;
}

/** A signature's name as people would say it: `greet`, `Shape.draw`, `new Server`. */
export function displayName(syntax: Syntax, signature: ts.SignatureDeclaration): string {
  const holder = holderOf(syntax, signature);
  const owner = ownerName(syntax, holder.parent);
  if (syntax.isConstructorDeclaration(signature)) return `new ${owner ?? "(anonymous class)"}`;
  const name = nameOf(holder)?.getText();
  if (name === undefined) return "an anonymous function";
  return owner === undefined ? name : `${owner}.${name}`;
}

function ownerName(syntax: Syntax, owner: ts.Node): string | undefined {
  if (syntax.isModuleBlock(owner)) return standsForObject(syntax, owner.parent) ? owner.parent.name.text : undefined;
  const isAnonymous = syntax.isObjectLiteralExpression(owner) || syntax.isTypeLiteralNode(owner);
  if (!isAnonymous && !isClass(syntax, owner) && !syntax.isInterfaceDeclaration(owner)) return undefined;
  const name = nameOf(owner) ?? nameOf(outermost(syntax, owner).parent);
  return keyText(syntax, name);
}

/** TypeScript 6 declares a JavaScript file's object as a namespace without `declare`, where 7 writes a type literal. */
function standsForObject(syntax: Syntax, namespace: ts.ModuleDeclaration): boolean {
  const { parent } = namespace;
  if (syntax.isModuleBlock(parent)) return standsForObject(syntax, parent.parent);
  const isBare = !hasModifier(namespace, syntax.SyntaxKind.DeclareKeyword);
  return isBare && syntax.isSourceFile(parent) && parent.isDeclarationFile;
}

/** A destructured parameter has no name, and goes by its position. */
export function parameterName(syntax: Syntax, parameter: ts.ParameterDeclaration, position: number): string {
  return keyText(syntax, parameter.name) ?? `#${position + 1}`;
}

/** The declaration with the body: the signature itself, or the one that follows its overloads. */
export function implementationOf(
  syntax: Syntax,
  signature: ts.SignatureDeclaration,
): ts.SignatureDeclaration | undefined {
  return bodyOf(signature) ? signature : neighbours(syntax, signature, 1).find((other) => bodyOf(other));
}

/** What callers see of a declaration: the overloads that it implements, or else itself. */
export function overloadsOf(syntax: Syntax, signature: ts.SignatureDeclaration): ts.SignatureDeclaration[] {
  const overloads = bodyOf(signature) ? neighbours(syntax, signature, -1).filter((other) => !bodyOf(other)) : [];
  return overloads.length > 0 ? overloads.reverse() : [signature];
}

/** The declarations of the same function that stand directly before or after one. */
function neighbours(syntax: Syntax, signature: ts.SignatureDeclaration, step: 1 | -1): ts.SignatureDeclaration[] {
  const mayOverload =
    syntax.isFunctionDeclaration(signature) ||
    syntax.isMethodDeclaration(signature) ||
    syntax.isConstructorDeclaration(signature);
  if (!mayOverload || signature.getSourceFile().isDeclarationFile) return [];
  const { members, statements } = signature.parent as { members?: readonly ts.Node[]; statements?: readonly ts.Node[] };
  const siblings = members ?? statements ?? [];
  const isSame = (other: ts.Node | undefined): other is ts.SignatureDeclaration =>
    other?.kind === signature.kind &&
    isStatic(syntax, other) === isStatic(syntax, signature) &&
    memberText(syntax, other) === memberText(syntax, signature);
  const found: ts.SignatureDeclaration[] = [];
  let index = firstAtOrAfter(siblings, signature.pos) + step;
  for (let sibling = siblings[index]; isSame(sibling); sibling = siblings[(index += step)]) found.push(sibling);
  return found;
}

function memberText(syntax: Syntax, member: ts.Node): string | undefined {
  return keyText(syntax, nameOf(member)) ?? nameOf(member)?.getText();
}

export function originOf(syntax: Syntax, parameter: ts.ParameterDeclaration): Origin {
  return { callee: displayName(syntax, parameter.parent), at: spanOf(parameter) };
}

// What may be written in another place without a new import or a type error.
import type ts from "typescript";
import { PACKAGE_NAME } from "../../base";
import type { Binder } from "../../binding";
import { type Compiler, type Type, alternativesOf, walk } from "../../compiler";
import { type Constant, isPrimitive, literalText } from "../../constants";

/** A constant as a parameter's argument or initializer. Binding lets "red" stand for an enum's member, and TypeScript does not. */
export function literalFor(binder: Binder, parameter: ts.ParameterDeclaration, value: Constant): string | undefined {
  const { compiler } = binder;
  if (!isPrimitive(value) || !binder.rules.accepts(parameter, value)) return undefined;
  return isPlain(compiler, compiler.typeAt(parameter.type ?? parameter)) ? literalText(value) : undefined;
}

function isPlain(compiler: Compiler, type: Type): boolean {
  const shape = compiler.shapeOf(type);
  if (shape.kind === "generic") return false;
  if (shape.kind === "union") return shape.parts.every((part) => isPlain(compiler, part));
  const isEnum = (node: ts.Node): boolean =>
    compiler.syntax.isEnumMember(node) || compiler.syntax.isEnumDeclaration(node);
  return !alternativesOf(compiler, type).some((one) => compiler.declarationsOfType(one).some(isEnum));
}

/** An expression's text, if each name in it means the same at another place, and is a value there. */
export function expressionAt({ compiler }: Binder, expression: ts.Expression, scope: ts.Node): string | undefined {
  const { syntax } = compiler;
  const isSameFile = expression.getSourceFile() === scope.getSourceFile();
  let isSame = true;
  walk(expression, (node) => {
    const isMember = syntax.isPropertyAccessExpression(node.parent) && node.parent.name === node;
    if (node.kind === syntax.SyntaxKind.ThisKeyword || syntax.isPrivateIdentifier(node)) isSame = false;
    else if (syntax.isIdentifier(node) && !isMember)
      isSame &&=
        compiler.entityNamed(node.text, scope) === compiler.entityAt(node) &&
        (isSameFile || !isImportedAsType(compiler, scope.getSourceFile(), node.text));
    else if (isMember) isSame &&= !isHidden(compiler, node);
    return isSame;
  });
  return isSame ? expression.getText() : undefined;
}

function isHidden(compiler: Compiler, member: ts.Node): boolean {
  const entity = compiler.entityAt(member);
  return !entity || compiler.declarationsOf(entity).some((node) => /^(private|protected)\b/.test(node.getText()));
}

function isImportedAsType({ syntax }: Compiler, file: ts.SourceFile, name: string): boolean {
  return file.statements
    .filter(syntax.isImportDeclaration)
    .flatMap(({ importClause }) => importClause?.getText() ?? [])
    .some((clause) =>
      /^type\b/.test(clause) ? clause.split(/[^\w$]+/).includes(name) : clause.includes(`type ${name}`),
    );
}

/** A parameter's type as text, if it names nothing that another scope could lack. */
export function typeTextOf({ compiler, rules }: Binder, parameter: ts.ParameterDeclaration): string | undefined {
  const text = parameter.type?.getText() ?? compiler.typeText(compiler.typeAt(parameter));
  if (text === "CallerLocation" && rules.of(parameter).caller) return `import("${PACKAGE_NAME}/macros").${text}`;
  const words = text.replace(/"[^"]*"|'[^']*'/g, "").match(/[\p{L}$_][\w$]*/gu) ?? [];
  const isKeyword = (word: string): boolean => /^(string|number|boolean|bigint|null|undefined|true|false)$/.test(word);
  return words.every(isKeyword) ? text : undefined;
}

// A parameter's ordinary references, for a host that has no language service to ask.
import type ts from "typescript";
import type { Binder } from "../binding";
import { type Compiler, type Entity, type Type, alternativesOf, isClass, keyText, nameOf, walk } from "../compiler";
import type { Occurrence } from "./occurrences";
import { paramTagsOf } from "./parameter-docs";
import { isName, isOwn, lettersOf, nameAt } from "./places";

/** Nothing, unless the name at the offset is a parameter's, or that of the property that one declares. */
export function parameterUsesAt(binder: Binder, file: ts.SourceFile, offset: number): Occurrence[] {
  const { compiler } = binder;
  const { syntax } = compiler;
  const node = nameAt(syntax, file, offset);
  const entity = node && compiler.entityAt(node);
  const parameter = entity && compiler.declarationsOf(entity).find(syntax.isParameter);
  const name = keyText(syntax, parameter?.name);
  if (!parameter || name === undefined) return [];

  const isIt = (one: Entity | undefined): boolean =>
    one !== undefined && compiler.declarationsOf(one).includes(parameter);
  const uses: Occurrence[] = paramTagsOf(syntax, parameter).map((tag) => ({ at: tag.name }));
  const scopes = isProperty(compiler, parameter) ? filesWith(binder, parameter, name) : [parameter.parent];
  for (const use of scopes.flatMap((scope) => namesIn(compiler, scope, name))) {
    const { parent } = use;
    const isShort =
      nameOf(parent) === use &&
      (syntax.isShorthandPropertyAssignment(parent) || (syntax.isBindingElement(parent) && !parent.propertyName));
    const holder = isProperty(compiler, parameter) ? holderTypeOf(compiler, use) : undefined;
    const isKey = holder && alternativesOf(compiler, holder).some((type) => isIt(compiler.propertyOf(type, name)));
    const isValue = isIt(compiler.entityAt(use));
    if (!isKey && !isValue) continue;
    const prefix = isShort && !isKey ? `${name}: ` : undefined;
    uses.push({ at: lettersOf(syntax, use), prefix, suffix: isShort && !isValue ? `: ${name}` : undefined });
  }
  return uses;
}

/** The parser takes these for a parameter's name, and strict code does not. */
const RESERVED_IN_MODULES =
  /^(this|arguments|eval|await|yield|let|static|implements|interface|package|private|protected|public)$/;

/** Why a parameter cannot be renamed, or not to a given name. */
export function renameObstacle(binder: Binder, parameter: ts.ParameterDeclaration, to?: string): string | undefined {
  const { compiler } = binder;
  const name = parameter.name.getText();
  if (!isOwn(binder, parameter)) return `'${name}' is declared in a library, and cannot be renamed here.`;
  if (isProperty(compiler, parameter) && isRedeclared(binder, parameter, name))
    return `The property '${name}' is declared in a related class or interface too. Rename it with TypeScript's own server, and then mend the keys that are reported.`;
  if (to === undefined || to === name) return undefined;
  const isIdentifier = /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u.test(to) && !RESERVED_IN_MODULES.test(to);
  if (!isIdentifier || !compiler.parse(`(function (${to}) {})`))
    return `${JSON.stringify(to)} cannot be the name of a parameter. Choose an identifier.`;
  if (isProperty(compiler, parameter) && compiler.propertyOf(compiler.typeAt(parameter.parent.parent), to))
    return `The class already has a member '${to}'. Choose another name.`;
  const isVariable = (use: ts.Node): boolean =>
    compiler.syntax.isIdentifier(use) &&
    !(nameOf(use.parent) === use && compiler.syntax.isPropertyAccessExpression(use.parent)) &&
    !(nameOf(use.parent) === use && compiler.syntax.isPropertyAssignment(use.parent)) &&
    use !== parameter.parent.name;
  return namesIn(compiler, parameter.parent, to).some(isVariable)
    ? `The function already uses the name '${to}'. Choose another.`
    : undefined;
}

function isProperty({ syntax }: Compiler, parameter: ts.ParameterDeclaration): boolean {
  return parameter.modifiers?.some(({ kind }) => kind !== syntax.SyntaxKind.Decorator) ?? false;
}

function filesWith(binder: Binder, parameter: ts.ParameterDeclaration, name: string): ts.SourceFile[] {
  return [...new Set([parameter.getSourceFile(), ...binder.projectFiles()])].filter(({ text }) => text.includes(name));
}

function namesIn(compiler: Compiler, scope: ts.Node, name: string): ts.Node[] {
  const found: ts.Node[] = [];
  walk(scope, (node) => void (isName(compiler.syntax, node) && node.text === name && found.push(node)));
  return found;
}

/** For a key of an object literal or a pattern, the type whose property it names. */
function holderTypeOf(compiler: Compiler, key: ts.Node): Type | undefined {
  const { syntax } = compiler;
  const { parent } = key;
  if (syntax.isBindingElement(parent)) {
    const isKey = (parent.propertyName ?? parent.name) === key && !parent.dotDotDotToken;
    return isKey && syntax.isObjectBindingPattern(parent.parent) ? compiler.typeAt(parent.parent) : undefined;
  }
  const literal = nameOf(parent) === key ? parent.parent : undefined;
  if (!literal || !syntax.isObjectLiteralExpression(literal)) return undefined;
  const outer = literal.parent;
  const isTarget = syntax.isBinaryExpression(outer) && outer.left === literal;
  return isTarget ? compiler.typeAt(outer.right) : compiler.contextualTypeAt(literal);
}

/** Such a property is renamed along with all of its family, which takes a language service. */
function isRedeclared({ compiler, facts }: Binder, parameter: ts.ParameterDeclaration, name: string): boolean {
  const owner = parameter.parent.parent;
  if (!isClass(compiler.syntax, owner)) return false;
  const heirs = facts.inventories
    .flatMap(({ classes, interfaces }) => [...classes, ...interfaces])
    .filter((heir) => heir.heritageClauses && facts.hierarchy.derives(heir, owner));
  return [...facts.hierarchy.supertypes(owner), ...heirs.map((heir) => compiler.typeAt(heir))].some((type) => {
    const property = compiler.propertyOf(type, name);
    return property !== undefined && !compiler.declarationsOf(property).includes(parameter);
  });
}

import type ts from "typescript";
import { memoize } from "../base";
import { type Entity, type Type, isClass, isJavaScript, isSignature, walk } from "../compiler";
import { type ProgramFacts, type TypeReach, hasTypeParametersInScope, isStatic } from "../program";

/**
 * Tells which members two types inherit unchanged from one class or interface, so that they need no comparing.
 *
 * The checker gives each heir its own copy of a member that mentions `this`, as every method of a fluent interface does.
 * The copies differ only as the heirs themselves do, which their other members show.
 */
export class SharedMembers {
  constructor(
    private readonly facts: ProgramFacts,
    private readonly reach: TypeReach,
  ) {}

  isShared(source: Type, own: Entity, target: Type, other: Entity): boolean {
    const { compiler } = this.facts;
    const [declarations, others] = [compiler.declarationsOf(own), compiler.declarationsOf(other)];
    const isInherited = (member: ts.Node, index: number): boolean =>
      member === others[index] &&
      this.isFixed(member) &&
      this.inherits(source, member.parent) &&
      this.inherits(target, member.parent);
    return declarations.length > 0 && declarations.length === others.length && declarations.every(isInherited);
  }

  /** A mapped type's members have the declarations of those that they were made from, but other types. */
  private inherits(type: Type, owner: ts.Node): boolean {
    const { hierarchy } = this.facts;
    return hierarchy.heirsDeclaring(type).some((node) => node === owner || hierarchy.derives(node, owner));
  }

  /** Whether neither a type argument nor a test of `this` can change a member's type. */
  private readonly isFixed = memoize((member: ts.Node): boolean => {
    const { syntax } = this.facts.compiler;
    const owner = member.parent;
    if (!isClass(syntax, owner) && !syntax.isInterfaceDeclaration(owner)) return false;
    if (isStatic(syntax, member) || isJavaScript(owner) || hasTypeParametersInScope(owner.parent)) return false;
    const names = new Set(owner.typeParameters?.map(({ name }) => name.text));
    const typed = isSignature(syntax, member) ? [member, ...member.parameters] : [member];
    const written = typed.map((node) => (node as { type?: ts.Node }).type);
    const constraints = isSignature(syntax, member) ? (member.typeParameters ?? []) : [];
    let isFixed = true;
    for (const type of [...written, ...constraints]) {
      if (!type) isFixed &&= names.size === 0;
      else
        walk(type, (node) => (isFixed &&= syntax.isIdentifier(node) ? !names.has(node.text) : !this.mayChoose(node)));
    }
    return isFixed;
  });

  /** Whether a type may be one thing for one heir and another for the next, with a tag in either. */
  private mayChoose(node: ts.Node): boolean {
    const { compiler } = this.facts;
    const { syntax } = compiler;
    if (node.kind === syntax.SyntaxKind.ConditionalType) return true;
    if (!syntax.isTypeReferenceNode(node) || !node.typeArguments?.some((one) => /\bthis\b/.test(one.getText())))
      return false;
    const entity = compiler.entityAt(syntax.isQualifiedName(node.typeName) ? node.typeName.right : node.typeName);
    const declarations = entity ? compiler.declarationsOf(entity) : [];
    return declarations.some((one) => syntax.isTypeAliasDeclaration(one) && this.reach.mayDeclare(one));
  }
}

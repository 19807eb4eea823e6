import type ts from "typescript";
import {
  type Compiler,
  type Entity,
  type Syntax,
  type Type,
  declaredKey,
  hasModifier,
  isClass,
  unwrap,
} from "../compiler";
import { type Definition, withWritable } from "./definition";
import { isConstAsserted, staticOwner } from "./forms";
import type { Lineages } from "./lineages";
import type { Writes } from "./writes";

/** How the value that a member holds is followed in turn. */
interface Resolver {
  of(expression: ts.Expression): Definition | undefined;
  ofEntity(entity: Entity): Definition | undefined;
  ofInitialized(field: ts.PropertyDeclaration): Definition | undefined;
  ofDeclaredType(type: ts.Node): Definition | undefined;
  guarded(step: ts.Node, follow: () => Definition | undefined): Definition | undefined;
}

/** What a property of a known object, array, class, namespace or module provably holds. */
export class MemberDefinitions {
  private readonly syntax: Syntax;
  private readonly writtenOwners = new Map<string, Set<ts.Node | undefined>>();

  constructor(
    private readonly compiler: Compiler,
    private readonly writes: Writes,
    private readonly lineages: Lineages,
    private readonly definitions: Resolver,
  ) {
    this.syntax = compiler.syntax;
  }

  of(owner: Definition, name: string): Definition | undefined {
    // `{ __proto__: 1 }` has no such member, and nor has an enum.
    const found = name === "__proto__" ? undefined : this.ownMember(owner, name);
    if (!found) return undefined;
    const { writable, returned, widened } = owner;
    return {
      ...found,
      writable: found.writable || writable,
      returned: found.returned ?? returned,
      widened: found.widened ?? widened,
    };
  }

  private ownMember({ node, entity, widened }: Definition, name: string): Definition | undefined {
    const { compiler, syntax } = this;
    if (syntax.isObjectLiteralExpression(node)) return this.literalMember(node, name, widened === true);
    if (syntax.isArrayLiteralExpression(node)) {
      const element = node.elements[Number(name)];
      const isFixed = isConstAsserted(syntax, node) && !node.elements.some(syntax.isSpreadElement);
      // Under a mutable tuple type, `as const` forbids nothing.
      const isMutable = widened && compiler.propertyOf(compiler.typeAt(node), "push") !== undefined;
      return element && isFixed && !isMutable && String(Number(name)) === name
        ? this.definitions.of(element)
        : undefined;
    }
    if (syntax.isTypeLiteralNode(node)) return this.declaredMember(node, name);
    if (syntax.isTypeOperatorNode(node) && syntax.isTupleTypeNode(node.type)) {
      const element = node.type.elements[Number(name)];
      return element && { node: element, writable: false };
    }
    const type = isClass(syntax, node) ? compiler.staticTypeOf(node) : entity && compiler.typeOf(entity);
    const property = type && compiler.propertyOf(type, name);
    if (!property) return undefined;
    const declarations = compiler.declarationsOf(property);
    const field = declarations.find((declaration) => syntax.isPropertyDeclaration(declaration));
    const writable = field !== undefined && !hasModifier(field, syntax.SyntaxKind.ReadonlyKeyword);
    const isFunction = !syntax.isSourceFile(node) && declarations.some(syntax.isFunctionDeclaration);
    if (this.isWritten(node, type, name, writable || isFunction)) return undefined;
    if (!field) return this.definitions.ofEntity(property);
    const isInherited = isClass(syntax, node) && this.lineages.of(node).classes.includes(field.parent);
    if (!isInherited) return undefined;
    const value = this.definitions.guarded(field, () => this.definitions.ofInitialized(field));
    return value && withWritable(value, writable);
  }

  /**
   * A writable property may be replaced through any type that accepts its owner. A read-only one is
   * trusted, unless the program writes it on that very object, through an assertion or an alias.
   */
  private isWritten(owner: ts.Node, type: Type, name: string, writable: boolean): boolean {
    if (writable) return this.writes.replaces(type, name);
    let owners = this.writtenOwners.get(name);
    if (!owners) {
      this.writtenOwners.set(name, (owners = new Set()));
      for (const { receiver } of this.writes.to(name)) {
        const isThis = unwrap(this.syntax, receiver).kind === this.syntax.SyntaxKind.ThisKeyword;
        owners.add(isThis ? staticOwner(this.syntax, receiver) : this.definitions.of(receiver)?.node);
      }
    }
    return owners.has(owner);
  }

  private literalMember(literal: ts.ObjectLiteralExpression, name: string, widened: boolean): Definition | undefined {
    const { compiler, syntax } = this;
    // The last member of that name wins, and a spread or an unknown key may be one.
    const member = literal.properties.findLast((property) => (declaredKey(compiler, property) ?? name) === name);
    if (!member || declaredKey(compiler, member) !== name) return undefined;
    const writable = !isConstAsserted(syntax, literal);
    if (this.isWritten(literal, compiler.typeAt(literal), name, writable || widened)) return undefined;
    const value = this.definitions.guarded(member, () => {
      if (syntax.isMethodDeclaration(member)) return { node: member, writable: false };
      if (syntax.isPropertyAssignment(member)) return this.definitions.of(member.initializer);
      return syntax.isShorthandPropertyAssignment(member) ? this.definitions.of(member.name) : undefined;
    });
    return value && withWritable(value, writable);
  }

  private declaredMember(literal: ts.TypeLiteralNode, name: string): Definition | undefined {
    const { compiler, syntax } = this;
    const member = literal.members.find((candidate) => declaredKey(compiler, candidate) === name);
    const node = member && syntax.isPropertySignature(member) ? member.type : member;
    if (!member || !node) return undefined;
    const writable = !hasModifier(member, syntax.SyntaxKind.ReadonlyKeyword);
    const value = this.isWritten(literal, compiler.typeAt(literal), name, writable)
      ? undefined
      : this.definitions.ofDeclaredType(node);
    return value && withWritable(value, writable);
  }
}

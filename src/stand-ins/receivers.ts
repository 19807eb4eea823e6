import type ts from "typescript";
import { memoize } from "../base";
import {
  type Syntax,
  accessedName,
  enclosing,
  extendedBy,
  hasModifier,
  isAccess,
  isClass,
  isSignature,
  keyText,
  nameOf,
  outermost,
  unwrap,
} from "../compiler";
import { holderOf } from "../defaults/declarations";
import { type ProgramFacts, isOnlyInspected, resultsOf } from "../program";
import type { Target } from "./target";

/**
 * How much is known of the object behind a call:
 * - `exact`: it provably has the very member that the static type names;
 * - `family`: it is `this`, so of the enclosing class or a subclass;
 * - `open`: it is anything that the static type accepts;
 * - `lent`: it is `this` in a function that any object may hold, which no type checks.
 */
export type Certainty = "exact" | "family" | "open" | "lent";

export class Receivers {
  private readonly syntax: Syntax;

  constructor(private readonly facts: ProgramFacts) {
    this.syntax = facts.compiler.syntax;
  }

  certaintyOf(target: Target, expression: ts.Expression): Certainty {
    const { definitions } = this.facts;
    const { syntax } = this;
    const receiver = unwrap(syntax, expression);
    if (receiver.kind === syntax.SyntaxKind.ThisKeyword) return this.isOwnThis(receiver) ? "family" : "lent";
    let made: ts.Expression | undefined = receiver;
    if (receiver.kind === syntax.SyntaxKind.SuperKeyword) {
      const owner = enclosing(receiver, (node) => isClass(syntax, node));
      made = owner && extendedBy(syntax, owner as ts.ClassLikeDeclaration);
    }
    const definition = made && definitions.of(made)?.node;
    const isInstance = definition !== undefined && syntax.isNewExpression(definition);
    const declaration = isInstance ? definitions.classOf(definition.expression) : definition;
    return declaration && isClass(syntax, declaration) && this.provides(declaration, target, isInstance)
      ? "exact"
      : "open";
  }

  /** Whether a class provably gets the target from itself or a base, with nothing in between. */
  private provides(declaration: ts.ClassLikeDeclaration, target: Target, isInstance: boolean): boolean {
    const { syntax } = this;
    const member = target.field ?? holderOf(syntax, target.declaration);
    const { classes, open } = this.facts.definitions.lineages.of(declaration);
    if (isInstance && classes.some(this.returnsAnother)) return false;
    // A base class that is not known may have a field of that name, which hides a method.
    if (isInstance && open && !target.field) return false;
    const isSameSlot = (other: ts.Node): boolean =>
      target.role === "constructor"
        ? syntax.isConstructorDeclaration(other)
        : nameOf(other)?.getText() === nameOf(member)?.getText();
    for (const current of classes) {
      // A class decorator may put another class in its place.
      if (hasModifier(current, syntax.SyntaxKind.Decorator)) return false;
      if (current === member.parent) return true;
      if (current.members.some(isSameSlot)) return false;
    }
    return false;
  }

  private readonly returnsAnother = memoize((declaration: ts.ClassLikeDeclaration): boolean => {
    const { syntax } = this;
    return declaration.members
      .filter(syntax.isConstructorDeclaration)
      .some(({ body }) => body && resultsOf(syntax, body).length > 0);
  });

  /** Whether `this` is the one that a class gives its members, and no one lends the member to another object. */
  private isOwnThis(keyword: ts.Node): boolean {
    const { syntax } = this;
    const binder = enclosing(
      keyword,
      (node) => isClass(syntax, node.parent ?? node) || (isSignature(syntax, node) && !syntax.isArrowFunction(node)),
    );
    if (!binder || !isClass(syntax, binder.parent)) return false;
    if (!syntax.isMethodDeclaration(binder)) return true;
    const name = keyText(syntax, binder.name);
    return keyText(syntax, binder.parameters[0]?.name) !== "this" && (name === undefined || !this.isDetached(name));
  }

  /** Whether a method of this name is taken from its object, and so may run on another. */
  private readonly isDetached = memoize((name: string): boolean => {
    const { syntax } = this;
    return this.facts.references.named(name).some((identifier) => {
      const { parent } = identifier;
      if (syntax.isBindingElement(parent)) return (parent.propertyName ?? parent.name) === identifier;
      return syntax.isPropertyAccessExpression(parent) && parent.name === identifier && !this.keepsReceiver(parent);
    });
  });

  /** `x.m()`, `x.m.bind(x)`, `Base.prototype.m.call(this)`, or a use of `x.m` that goes nowhere. */
  private keepsReceiver(method: ts.PropertyAccessExpression): boolean {
    const { syntax } = this;
    const value = outermost(syntax, method);
    const { parent } = value;
    if (syntax.isCallExpression(parent)) return parent.expression === value;
    if (!isAccess(syntax, parent)) return isOnlyInspected(syntax, value);
    if (!/^(call|apply|bind)$/.test(accessedName(syntax, parent) ?? "")) return true;
    const receiver = syntax.isCallExpression(parent.parent) ? parent.parent.arguments[0] : undefined;
    return receiver?.kind === syntax.SyntaxKind.ThisKeyword || receiver?.getText() === method.expression.getText();
  }
}

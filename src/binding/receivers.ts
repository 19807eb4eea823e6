import type ts from "typescript";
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
  lastName,
  nameOf,
  unwrap,
} from "../compiler";
import { type ProgramFacts, lazy, memoize, resultsOf } from "../program";
import type { Target } from "./callee";
import { holderOf } from "./declarations";

/**
 * How much is known of the object behind a call:
 * - `exact`: it provably has the very member that the static type names;
 * - `family`: it is `this`, so of the enclosing class or a subclass;
 * - `open`: it is anything that the static type accepts.
 */
export type Certainty = "exact" | "family" | "open";

export class Receivers {
  private readonly syntax: Syntax;

  constructor(private readonly facts: ProgramFacts) {
    this.syntax = facts.compiler.syntax;
  }

  certaintyOf(target: Target, expression: ts.Expression): Certainty {
    const { definitions } = this.facts;
    const { syntax } = this;
    const receiver = unwrap(syntax, expression);
    if (receiver.kind === syntax.SyntaxKind.ThisKeyword) return this.isOwnThis(receiver) ? "family" : "open";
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
    const { classes } = this.facts.definitions.lineage(declaration);
    if (isInstance && classes.some(this.returnsAnother)) return false;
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
    const declaresThis = isSignature(syntax, binder) && keyText(syntax, binder.parameters[0]?.name) === "this";
    return !declaresThis && !this.borrowedNames().has(keyText(syntax, nameOf(binder)));
  }

  /** The `m` of each `x.m.call(other)`, `x.m.apply(other)` and `x.m.bind(other)`, and of each `x.m` that is stored. */
  private readonly borrowedNames = lazy(() => {
    const { syntax } = this;
    const names = new Set<string | undefined>(
      this.facts.inventories.flatMap(({ aliases }) => aliases.map(([from]) => from)),
    );
    for (const { expression: callee, arguments: [receiver] = [] } of this.facts.inventories.flatMap(
      ({ calls }) => calls,
    )) {
      if (!receiver || !isAccess(syntax, callee) || receiver.kind === syntax.SyntaxKind.ThisKeyword) continue;
      if (!/^(call|apply|bind)$/.test(accessedName(syntax, callee) ?? "")) continue;
      const method = callee.expression;
      const isOwn = isAccess(syntax, method) && method.expression.getText() === receiver.getText();
      if (!isOwn) names.add(lastName(syntax, method));
    }
    names.delete(undefined);
    return names;
  });
}

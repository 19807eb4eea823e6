import type ts from "typescript";
import { type CallKind, type Type, alternativesOf, unwrapToAssertion } from "../compiler";
import { type SignatureDefaults, asksOfCaller } from "../defaults";
import { type ProgramFacts, branchesIn } from "../program";

/** A variable's branches are looked through this far. */
const DEEPEST_BRANCH = 20;

/** The checker types `cond ? a : b` as just one of two look-alike types, so this asks the branches as well. */
export class StaticTypes {
  constructor(
    private readonly facts: ProgramFacts,
    private readonly defaults: SignatureDefaults,
  ) {}

  /** The members of an expression's type, and the look-alikes that it hides. */
  of(expression: ts.Expression, kind?: CallKind): Type[] {
    const { compiler } = this.facts;
    const types = alternativesOf(compiler, compiler.typeAt(expression));
    const hidden = this.branchesOf(expression, 0)
      .flatMap((branch) => alternativesOf(compiler, compiler.typeAt(branch)))
      .filter((type) => !types.includes(type) && types.some((kept) => this.isLookAlike(type, kept, kind)));
    return [...new Set([...types, ...hidden])];
  }

  /** A subclass is not hidden by its base: there the base is the static type, as in C#. But a constructor inherits no tags. */
  private isLookAlike(type: Type, kept: Type, kind?: CallKind): boolean {
    const { compiler, hierarchy } = this.facts;
    const derives = hierarchy.typeDerives(type, kept);
    const hasTags = (one: Type): boolean =>
      compiler
        .signaturesOf(one, "construct")
        .some((signature) => this.defaults.positionsOf(signature).parameters.some(asksOfCaller));
    return (!derives || (kind === "construct" && [type, kept].some(hasTags))) && compiler.isAssignable(type, kept);
  }

  private branchesOf(expression: ts.Expression, depth: number): ts.Expression[] {
    const { compiler } = this.facts;
    const { syntax } = compiler;
    const node = unwrapToAssertion(syntax, expression);
    if (depth > DEEPEST_BRANCH) return [];
    const own = branchesIn(syntax, node);
    if (own)
      return own.flatMap((branch) => [
        branch,
        ...(syntax.isIdentifier(branch) ? [] : this.branchesOf(branch, depth + 1)),
      ]);
    const initializer = this.facts.definitions.constInitializer(node);
    const variable = initializer?.parent as ts.VariableDeclaration | undefined;
    if (!initializer || !variable || variable.type) return [];
    const branches = this.branchesOf(initializer, depth + 1);
    const isNarrowed = branches.length > 0 && compiler.typeAt(node) !== compiler.typeAt(variable.name);
    return isNarrowed ? [] : branches;
  }
}

import type ts from "typescript";
import { type Compiler, type Type, isClass } from "../compiler";
import { type TypeReach, hasTypeParametersInScope } from "../program";

/** Inside a type, this many levels are looked at. One that goes deeper may carry a tag. */
const DEEPEST = 8;

/**
 * Tells which types can have a tagged signature inside them, so that no others are compared member by member.
 * A type has one only from its own declaration, or from what fills its type parameters.
 */
export class Carriers {
  private readonly known = new Map<Type, boolean>();

  constructor(
    private readonly compiler: Compiler,
    private readonly reach: TypeReach,
  ) {}

  mayCarry(type: Type, depth = 0): boolean {
    let answer = this.known.get(type);
    if (answer !== undefined) return answer;
    if (depth > DEEPEST) return true;
    // A cycle leads back here, and counts as a yes, so that no answer depends on where the search began.
    this.known.set(type, true);
    const parts = this.partsOf(type);
    answer = parts === "declared" || parts.some((part) => this.mayCarry(part, depth + 1));
    this.known.set(type, answer);
    return answer;
  }

  private partsOf(type: Type): readonly Type[] | "declared" {
    const { compiler } = this;
    const shape = compiler.shapeOf(type);
    if (shape.kind === "union" || shape.kind === "intersection") return shape.parts;
    if (shape.kind === "array") return [shape.element];
    if (shape.kind === "generic") return shape.constraint ? [shape.constraint] : [];
    if (shape.kind === "tuple")
      return shape.labels.some((label) => label && this.reach.mayDeclare(label)) ? "declared" : shape.elements;
    if (shape.kind !== "object") return [];
    const declarations = compiler.declarationsOfType(type);
    if (declarations.some((node) => this.reach.mayDeclare(node))) return "declared";
    const isNamed = (node: ts.Node): boolean =>
      isClass(compiler.syntax, node) || compiler.syntax.isInterfaceDeclaration(node);
    if (declarations.some(isNamed)) return compiler.typeArgumentsOf(type);
    const isInstantiated =
      declarations.length === 0 || declarations.some(({ parent }) => parent && hasTypeParametersInScope(parent));
    return isInstantiated ? this.membersOf(type) : [];
  }

  /** An anonymous type does not show what its type parameters were filled with, other than in its members. */
  private membersOf(type: Type): Type[] {
    const { compiler } = this;
    const signatures = (["call", "construct"] as const).flatMap((kind) => compiler.signaturesOf(type, kind));
    return [
      ...signatures.flatMap((one) => [
        one.returnType(),
        ...(one.declaration?.parameters ?? []).map((_, position) => one.parameterType(position)),
      ]),
      ...compiler.propertiesOf(type).map(({ entity }) => compiler.typeOf(entity)),
      compiler.indexTypeOf(type, "string"),
    ].filter((part) => part !== undefined);
  }
}

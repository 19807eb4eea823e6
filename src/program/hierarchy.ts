import type ts from "typescript";
import { type Compiler, type Type, alternativesOf, isClass } from "../compiler";
import { addTo, closure, lazy, memoize } from "../base";
import type { Inventory } from "./inventory";

export type Heir = ts.ClassLikeDeclaration | ts.InterfaceDeclaration;

/** What the `extends` and `implements` clauses declare. */
export class Hierarchy {
  constructor(
    private readonly compiler: Compiler,
    private readonly inventories: readonly Inventory[],
  ) {}

  /** Every type that a class or interface extends or implements, the nearest first. */
  readonly supertypes = memoize((heir: Heir): readonly Type[] => [
    ...closure(this.direct(heir), (type) => this.heirsDeclaring(type).flatMap((parent) => this.direct(parent))),
  ]);

  /** Whether `heir` extends or implements the class, interface or type literal `ancestor`. */
  derives(heir: Heir, ancestor: ts.Node): boolean {
    return this.ancestors(heir).has(ancestor);
  }

  /** The same for two types, by the class or interface that declares the first. */
  typeDerives(type: Type, ancestor: Type): boolean {
    const { compiler } = this;
    const [own] = compiler.declarationsOfType(type);
    return (
      own !== undefined &&
      this.isHeir(own) &&
      compiler.declarationsOfType(ancestor).some((base) => this.derives(own, base))
    );
  }

  /** A class, and every class that extends it. */
  family(root: ts.ClassLikeDeclaration): ReadonlySet<ts.ClassLikeDeclaration> {
    return closure([root], (parent) => this.subclasses().get(parent) ?? []);
  }

  private readonly ancestors = memoize(
    (heir: Heir): ReadonlySet<ts.Node> =>
      new Set(this.supertypes(heir).flatMap((type) => this.compiler.declarationsOfType(type))),
  );

  /** The types that a class or interface itself names as extended or implemented. */
  readonly direct = memoize((heir: Heir): Type[] => [
    ...(heir.heritageClauses ?? []).flatMap((clause) => this.named(clause)),
    ...(isClass(this.compiler.syntax, heir) ? this.compiler.documentedInterfaces(heir) : []),
  ]);

  private readonly subclasses = lazy(() => {
    const { compiler } = this;
    const subclasses = new Map<ts.Node, ts.ClassLikeDeclaration[]>();
    const clauses = this.inventories
      .flatMap(({ classes }) => classes)
      .flatMap(
        (one) => one.heritageClauses?.find(({ token }) => token === compiler.syntax.SyntaxKind.ExtendsKeyword) ?? [],
      );
    compiler.expectTypes(
      clauses.flatMap(({ types }) => [...types]),
      "supertype",
    );
    for (const clause of clauses) {
      for (const type of this.named(clause)) {
        for (const base of compiler.declarationsOfType(type))
          addTo(subclasses, base, clause.parent as ts.ClassLikeDeclaration);
      }
    }
    return subclasses;
  });

  /** A mixin's base is an intersection, each part of which is a supertype. */
  private named(clause: ts.HeritageClause): Type[] {
    const { compiler } = this;
    const parts = (type: Type): readonly Type[] => {
      const shape = compiler.shapeOf(type);
      return shape.kind === "intersection" ? shape.parts : [type];
    };
    return clause.types.flatMap((node) => alternativesOf(compiler, compiler.typeAt(node))).flatMap(parts);
  }

  heirsDeclaring(type: Type): Heir[] {
    return this.compiler.declarationsOfType(type).filter((node) => this.isHeir(node));
  }

  private isHeir(node: ts.Node): node is Heir {
    const { syntax } = this.compiler;
    return isClass(syntax, node) || syntax.isInterfaceDeclaration(node);
  }
}

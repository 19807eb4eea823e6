import type ts from "typescript";
import { lazy } from "../base";
import { type Compiler, extendedBy } from "../compiler";
import { isBuiltin } from "./builtins";
import type { Inventory } from "./inventory";

/** Follows `extends` clauses by value, where `Hierarchy` follows them by type. */
export class Lineages {
  constructor(
    private readonly compiler: Compiler,
    private readonly inventories: readonly Inventory[],
    private readonly classOf: (expression: ts.Expression) => ts.ClassLikeDeclaration | undefined,
  ) {}

  /**
   * A class and the classes that it provably extends. It is `open` if the last of them extends
   * something else, or a class that it knows under another's type.
   */
  of(start: ts.ClassLikeDeclaration): { classes: ts.ClassLikeDeclaration[]; open: boolean } {
    const classes = new Set([start]);
    for (const current of classes) {
      const extended = extendedBy(this.compiler.syntax, current);
      const base = extended && this.classOf(extended);
      if (base && this.hasOwnType(extended, base)) classes.add(base);
      else if (extended && !isBuiltin(this.compiler, extended)) return { classes: [...classes], open: true };
    }
    return { classes: [...classes], open: false };
  }

  /** The classes in sources whose lineage is open. */
  readonly openClasses = lazy((): ts.ClassLikeDeclaration[] =>
    this.inventories
      .flatMap(({ classes, file }) => (file.isDeclarationFile ? [] : classes))
      .filter((heir) => this.of(heir).open),
  );

  private hasOwnType(expression: ts.Expression, declaration: ts.ClassLikeDeclaration): boolean {
    const { compiler } = this;
    const type = compiler.typeAt(expression);
    return compiler.declarationsOfType(type).includes(declaration) || type === compiler.staticTypeOf(declaration);
  }
}

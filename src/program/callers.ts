import type ts from "typescript";
import { type Call, type Compiler, keyText, lastName, nameOf, outermost, unwrap } from "../compiler";
import { groupBy, lazy, memoize } from "../base";
import type { Inventory } from "./inventory";

/** Finds the calls that name a function, where its type parameters and wide parameter types become concrete. */
export class Callers {
  constructor(
    private readonly compiler: Compiler,
    private readonly inventories: readonly Inventory[],
  ) {}

  /** The calls whose callee ends in this name. */
  named(name: string): readonly Call[] {
    return this.byName().get(name) ?? [];
  }

  readonly of = memoize((signature: ts.SignatureDeclaration): readonly Call[] => {
    const { compiler } = this;
    const { syntax } = compiler;
    const value = outermost(syntax, signature);
    const { parent } = value;
    if (syntax.isCallExpression(parent)) return parent.expression === value ? [parent] : [];
    const holder = signature.name ? signature : parent;
    const name = keyText(syntax, nameOf(holder));
    return (name === undefined ? [] : this.named(name)).filter(({ expression }) => {
      const callee = unwrap(syntax, expression);
      const entity = compiler.entityAt(syntax.isPropertyAccessExpression(callee) ? callee.name : callee);
      return entity !== undefined && compiler.declarationsOf(entity).includes(holder);
    });
  });

  private readonly byName = lazy(() =>
    groupBy(
      this.inventories.flatMap(({ calls }) => calls),
      ({ expression }) => lastName(this.compiler.syntax, expression),
    ),
  );
}

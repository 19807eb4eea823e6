import type ts from "typescript";
import { type Call, type Compiler, keyText, lastName, nameOf, outermost, unwrap } from "../compiler";
import { groupBy, lazy, memoize } from "../base";
import { isLocal } from "./forms";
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
    const nameIn = ({ expression }: Call): ts.Node => {
      const callee = unwrap(syntax, expression);
      return syntax.isPropertyAccessExpression(callee) ? callee.name : callee;
    };
    const isOwn =
      (syntax.isVariableDeclaration(holder) || syntax.isFunctionDeclaration(holder)) && isLocal(compiler, holder);
    const file = holder.getSourceFile();
    const calls = (name === undefined ? [] : this.named(name)).filter(
      (call) => !isOwn || (syntax.isIdentifier(unwrap(syntax, call.expression)) && call.getSourceFile() === file),
    );
    compiler.expectEntities(calls.map(nameIn));
    return calls.filter((call) => {
      const entity = compiler.entityAt(nameIn(call));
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

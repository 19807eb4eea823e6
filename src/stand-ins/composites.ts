import type ts from "typescript";
import { lazy, memoize } from "../base";
import { type Type, alternativesOf, enclosing, isClass, isSignature } from "../compiler";
import type { ProgramFacts } from "../program";
import type { Rival } from "./rivals";

/** An object that gets members from another, and may fit a type that the other does not. */
interface Composite {
  /** The spread literal, the `Object.assign` call, or the class whose base is not known. */
  maker: ts.Node;
  type: Type;
}

/**
 * Finds the members that reach a type as part of a larger object:
 *
 *     const shape: Shape = Object.assign({ id: 1 }, { draw(color = "red") {} });
 */
export class Composites {
  constructor(private readonly facts: ProgramFacts) {}

  /** Gives a test for the rivals whose member may end up in a `target`, or nothing if none can. */
  suppliersOf(name: string, target: Type, onlyClasses: boolean): ((rival: Rival) => boolean) | undefined {
    const { compiler, flows } = this.facts;
    const { syntax } = compiler;
    const fitting = this.borrowing(name).filter(
      ({ maker, type }) => (!onlyClasses || isClass(syntax, maker)) && compiler.isAssignable(type, target),
    );
    if (fitting.length === 0) return undefined;
    return (rival) =>
      fitting.some(({ maker, declaration }) => {
        const { owner, member } = rival;
        // Its own method is hidden only by a base's field.
        const isOwn = declaration.parent === maker;
        if (isOwn && (syntax.isMethodDeclaration(member) || rival.owner === maker)) return false;
        // A base class is handed over as a value. A copy takes an object's own properties, and no class's methods.
        const isGiven = isClass(syntax, maker)
          ? isClass(syntax, owner) && !rival.isStatic && flows.ofClass(owner).static.escapes
          : (!isClass(syntax, owner) || !syntax.isMethodDeclaration(member)) && rival.flow().escapes;
        return isGiven && (isOwn || member === declaration || this.fitsOwnerOf(rival, declaration));
      });
  }

  private fitsOwnerOf(rival: Rival, member: ts.Node): boolean {
    const { compiler } = this.facts;
    const owner = compiler.syntax.isParameter(member) ? member.parent.parent : member.parent;
    return compiler.isAssignable(rival.type(), compiler.widened(compiler.typeAt(owner)));
  }

  /** The composites that may have a member of this name from elsewhere, with the declaration that their type shows. */
  private readonly borrowing = memoize((name: string) => {
    const { compiler } = this.facts;
    const { syntax } = compiler;
    return this.all().flatMap(({ maker, type }) => {
      const property = compiler.propertyOf(type, name);
      const declarations = property ? compiler.declarationsOf(property) : [];
      return declarations
        .filter((node) => node.parent !== maker || (isClass(syntax, maker) && syntax.isMethodDeclaration(node)))
        .map((declaration) => ({ maker, type, declaration }));
    });
  });

  private readonly all = lazy((): Composite[] => {
    const { callers, compiler, definitions, inventories } = this.facts;
    const sources = inventories.filter(({ file }) => !file.isDeclarationFile);
    const makers = [
      ...sources.flatMap(({ spreads }) => spreads),
      ...definitions.lineages.openClasses(),
      ...callers.named("assign"),
    ];
    return makers.flatMap((maker) =>
      [compiler.typeAt(maker), ...this.instantiations(maker)]
        .flatMap((type) => alternativesOf(compiler, type))
        .map((type) => ({ maker, type: compiler.widened(type) })),
    );
  });

  /** What a generic function makes, such as a mixin or a `merge`, has its members only where that is called. */
  private instantiations(maker: ts.Node): Type[] {
    const { callers, compiler } = this.facts;
    const { syntax } = compiler;
    const owner = enclosing(maker, (node) => isSignature(syntax, node)) as ts.SignatureDeclaration | undefined;
    const results = owner?.typeParameters ? callers.of(owner).map((call) => compiler.typeAt(call)) : [];
    if (!isClass(syntax, maker)) return results;
    return results.flatMap((type) => compiler.signaturesOf(type, "construct").map((one) => one.returnType()));
  }
}

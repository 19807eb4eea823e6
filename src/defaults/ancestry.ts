import type ts from "typescript";
import { memoize } from "../base";
import {
  type Signature,
  type Type,
  alternativesOf,
  declaredKey,
  extendedBy,
  isClass,
  isFunctionValue,
  parametersOf,
  propertyType,
} from "../compiler";
import { type ProgramFacts, isStatic } from "../program";
import { holderOf } from "./declarations";

/** Finds the signatures that a function implements, overrides or is checked against. */
export class Ancestry {
  constructor(private readonly facts: ProgramFacts) {}

  /** The nearest ones only: those of the types that its class names, and those of its context. */
  readonly of = memoize((signature: ts.SignatureDeclaration): Signature[] => {
    const { compiler, hierarchy } = this.facts;
    const { syntax } = compiler;
    const holder = holderOf(syntax, signature);
    const owner = holder.parent;
    const isMember = isClass(syntax, owner) || syntax.isInterfaceDeclaration(owner);
    const name = isMember ? declaredKey(compiler, holder) : undefined;
    const types: (Type | undefined)[] = [this.contextOf(signature)];
    if (isMember && name !== undefined && !name.startsWith("#")) {
      const base = isClass(syntax, owner) && isStatic(syntax, holder) ? extendedBy(syntax, owner) : undefined;
      const supertypes = isStatic(syntax, holder) ? (base ? [compiler.typeAt(base)] : []) : hierarchy.direct(owner);
      types.push(...supertypes.map((type) => propertyType(compiler, type, name)));
    } else if (syntax.isInterfaceDeclaration(signature.parent) && signature.kind === syntax.SyntaxKind.CallSignature) {
      types.push(...hierarchy.direct(signature.parent));
    }
    return types.flatMap((type) => (type ? this.counterparts(signature, type) : []));
  });

  /** The signatures of a function type that a declared one stands for. Of overloads, those whose calls it can take. */
  counterparts(signature: ts.SignatureDeclaration, type: Type): Signature[] {
    const { compiler } = this.facts;
    const own = parametersOf(compiler.syntax, signature);
    const fits = (other: Signature): boolean =>
      own.every((parameter, position) => {
        const given = other.parameterType(position);
        const isGiven = given && parameter.type && !parameter.dotDotDotToken && !signature.typeParameters;
        return (
          !isGiven ||
          alternativesOf(compiler, given).every(
            (one) => compiler.shapeOf(one).kind === "generic" || compiler.isAssignable(one, compiler.typeAt(parameter)),
          )
        );
      });
    return alternativesOf(compiler, type).flatMap((alternative) => {
      const overloads = compiler
        .signaturesOf(alternative, "call")
        .filter(({ declaration }) => declaration !== signature);
      return overloads.length > 1 ? overloads.filter(fits) : overloads;
    });
  }

  private contextOf(signature: ts.SignatureDeclaration): Type | undefined {
    const { compiler } = this.facts;
    const { syntax } = compiler;
    if (isFunctionValue(syntax, signature)) return compiler.contextualTypeAt(signature);
    const { parent } = signature;
    if (!syntax.isObjectLiteralExpression(parent)) return undefined;
    const [context, name] = [compiler.contextualTypeAt(parent), declaredKey(compiler, signature)];
    return context && name !== undefined ? propertyType(compiler, context, name) : undefined;
  }
}

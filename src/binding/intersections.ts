import { type Compiler, type Signature, type Type, alternativesOf, propertyTypesByPart } from "../compiler";
import { type ParameterDefault, type SignatureDefaults, isTag, statesNothing, tagText } from "../defaults";
import type { ProgramFacts } from "../program";
import type { Dispatch } from "../stand-ins";

/** Finds the tags of a member that several parts of an intersection declare. */
export class Intersections {
  constructor(
    private readonly facts: ProgramFacts,
    private readonly defaults: SignatureDefaults,
  ) {}

  /** The checker lists the members of `A & B` as overloads, but a tagged one must not lose a tie to another part's. */
  rivalsOf(chosen: Signature | undefined, all: readonly Signature[], dispatch?: Dispatch): readonly Signature[] {
    const isShared =
      chosen && dispatch && all.length > 1 && this.facts.compiler.shapeOf(dispatch.type).kind === "intersection";
    if (!isShared || !this.defaults.positionsOf(chosen).parameters.some(isTag)) return all;
    return all.filter(({ declaration }) => declaration?.parent === chosen.declaration?.parent);
  }

  /** The members of `A & B` describe one function, so one gives way to another that only adds tags, in either order. */
  taggedTwin(chosen: Signature, dispatch: Dispatch): Signature | undefined {
    const { defaults } = this;
    const others = this.othersThan(chosen, dispatch);
    if (others.length === 0) return undefined;
    const { parameters, required } = defaults.positionsOf(chosen);
    const saysMore = (other: Signature): boolean => {
      const offered = defaults.positionsOf(other).parameters;
      const isRepeated = (one: ParameterDefault): boolean =>
        statesNothing(one) || offered.some((its) => its?.position === one.position && tagText(its) === tagText(one));
      return (
        offered.filter(isTag).length > parameters.filter(isTag).length &&
        parameters.every((one) => !one || isRepeated(one))
      );
    };
    const isTwin = (other: Signature): boolean =>
      defaults.positionsOf(other).required <= required &&
      saysMore(other) &&
      this.takeTheSame(chosen, other, parameters.length);
    return others.find(isTwin);
  }

  /** The other parts' members that take the same arguments, and then give a position a tag of another meaning. */
  dissenters(chosen: Signature, dispatch: Dispatch): Signature[] {
    const { defaults } = this;
    return this.othersThan(chosen, dispatch).filter((other) => {
      const [own, offered] = [defaults.positionsOf(chosen), defaults.positionsOf(other)];
      const clash = own.parameters.findIndex((one, position) => meanOtherThings(one, offered.parameters[position]));
      return clash >= offered.required && this.takeTheSame(chosen, other, clash);
    });
  }

  /** Compares the first parameters. The type of `a?: T` includes `undefined`, and that of `a = t` does not. */
  private takeTheSame(chosen: Signature, other: Signature, count: number): boolean {
    const { compiler } = this.facts;
    const { required } = this.defaults.positionsOf(chosen);
    const fits = (from: Type, to: Type): boolean =>
      compiler.shapeOf(from).kind !== "any" &&
      alternativesOf(compiler, from).every((one) => compiler.isAssignable(one, to));
    return Array.from({ length: count }, (_, position) => position).every((position) => {
      const [a, b] = [chosen.parameterType(position), other.parameterType(position)];
      return isSameType(compiler, a, b) || (position >= required && a && b && fits(a, b) && fits(b, a));
    });
  }

  private othersThan(chosen: Signature, { type, name }: Dispatch): Signature[] {
    const { compiler } = this.facts;
    if (name === undefined) return [];
    return propertyTypesByPart(compiler, type, name)
      .flatMap((member) => compiler.signaturesOf(member, "call"))
      .filter(({ declaration }) => declaration?.parent !== chosen.declaration?.parent);
  }
}

/** Two values for `@default` mean the same thing, and the first part decides between them. */
function meanOtherThings(a: ParameterDefault | undefined, b: ParameterDefault | undefined): boolean {
  return a !== undefined && b !== undefined && isTag(a) && isTag(b) && a.caller?.tag !== b.caller?.tag;
}

export function isSameType(compiler: Compiler, a: Type | undefined, b: Type | undefined): boolean {
  if (!a || !b) return false;
  const isAny = (type: Type): boolean => compiler.shapeOf(type).kind === "any";
  return a === b || (!isAny(a) && !isAny(b) && compiler.isAssignable(a, b) && compiler.isAssignable(b, a));
}

import type ts from "typescript";
import { closure, compareText, memoize } from "../base";
import { type Signature, type Type, declaredKey, isClass, propertyType, spanOf } from "../compiler";
import type { ProgramFacts } from "../program";
import { Ancestry } from "./ancestry";
import { displayName, holderOf, roleOf } from "./declarations";
import { type ParameterDefault, isTag, isValue, statesNothing, tagText } from "./parameter-default";
import type { ParameterRules } from "./parameter-rules";
import type { Positions } from "./positions";

type Inherited = Pick<ParameterDefault, "origin" | "caller" | "ordinary">;

/** Gives a parameter that states nothing the tags of what its function implements, overrides or is checked against. */
export class Inheritance {
  private readonly ancestry: Ancestry;

  constructor(
    private readonly facts: ProgramFacts,
    private readonly rules: ParameterRules,
    private readonly positionsOf: (signature: Signature) => Positions,
  ) {
    this.ancestry = new Ancestry(facts);
  }

  /** A parameter with what it inherits from some tags, if it states nothing itself. */
  apply(parameter: ParameterDefault, tags: () => ParameterDefault[]): ParameterDefault {
    const inherited = statesNothing(parameter) ? this.agreed(tags()) : undefined;
    if (!inherited) return parameter;
    const { caller, ordinary } = inherited;
    // A method may declare a narrower type than the one that it implements.
    const fits = !isValue(ordinary) || !parameter.node.type || this.rules.accepts(parameter.node, ordinary.value);
    return fits || caller ? { ...parameter, ...inherited } : parameter;
  }

  private agreed(tags: ParameterDefault[]): Inherited | undefined {
    const { syntax } = this.facts.compiler;
    const offered = tags.sort((a, b) => compareText(tagText(a), tagText(b)));
    const [first] = offered;
    if (!first) return undefined;
    const isSame = (other: ParameterDefault): boolean =>
      tagText(other) === tagText(first) && other.caller?.subject === first.caller?.subject;
    if (offered.every(isSame)) {
      const { origin, caller, ordinary } = first;
      // The other function's initializer does not run for this one.
      return { origin, caller, ordinary: isValue(ordinary) ? { ...ordinary, source: "tag", backed: false } : ordinary };
    }
    const members = offered.map((one) => ({
      callee: displayName(syntax, one.origin.parent),
      at: spanOf(one.origin),
      passes: passedText(one),
    }));
    return { origin: first.origin, ordinary: { kind: "disagreement", among: "supertypes", lost: true, members } };
  }

  /** The tags that a function's ancestors offer it at a position, whether or not it states a default of its own. */
  tagsAbove(signature: ts.SignatureDeclaration, position: number): ParameterDefault[] {
    return this.ancestry.of(signature).flatMap((parent) => this.offeredBy(parent, position));
  }

  /**
   * The same for a function that is written elsewhere than the member that holds it, as an inherited method
   * is, or `send` in `{ send } satisfies Port`. It has these tags only where it is called through that holder.
   */
  tagsAround(holder: Type, name: string, signature: ts.SignatureDeclaration, position: number): ParameterDefault[] {
    return this.typesAround(holder)(name)
      .flatMap((type) => this.ancestry.counterparts(signature, type))
      .flatMap((parent) => this.offeredBy(parent, position));
  }

  /** The tags that fall into a rest parameter, which can inherit none. */
  tagsPast(signature: ts.SignatureDeclaration, position: number): ParameterDefault[] {
    return this.ancestry
      .of(signature)
      .flatMap((parent) =>
        this.positionsOf(parent).parameters.flatMap((_, at) => (at < position ? [] : this.offeredBy(parent, at))),
      );
  }

  private readonly typesAround = memoize((holder: Type) =>
    memoize((name: string): Type[] => {
      const { compiler, hierarchy } = this.facts;
      const owners = compiler.declarationsOfType(holder).filter((node) => !node.getSourceFile().isDeclarationFile);
      const heirs = closure(
        hierarchy.heirsDeclaring(holder).filter((heir) => owners.includes(heir)),
        (heir) =>
          // A member's own class has passed its supertypes' tags on already, or has hidden them.
          heir.members.some(
            (member) => compiler.syntax.isMethodDeclaration(member) && declaredKey(compiler, member) === name,
          )
            ? []
            : hierarchy.direct(heir).flatMap((type) => hierarchy.heirsDeclaring(type)),
      );
      const contexts = owners
        .filter(compiler.syntax.isObjectLiteralExpression)
        .flatMap((literal) => compiler.contextualTypeAt(literal) ?? []);
      const supertypes = [...heirs].filter((heir) => !heir.getSourceFile().isDeclarationFile).flatMap(hierarchy.direct);
      return [...contexts, ...supertypes].flatMap((type) => propertyType(compiler, type, name) ?? []);
    }),
  );

  private offeredBy(parent: Signature, position: number): ParameterDefault[] {
    const parameter = this.positionsOf(parent).parameters[position];
    if (!parameter) return [];
    const { caller, ordinary, origin, node } = parameter;
    const isContract = roleOf(this.facts.compiler.syntax, origin.parent) === "contract";
    if (caller || (isTag(parameter) && (isContract || !this.isMethod(origin.parent)))) return [parameter];
    if (!isValue(ordinary)) return ordinary.kind === "disagreement" ? this.tagsAbove(node.parent, position) : [];
    // A concrete method's own default is not inherited, but one that only repeats a contract's does not hide it.
    return this.tagsAbove(node.parent, position).filter((above) => tagText(above) === tagText(parameter));
  }

  private isMethod(signature: ts.SignatureDeclaration): boolean {
    const { syntax } = this.facts.compiler;
    return isClass(syntax, holderOf(syntax, signature).parent);
  }
}

function passedText(parameter: ParameterDefault): string {
  return tagText(parameter).replace(/^@default /, "");
}

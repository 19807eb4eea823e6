import type ts from "typescript";
import { compareText } from "../base";
import { type Signature, isClass, propertyType, spanOf } from "../compiler";
import type { Heir, ProgramFacts } from "../program";
import { Ancestry } from "./ancestry";
import { displayName, holderOf, roleOf } from "./declarations";
import { type ParameterDefault, isTag, isValue, tagText } from "./parameter-default";
import type { Positions } from "./positions";

type Inherited = Pick<ParameterDefault, "origin" | "caller" | "ordinary">;

/** Gives a parameter that states nothing the tags of what its function implements, overrides or is checked against. */
export class Inheritance {
  private readonly ancestry: Ancestry;

  constructor(
    private readonly facts: ProgramFacts,
    private readonly positionsOf: (signature: Signature) => Positions,
  ) {
    this.ancestry = new Ancestry(facts);
  }

  of(signature: ts.SignatureDeclaration, position: number): Inherited | undefined {
    const { syntax } = this.facts.compiler;
    const offered = this.tagsAbove(signature, position).sort((a, b) => compareText(tagText(a), tagText(b)));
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

  /** The same, for a method that a class has from its base, and offers to the interfaces that it names itself. */
  tagsAround(owner: Heir, signature: ts.SignatureDeclaration, name: string, position: number): ParameterDefault[] {
    const { compiler, hierarchy } = this.facts;
    return hierarchy
      .supertypes(owner)
      .flatMap((type) => propertyType(compiler, type, name) ?? [])
      .flatMap((type) => this.ancestry.counterparts(signature, type))
      .flatMap((parent) => this.offeredBy(parent, position));
  }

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

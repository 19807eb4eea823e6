import type ts from "typescript";
import { type Type, declaredKey, isClass, isJavaScript, methodDeclarations } from "../compiler";
import { type Offers, conflicts, isTag, isValue, tagText } from "../defaults";
import { holderOf, roleOf } from "../defaults/declarations";
import type { Exposure } from "../defaults/exposure";
import type { SignatureDefaults } from "../defaults/signature-defaults";
import { type Heir, type ProgramFacts, isStatic } from "../program";
import { describeMismatch } from "./mismatches";
import type { Mismatch } from "./results";
import type { Rivals } from "./rivals";
import type { StandIns } from "./stand-ins";
import type { Supplied } from "./verdict";

/** Finds the mismatches that hold whether or not this program makes the call, since its consumers may. */
export class DeclaredMismatches {
  constructor(
    private readonly facts: ProgramFacts,
    private readonly defaults: SignatureDefaults,
    private readonly rivals: Rivals,
    private readonly standIns: StandIns,
    private readonly offers: Offers,
    private readonly exposure: Exposure,
  ) {}

  find(): Mismatch[] {
    const { compiler, inventories } = this.facts;
    const own = inventories.filter(({ file }) => compiler.originOf(file) === "project");
    const heirs = own.flatMap(({ classes, interfaces }): Heir[] => [...classes, ...interfaces]);
    return [...heirs.flatMap((heir) => this.ofHeir(heir)), ...this.ofContracts(), ...this.ofPublishedMembers()];
  }

  /** A library may hand out a look-alike under a class's type, and its consumers cannot see that. */
  private ofPublishedMembers(): Mismatch[] {
    const { compiler, inventories } = this.facts;
    const { syntax } = compiler;
    const signatures = compiler.emitsDeclarations ? inventories.flatMap(({ signatures }) => signatures) : [];
    return signatures.flatMap((signature) => {
      const member = holderOf(syntax, signature);
      const isMethod =
        isClass(syntax, member.parent) && !isStatic(syntax, member) && !signature.getSourceFile().isDeclarationFile;
      const name = isMethod ? declaredKey(compiler, member) : undefined;
      if (name === undefined) return [];
      const seen = this.supplied(signature).flatMap((supplied) =>
        this.standIns.seenBehind(name, supplied, roleOf(syntax, signature) !== "contract" && !isTag(supplied)),
      );
      return seen.filter(({ choice }) => choice.kind !== "unknown" && this.exposure.isExported(signature));
    });
  }

  /** Overrides and implementations, also those that a class inherits from its base and offers to an interface. */
  private ofHeir(heir: Heir): Mismatch[] {
    const { compiler, hierarchy } = this.facts;
    const { syntax } = compiler;
    if (!heir.heritageClauses && !isJavaScript(heir)) return [];
    const names = this.offers.memberNames();
    const mayInherit = (heir.heritageClauses?.length ?? 0) > 1;
    const constructor = isClass(syntax, heir) ? heir.members.findLast(syntax.isConstructorDeclaration) : undefined;
    const declared: ts.Node[] = [
      ...heir.members,
      ...(constructor?.parameters.filter(({ modifiers }) => modifiers) ?? []),
    ];
    const offered = mayInherit
      ? compiler.propertiesOf(compiler.typeAt(heir)).flatMap(({ entity }) => compiler.declarationsOf(entity))
      : declared;
    const members = new Map(
      offered.filter((member) => !isStatic(syntax, member)).map((member) => [declaredKey(compiler, member), member]),
    );

    return [...members].flatMap(([name, member]) => {
      if (name === undefined || name.startsWith("#") || !names.has(name)) return [];
      const isOwn = declared.includes(member);
      const base = member.parent as Heir;
      const supertypes = hierarchy.supertypes(heir).filter((type) => isOwn || !this.isReachedFrom(base, type));
      const found = new Map<number, Mismatch>();
      for (const signature of supertypes.flatMap((type) => methodDeclarations(compiler, type, name))) {
        if (holderOf(syntax, signature).parent === member.parent) continue;
        for (const supplied of this.supplied(signature)) {
          const mismatch = found.has(supplied.position)
            ? undefined
            : this.ofOverride(member, supplied, isOwn ? undefined : (heir.name ?? heir));
          if (mismatch) found.set(supplied.position, mismatch);
        }
      }
      return [...found.values()];
    });
  }

  /** An inherited member was compared with its own class's supertypes there. */
  private isReachedFrom(base: Heir, type: Type): boolean {
    const { compiler, hierarchy } = this.facts;
    return compiler.declarationsOfType(type).some((declaration) => hierarchy.derives(base, declaration));
  }

  private ofOverride(member: ts.Node, supplied: Supplied, at: ts.Node | undefined): Mismatch | undefined {
    const { syntax } = this.facts.compiler;
    const held = this.rivals.functionIn(member);
    if (!held) return undefined;
    const own = this.defaults.of(held.signature)[supplied.position];
    if (own && own.origin !== own.node && tagText(own) === tagText(supplied)) return undefined;
    const concrete = roleOf(syntax, supplied.origin.parent) !== "contract";
    // An interface that repeats a member has no function of its own, only perhaps another tag.
    const isContract = syntax.isInterfaceDeclaration(member.parent);
    const choice = isContract
      ? this.defaults.ownChoice(held.signature, supplied.position)
      : this.rivals.choiceOf(member, supplied.position);
    if (isContract && (choice.kind !== "constant" || this.repeatsAmongOverloads(member, supplied))) return undefined;
    if (!conflicts(choice, supplied.value, concrete) && !(concrete && choice.kind === "rest")) return undefined;
    return describeMismatch(
      this.facts.compiler,
      concrete ? "override" : "implementation",
      supplied,
      { signature: held.signature, choice, member },
      at,
    );
  }

  private repeatsAmongOverloads(member: ts.Node, { position, value }: Supplied): boolean {
    const { compiler } = this.facts;
    const overloads = methodDeclarations(compiler, compiler.typeAt(member.parent), declaredKey(compiler, member) ?? "");
    return overloads.some((overload) => {
      const choice = this.defaults.ownChoice(overload, position);
      return choice.kind === "constant" && !conflicts(choice, value, false);
    });
  }

  /** Objects that are followed to a tagged interface, which they do not name. */
  private ofContracts(): Mismatch[] {
    const { compiler } = this.facts;
    return this.offers.contracts().flatMap((signature) => {
      const name = declaredKey(compiler, holderOf(compiler.syntax, signature));
      return name === undefined
        ? []
        : this.supplied(signature).flatMap((supplied) => this.standIns.seenBehind(name, supplied, false));
    });
  }

  private supplied(signature: ts.SignatureDeclaration): Supplied[] {
    return this.defaults
      .of(signature)
      .flatMap((parameter) =>
        isValue(parameter.ordinary) && !parameter.caller ? { ...parameter, value: parameter.ordinary.value } : [],
      );
  }
}

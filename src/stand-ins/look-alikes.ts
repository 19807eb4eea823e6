import type ts from "typescript";
import { addTo, groupBy, memoize } from "../base";
import { type Entity, type Type, hasModifier, isClass, nameOf } from "../compiler";
import { type Constant, literalText } from "../constants";
import { type OwnChoice, conflicts } from "../defaults";
import { type ProgramFacts, hasTypeParametersInScope } from "../program";
import type { Rival, Rivals } from "./rivals";

export interface Search {
  /** The member's name, or none for a constructor. */
  name: string | undefined;
  /** The static type through which it is called. */
  type: Type;
  position: number;
  value: Constant;
  concrete: boolean;
  accept(rival: Rival): boolean;
}

/** Marks a property whose type may be any literal. */
const WILDCARD = Symbol("any literal");

/**
 * Searches the rivals that escape for one that a type accepts and that has another default.
 *
 * Thousands of classes may share a method's name, so they are not tried one by one. They are indexed
 * by their properties, of which the type's rarest gives the candidates, and those are grouped by
 * their default, so that all who agree are skipped at once.
 */
export class LookAlikes {
  private readonly grouped = new WeakMap<readonly Rival[], Map<number, Map<string, Rival[]>>>();

  constructor(
    private readonly facts: ProgramFacts,
    private readonly rivals: Rivals,
  ) {}

  find(search: Search): Rival | undefined {
    const { name, type, position, value, concrete } = search;
    const shape = name === undefined ? this.instanceTypeOf(type) : type;
    for (const candidates of this.candidates(name, shape)) {
      for (const group of this.byChoice(candidates, position).values()) {
        const choice = this.rivals.choiceOf((group[0] as Rival).member, position);
        // A constructor that forwards `...args` may hand them to a base with another default.
        if (!conflicts(choice, value, concrete) && !(name === undefined && choice.kind === "rest")) continue;
        const found = this.escaping(group).find((rival) => search.accept(rival) && this.mayStandIn(rival, name, shape));
        if (found) return found;
      }
    }
    return undefined;
  }

  /** Whether any member of a name chooses otherwise. If none does, nothing more has to be asked. */
  anyConflict({ name, position, value, concrete }: Omit<Search, "type" | "accept">): boolean {
    if (name === undefined) return true;
    return this.choices(name)(position).some((choice) => conflicts(choice, value, concrete));
  }

  private readonly choices = memoize((name: string) =>
    memoize((position: number): OwnChoice[] => {
      const distinct = new Map(
        this.rivals.membersNamed(name).map((member) => [this.rivals.choiceKey(member, position), member]),
      );
      return [...distinct.values()].map((member) => this.rivals.choiceOf(member, position));
    }),
  );

  private mayStandIn(rival: Rival, name: string | undefined, target: Type): boolean {
    const { compiler } = this.facts;
    const source = this.shapeType(rival, name);
    if (this.mayFitAnything(rival) || compiler.isAssignable(source, target)) return true;
    const declarations = compiler.declarationsOfType(target);
    const isPlain = declarations.length > 0 && ![rival.owner, ...declarations].some(hasTypeParametersInScope);
    if (isPlain) return false;
    // Type parameters make the checker say no where some type argument would fit, so only what is fixed is compared.
    return compiler.propertiesOf(target).every(({ name: key, optional, entity }) => {
      const own = compiler.propertyOf(source, key);
      if (!own) return optional;
      const [wanted, offered] = [this.identityOf(entity), this.identityOf(own)];
      if (offered === WILDCARD || wanted === WILDCARD || wanted === offered) return true;
      return wanted === undefined && typeof offered === "string";
    });
  }

  private candidates(name: string | undefined, target: Type): (readonly Rival[])[] {
    const { compiler } = this.facts;
    const { all, unbounded, withProperty, withIdentity } = this.index(name);
    let rarest: (readonly Rival[])[] = [all];
    const size = (lists: (readonly Rival[])[]): number => lists.reduce((sum, list) => sum + list.length, 0);
    for (const { name: key, optional, entity } of compiler.propertiesOf(target)) {
      if (size(rarest) <= 1) break;
      if (optional) continue;
      const identity = this.identityOf(entity);
      const lists =
        identity === undefined || identity === WILDCARD
          ? [withProperty.get(key) ?? []]
          : ([identity, WILDCARD] as const).map((wanted) => withIdentity(key).get(wanted) ?? []);
      if (size(lists) < size(rarest)) rarest = lists;
    }
    return [...rarest, unbounded];
  }

  private readonly index = memoize((name: string | undefined) => {
    const { compiler } = this.facts;
    const unbounded = this.rivals.named(name).filter((rival) => this.mayFitAnything(rival));
    const all = this.rivals.named(name).filter((rival) => !this.mayFitAnything(rival));
    const withProperty = new Map<string, Rival[]>();
    for (const rival of all) {
      for (const property of compiler.propertiesOf(this.shapeType(rival, name)))
        addTo(withProperty, property.name, rival);
    }
    const withIdentity = memoize((key: string) =>
      groupBy(withProperty.get(key) ?? [], (rival) => {
        const property = compiler.propertyOf(this.shapeType(rival, name), key);
        return property && this.identityOf(property);
      }),
    );
    return { all, unbounded, withProperty, withIdentity };
  });

  /** Following an object is the dearest test, so it is kept for those that fit the index and disagree. */
  private readonly escaping = memoize((rivals: readonly Rival[]) => rivals.filter((rival) => rival.flow().escapes));

  private byChoice(rivals: readonly Rival[], position: number): Map<string, Rival[]> {
    let byPosition = this.grouped.get(rivals);
    if (!byPosition) this.grouped.set(rivals, (byPosition = new Map<number, Map<string, Rival[]>>()));
    let groups = byPosition.get(position);
    groups ??= groupBy(rivals, ({ member }) => this.rivals.choiceKey(member, position));
    byPosition.set(position, groups);
    return groups;
  }

  /** What only the same property can match: a private member's declaration, or a literal type's value. */
  private identityOf(property: Entity): ts.Node | string | typeof WILDCARD | undefined {
    const { compiler } = this.facts;
    const { syntax } = compiler;
    const [declaration] = compiler.declarationsOf(property);
    const name = declaration && nameOf(declaration);
    const isPrivate =
      name && (syntax.isPrivateIdentifier(name) || hasModifier(declaration, syntax.SyntaxKind.PrivateKeyword));
    if (isPrivate) return declaration;
    const shape = compiler.shapeOf(compiler.typeOf(property));
    if (shape.kind === "literal") return literalText(shape.value);
    // An object literal's `kind: "a"` is widened to `string`, but is accepted as "a" where it is written.
    const isWidened = declaration !== undefined && syntax.isPropertyAssignment(declaration);
    return isWidened || ["any", "never", "generic", "intersection"].includes(shape.kind) ? WILDCARD : undefined;
  }

  /** A class whose base is not known has that base's members too, and unchecked code gives any object any type. */
  private mayFitAnything({ owner }: Rival): boolean {
    const { compiler, definitions, unchecked } = this.facts;
    if (!owner.getSourceFile().isDeclarationFile && unchecked.mayHandle(owner.getSourceFile())) return true;
    return (
      isClass(compiler.syntax, owner) && !owner.getSourceFile().isDeclarationFile && definitions.lineages.of(owner).open
    );
  }

  /** Classes are compared by their instances. */
  private shapeType(rival: Rival, name: string | undefined): Type {
    return name === undefined ? this.facts.compiler.typeAt(rival.owner) : rival.type();
  }

  private instanceTypeOf(constructor: Type): Type {
    const { compiler } = this.facts;
    const declaration = compiler.declarationsOfType(constructor).find((node) => isClass(compiler.syntax, node));
    const prototype = compiler.propertyOf(constructor, "prototype");
    if (declaration) return compiler.typeAt(declaration);
    return prototype ? compiler.typeOf(prototype) : constructor;
  }
}

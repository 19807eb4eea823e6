import type ts from "typescript";
import { compareText, memoize } from "../../base";
import type { Binder } from "../../binding";
import {
  type CallKind,
  type Compiler,
  type Entity,
  type Signature,
  type Type,
  alternativesOf,
  isClass,
  keyText,
  nameOf,
  parametersOf,
} from "../../compiler";
import { Evaluator, type Primitive, literalText, parseExpression } from "../../constants";
import type { Root } from "./roots";

/**
 * All that one path from an entry leads to. There may be several things: a class and its namespace,
 * the members of a union, or what each overload returns.
 */
export interface Place {
  entities: Entity[];
  types: Type[];
  globals?: Root["globals"];
  /** An expression that reads it, and a scope in which that expression holds. */
  reference?: { text: string; scope: ts.Node };
  isInherited?: boolean;
}

export interface Overload {
  kind: CallKind;
  declaration: ts.SignatureDeclaration;
  signature: Signature;
  /** The signatures among which a call chooses, in order, this one included. */
  siblings: readonly Signature[];
}

/** Generic types can unfold for ever. */
export const LONGEST_PATH = 16;

/**
 * A package as its users reach it: places, joined by steps that mention no file. Naming a declaration,
 * finding it again and comparing two releases all take these same steps. docs/formats.md lists them.
 */
export class Surface {
  readonly compiler: Compiler;
  private readonly evaluator: Evaluator;
  private readonly own: ReadonlySet<ts.SourceFile>;
  private identities = 0;

  constructor(
    readonly binder: Binder,
    readonly files: ReadonlyMap<string, ts.SourceFile>,
    readonly roots: ReadonlyMap<string, Root>,
  ) {
    this.compiler = binder.compiler;
    this.evaluator = new Evaluator(binder.compiler, binder.facts.definitions);
    this.own = new Set(files.values());
  }

  /** The place where these entries start, taken together. */
  enter(...entries: string[]): Place {
    const { compiler } = this;
    const { syntax } = compiler;
    const roots = entries.flatMap((entry) => this.roots.get(entry) ?? []);
    const entities = roots
      .flatMap(({ modules }) => modules)
      .flatMap((module) => {
        const body = syntax.isSourceFile(module) ? module : module.body;
        const statements = (body as ts.ModuleBlock | undefined)?.statements ?? [];
        const assigned = [...statements].filter(syntax.isExportAssignment).find((node) => node.isExportEquals);
        return compiler.entityAt(assigned?.expression ?? nameOf(module) ?? module) ?? [];
      });
    const globals = roots.flatMap((root) => root.globals);
    return { entities, types: [], globals, reference: this.referenceTo(entities) };
  }

  follow(start: Place, path: readonly string[]): Place | undefined {
    return path.reduce<Place | undefined>((place, step) => place && this.stepsFrom(place).get(step), start);
  }

  /** Equal for places with the same declarations, however their type parameters are filled in. */
  keyOf({ entities, types, globals = [], reference }: Place): string {
    const declared = [...entities, ...globals.map(({ entity }) => entity)].flatMap((entity): readonly object[] => {
      const declarations = this.compiler.declarationsOf(entity);
      return declarations.length > 0 ? declarations : [this.compiler.typeOf(entity)];
    });
    // Two elements of a constant tuple may have one type.
    const element = entities.length === 0 && reference ? [this.identity(reference.scope), reference.text] : [];
    return [globals.length, ...declared.map(this.identity), "/", ...types.map(this.identity), ...element].join();
  }

  /** Sorted, so that a walk does not depend on the order of declarations. */
  stepsFrom(place: Place): Map<string, Place> {
    const { compiler } = this;
    const { syntax } = compiler;
    const steps = new Map<string, Place>();
    const add = (step: string, to: { entity?: Entity; type?: Type | undefined }, isInherited = false): void => {
      if (!to.entity && !to.type) return;
      const next = steps.get(step) ?? { entities: [], types: [], isInherited };
      if (to.entity && !next.entities.includes(to.entity)) next.entities.push(to.entity);
      if (to.type && !next.types.includes(to.type)) next.types.push(to.type);
      steps.set(step, next);
    };
    for (const { name, entity } of place.globals ?? []) add(`.${name}`, { entity });
    for (const entity of place.entities) {
      const declarations = compiler.declarationsOf(entity);
      if (declarations.some((node) => syntax.isSourceFile(node) || syntax.isModuleDeclaration(node))) {
        const exported = compiler.exportsOf(entity).filter((one) => one.name !== "prototype" && this.isOwn(one.entity));
        for (const { name, entity } of exported) add(`.${name}`, { entity });
      }
      for (const node of declarations) {
        const isAlias = node.kind === syntax.SyntaxKind.TypeAliasDeclaration;
        if (isAlias) add("#", { type: compiler.typeAt((node as ts.TypeAliasDeclaration).type) });
        else if (isClass(syntax, node) || syntax.isInterfaceDeclaration(node))
          add("#", { type: compiler.typeAt(node) });
      }
    }
    for (const type of this.typesAt(place)) {
      const shape = compiler.shapeOf(type);
      if (shape.kind === "array") add("[]", { type: shape.element });
      if (shape.kind === "tuple") shape.elements.forEach((type, index) => add(`.${index}`, { type }));
      if (shape.kind !== "object" && shape.kind !== "intersection") continue;
      for (const part of shape.kind === "intersection" ? shape.parts : [type]) {
        compiler.typeArgumentsOf(part).forEach((type, index) => add(`<${index}>`, { type }));
      }
      const declared = this.declaredForm(type);
      for (const { step, entity, isInherited } of this.membersOf(declared)) add(step, { entity }, isInherited);
      add("[]", { type: compiler.indexTypeOf(declared, "string") ?? compiler.indexTypeOf(declared, "number") });
    }
    for (const { kind, declaration } of this.overloadsAt(place)) {
      const prefix = kind === "construct" ? "new" : "";
      if (declaration.type) add(`${prefix}()`, { type: compiler.typeAt(declaration.type) });
      parametersOf(syntax, declaration).forEach(({ type }, position) => {
        if (type) add(`${prefix}(${position})`, { type: compiler.typeAt(type) });
      });
    }
    const { reference } = place;
    for (const [step, next] of steps) {
      if (!step.startsWith(".")) continue;
      const member = reference && { ...reference, text: `${reference.text}[${literalText(step.slice(1))}]` };
      next.reference = this.referenceTo(next.entities) ?? member;
    }
    return new Map([...steps].sort(([a], [b]) => compareText(a, b)));
  }

  /** The package's own signatures through which a place can be called or constructed. */
  overloadsAt(place: Place): Overload[] {
    const overloads = this.typesAt(place).flatMap((type) => this.overloadsOf(this.declaredForm(type)));
    return [...new Map(overloads.map((overload) => [overload.declaration, overload])).values()];
  }

  /** What a default that reads this place would fold to, and the node that defines that value. */
  constantAt(place: Place): { value: Primitive; definition: ts.Node } | undefined {
    const { compiler } = this;
    const isCallableOrObject = (type: Type): boolean => compiler.shapeOf(type).kind === "object";
    if (!place.reference || this.typesAt(place).some(isCallableOrObject)) return undefined;
    const expression = parseExpression(compiler, place.reference.text);
    const result =
      typeof expression === "object" ? this.evaluator.evaluate(expression, place.reference.scope) : undefined;
    // The constant itself is read last, after those that it is made of.
    const [definition, value] = (result?.kind === "constant" && [...result.constants].at(-1)) || [];
    return definition && value !== undefined ? { value, definition } : undefined;
  }

  private typesAt({ entities, types }: Place): Type[] {
    const { compiler } = this;
    return [...entities.map((entity) => compiler.typeOf(entity)), ...types].flatMap((type) =>
      alternativesOf(compiler, type),
    );
  }

  /** `Box<T>` for `Box<string>`: it has the same declarations, and a large package has thousands of instances. */
  private readonly declaredForm = memoize((type: Type): Type => {
    const { compiler } = this;
    const { syntax } = compiler;
    const generic = compiler
      .declarationsOfType(type)
      .find((node) => isClass(syntax, node) || syntax.isInterfaceDeclaration(node));
    return generic && compiler.typeArgumentsOf(type).length > 0 ? compiler.typeAt(generic) : type;
  });

  private readonly membersOf = memoize((type: Type): { step: string; entity: Entity; isInherited: boolean }[] => {
    const { compiler } = this;
    const owners = compiler.declarationsOfType(type);
    return compiler
      .propertiesOf(type)
      .filter(({ name, entity }) => name !== "prototype" && !name.startsWith("__#") && this.isOwn(entity))
      .map(({ name, entity }) => ({
        // The checker numbers symbol keys in the order that it meets them.
        step: `.${name.replace(/^__@(.*)@\d+$/, "[$1]")}`,
        entity,
        isInherited: !compiler.declarationsOf(entity).some(({ parent }) => owners.includes(parent)),
      }));
  });

  private readonly overloadsOf = memoize((type: Type): Overload[] =>
    (["call", "construct"] as const).flatMap((kind) => {
      const siblings = this.compiler.signaturesOf(type, kind);
      return siblings.flatMap((signature) => {
        const { declaration } = signature;
        return declaration && this.own.has(declaration.getSourceFile())
          ? { kind, declaration, signature, siblings }
          : [];
      });
    }),
  );

  /** A mapped type's property may have no declaration. */
  private isOwn(entity: Entity): boolean {
    const declarations = this.compiler.declarationsOf(entity);
    return declarations.length === 0 || declarations.some((node) => this.own.has(node.getSourceFile()));
  }

  private referenceTo(entities: readonly Entity[]): Place["reference"] {
    const { syntax } = this.compiler;
    const scope = entities
      .flatMap((entity) => this.compiler.declarationsOf(entity))
      .find((node) => syntax.isVariableDeclaration(node) || isClass(syntax, node) || syntax.isEnumDeclaration(node));
    const text = scope && keyText(syntax, nameOf(scope));
    return scope && text ? { text, scope } : undefined;
  }

  private readonly identity = memoize<object, number>(() => this.identities++);
}

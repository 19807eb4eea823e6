import type ts from "typescript";
import { compareText, lazy, memoize } from "../../base";
import type { Binder } from "../../binding";
import { type Compiler, type Entity, type Type, isClass, keyText, nameOf, parametersOf } from "../../compiler";
import { Evaluator, type Primitive, literalText, parseExpression } from "../../constants";
import type { Overload, Place, Run } from "./place";
import { type Module, type Root, entityOfModule } from "./roots";
import { TypeContents } from "./type-contents";

/** A generic type can unfold for ever. A walk follows it for this many steps, and through its own members once. */
const LONGEST_RUN = 10;

/**
 * A package as its users reach it: places, joined by steps that mention no file. Naming a declaration,
 * finding it again and comparing two releases all take these same steps. docs/formats.md lists them.
 */
export class Surface {
  readonly compiler: Compiler;
  private readonly evaluator: Evaluator;
  private readonly contents: TypeContents;

  /** `offered` holds the package's own `files`, and those of its dependencies that count as part of it. */
  constructor(
    readonly binder: Binder,
    readonly files: ReadonlyMap<string, ts.SourceFile>,
    readonly roots: ReadonlyMap<string, Root>,
    readonly offered: ReadonlySet<ts.SourceFile> = new Set(files.values()),
  ) {
    this.compiler = binder.compiler;
    this.evaluator = new Evaluator(binder.compiler, binder.facts.definitions);
    this.contents = new TypeContents(binder.compiler, offered);
  }

  /** Where an entry starts: for each side of a subpath, and for any other entry under the one key `""`. */
  readonly startsOf = memoize((entry: string): ReadonlyMap<string, Place> => {
    const root = this.roots.get(entry);
    if (root?.sides) return new Map([...root.sides].map(([side, file]) => [side, this.startOfFile(file)]));
    return new Map(root ? [["", this.enter(root.modules, root.globals)]] : []);
  });

  readonly everyFile = lazy(() => this.enter([...this.files.values()]));

  /** The place where these modules start, taken together. */
  enter(modules: readonly Module[], globals: Place["globals"] = []): Place {
    const entities = modules.flatMap((module) => entityOfModule(this.compiler, module) ?? []);
    return { entities, types: [], globals, reference: this.referenceTo(entities) };
  }

  follow(start: Place, path: readonly string[]): Place | undefined {
    return path.reduce<Place | undefined>((place, step) => place && this.followed(place).get(step), start);
  }

  /** What a place is made of: declarations, however their type parameters are filled in, and types that have contents. */
  partsOf({ entities, types, globals = [], reference }: Place): object[] {
    const { compiler, contents } = this;
    const declared = entities.flatMap((entity): readonly object[] => {
      const declarations = compiler.declarationsOf(entity);
      return declarations.length > 0 ? declarations : contents.holdersOf(compiler.typeOf(entity));
    });
    // Two elements of a constant tuple may have one type.
    const isElement = entities.length === 0 && reference && types.some((type) => contents.mayBeConstant(type));
    return [
      ...declared,
      ...types.flatMap(contents.holdersOf),
      ...(isElement ? [reference] : []),
      ...(globals.length > 0 ? [globals] : []),
    ];
  }

  /** The types whose members and signatures a place has. Thousands of places may share them. */
  formsAt(place: Place): Type[] {
    return [...new Set(this.holdersAt(place).map(this.contents.declaredForm))];
  }

  /** Sorted, so that a walk does not depend on the order of declarations. Without `withForms`, those of `formsAt` are left out. */
  stepsFrom(place: Place, withForms = true): Map<string, Place> {
    const { compiler, contents } = this;
    const { syntax } = compiler;
    const steps = new Map<string, Place>();
    const add = (step: string, to: { entity?: Entity; type?: Type }, run?: Run, isInherited = false): void => {
      if (!to.entity && !to.type) return;
      const next = steps.get(step) ?? { entities: [], types: [], isInherited, run };
      if (to.entity) next.entities.push(to.entity);
      if (to.type) next.types.push(to.type);
      if (run && next.run && run.length < next.run.length) next.run = run;
      steps.set(step, next);
    };
    const addWritten = (step: string, node: ts.Node): void => add(step, { type: compiler.typeAt(node) }, runFrom(node));
    const addDeclared = (step: string, entity: Entity, otherwise?: Run, isInherited = false): void => {
      const [declaration] = compiler.declarationsOf(entity);
      add(step, { entity }, declaration ? runFrom(declaration) : otherwise, isInherited);
    };
    const further = (through: readonly ts.Node[] = []): Run | undefined =>
      place.run && { ...place.run, length: place.run.length + 1, unfolded: [...place.run.unfolded, ...through] };

    for (const { name, entity } of place.globals ?? []) addDeclared(`.${name}`, entity);
    for (const entity of place.entities) {
      for (const { name, entity: exported } of contents.exportsOf(entity)) addDeclared(`.${name}`, exported);
      for (const node of compiler.declarationsOf(entity)) {
        if (syntax.isTypeAliasDeclaration(node)) addWritten("#", node.type);
        else if (isClass(syntax, node) || syntax.isInterfaceDeclaration(node)) addWritten("#", node);
      }
    }
    for (const type of this.holdersAt(place))
      for (const { step, type: inner } of contents.argumentsOf(type)) add(step, { type: inner }, further());
    for (const form of withForms ? this.formsAt(place) : []) {
      const run = further(contents.ownDeclarationsOf(form));
      for (const { step, entity, isInherited } of contents.membersOf(form)) addDeclared(step, entity, run, isInherited);
      add("[]", { type: contents.indexedBy(form) }, run);
    }
    for (const { kind, declaration } of withForms ? this.overloadsAt(place) : []) {
      const prefix = kind === "construct" ? "new" : "";
      if (declaration.type) addWritten(`${prefix}()`, declaration.type);
      parametersOf(syntax, declaration).forEach(({ type }, position) => {
        if (type) addWritten(`${prefix}(${position})`, type);
      });
    }
    const { reference } = place;
    for (const [step, next] of steps) {
      if (next.entities.length > 1) next.entities = [...new Set(next.entities)];
      if (next.types.length > 1) next.types = [...new Set(next.types)];
      if (!step.startsWith(".")) continue;
      const member = reference && { ...reference, text: `${reference.text}[${literalText(step.slice(1))}]` };
      next.reference = this.referenceTo(next.entities) ?? member;
    }
    return new Map([...steps].sort(([a], [b]) => compareText(a, b)));
  }

  /** Whether a walk should go no further, because a generic type has led back to itself. */
  isEndless({ run }: Place): boolean {
    if (!run) return false;
    return run.length > LONGEST_RUN || new Set(run.unfolded).size < run.unfolded.length;
  }

  /** The offered signatures through which a place can be called or constructed. */
  overloadsAt(place: Place): Overload[] {
    const overloads = this.formsAt(place).flatMap(this.contents.overloadsOf);
    return [...new Map(overloads.map((overload) => [overload.declaration, overload])).values()];
  }

  /** What a default that reads this place would fold to, and the node that defines that value. */
  constantAt(place: Place): { value: Primitive; definition: ts.Node } | undefined {
    const { compiler, contents } = this;
    const { reference } = place;
    if (!reference || this.holdersAt(place).length > 0) return undefined;
    // A declaration file shows a constant's value as its type.
    const isPublished = reference.scope.getSourceFile().isDeclarationFile;
    const isEnum = compiler.syntax.isEnumDeclaration(reference.scope);
    if (isPublished && !isEnum && !this.typesAt(place).some((type) => contents.mayBeConstant(type))) return undefined;
    const expression = parseExpression(compiler, reference.text);
    const result = typeof expression === "object" ? this.evaluator.evaluate(expression, reference.scope) : undefined;
    // The constant itself is read last, after those that it is made of.
    const [definition, value] = (result?.kind === "constant" && [...result.constants].at(-1)) || [];
    return definition && value !== undefined ? { value, definition } : undefined;
  }

  /** A constant's value, or the one value that a place's type allows though a default may no longer read it. */
  valueTextAt(place: Place): string | undefined {
    const constant = this.constantAt(place);
    if (constant) return literalText(constant.value);
    const [shape, ...others] = [...new Set(this.typesAt(place))].map((type) => this.compiler.shapeOf(type));
    return shape?.kind === "literal" && others.length === 0 ? literalText(shape.value) : undefined;
  }

  private readonly startOfFile = memoize((file: ts.SourceFile) => this.enter([file]));

  private readonly followed = memoize((place: Place) => this.stepsFrom(place));

  private typesAt({ entities, types }: Place): Type[] {
    return [...entities.map((entity) => this.compiler.typeOf(entity)), ...types];
  }

  private holdersAt(place: Place): Type[] {
    return this.typesAt(place).flatMap(this.contents.holdersOf);
  }

  private referenceTo(entities: readonly Entity[]): Place["reference"] {
    const { syntax } = this.compiler;
    const scope = entities
      .flatMap((entity) => this.compiler.declarationsOf(entity))
      .find((node) => syntax.isVariableDeclaration(node) || isClass(syntax, node) || syntax.isEnumDeclaration(node));
    const text = scope && keyText(syntax, nameOf(scope));
    return scope && text ? { text, scope } : undefined;
  }
}

export function runFrom(origin: ts.Node): Run {
  return { origin, length: 0, unfolded: [] };
}

import type ts from "typescript";
import { lazy, memoize } from "../base";
import {
  type CallKind,
  type Entity,
  type Signature,
  type Type,
  alternativesOf,
  inDeclaredOrder,
  isClass,
  keyText,
  nameOf,
  parametersOf,
  propertyTypesByPart,
} from "../compiler";
import { type ProgramFacts, type TypeReach, hasTypeParametersInScope, isPrimitiveType } from "../program";
import { Carriers } from "./carriers";
import { SharedMembers } from "./shared-members";

/** A function's own signature, and the one that it is called through after a conversion. */
export interface SignaturePair {
  from: Signature;
  /** Absent where the new type says nothing of parameters, as `any` and `Function` do. */
  to: Signature | undefined;
  /** The type that has `to`. */
  type: Type;
  /** The member's name, if the function is one. */
  name?: string;
  /** Pairs with the same group are for the members of one union or intersection, of which one is enough to keep a tag. */
  group?: object;
}

/** Generic types can unfold for ever. */
const DEEPEST = 6;

/** One of these is enough to see what a built-in container holds, as in `class Logs extends Map<string, Log>`. */
const SHOWS_CONTENTS = /^(forEach|get|deref|then|next|__@(async)?iterator\b.*)$/i;

/** Walks two types in step, and pairs each function inside the first with what it becomes in the second. */
export class SignaturePairs {
  constructor(
    private readonly facts: ProgramFacts,
    private readonly reach: TypeReach,
  ) {}

  readonly between = memoize((source: Type) =>
    memoize((target: Type): SignaturePair[] => {
      const pairs: SignaturePair[] = [];
      this.walk(source, target, { pairs, seen: memoize(() => new Set()), depth: 0 });
      return pairs;
    }),
  );

  /** The members of a type that a function, or an object that holds one, can be converted to. */
  readonly takersIn = memoize((target: Type): readonly Type[] => {
    const { compiler } = this.facts;
    return alternativesOf(compiler, target).filter(
      (type) => this.isObject(type) || compiler.shapeOf(type).kind === "any",
    );
  });

  private walk(source: Type, target: Type, outer: Walk): void {
    const { compiler } = this.facts;
    if (source === target || outer.depth > DEEPEST) return;
    if (!this.carriers().mayCarry(source) && !this.carriers().mayCarry(target)) return;
    const seen = outer.seen(source);
    if (seen.size === seen.add(target).size) return;
    const sources = alternativesOf(compiler, source).filter((type) => this.isObject(type));
    const objects = sources.length > 0 ? this.takersIn(target) : [];
    if (objects.length === 0) return;
    for (const from of inDeclaredOrder(
      compiler,
      sources.filter((type) => !objects.includes(type)),
    )) {
      const fitting =
        objects.length > 1 ? inDeclaredOrder(compiler, compiler.acceptersOf(compiler.widened(from), objects)) : objects;
      const walk = { ...outer, depth: outer.depth + 1, group: fitting.length > 1 ? fitting : outer.group };
      for (const to of fitting) this.compare(from, to, walk);
    }
  }

  private compare(source: Type, target: Type, walk: Walk): void {
    const { compiler } = this.facts;
    const [own, wanted] = [compiler.typeArgumentsOf(source), compiler.typeArgumentsOf(target)];
    const [declaration] = compiler.declarationsOfType(source);
    const [other] = compiler.declarationsOfType(target);
    const isNamed = (node: ts.Node | undefined): boolean =>
      node !== undefined && (isClass(compiler.syntax, node) || compiler.syntax.isInterfaceDeclaration(node));
    const isList = (type: Type): boolean => /^(array|tuple)$/.test(compiler.shapeOf(type).kind);
    if (isList(source) && !(compiler.shapeOf(source).kind === "tuple" && compiler.shapeOf(target).kind === "tuple")) {
      const [element, taken] = [
        compiler.indexTypeOf(source, "number"),
        compiler.indexTypeOf(target, "number") ?? wanted[0],
      ];
      if (element && taken) this.walk(element, taken, walk);
    } else if (
      isList(source) ||
      (isNamed(declaration) && (declaration === other || (this.isBuiltin(declaration) && this.isBuiltin(other))))
    ) {
      // `Promise<A>` as `Promise<B>`, or a `Map` as a `ReadonlyMap`. Only the type arguments can differ.
      own.forEach((from, index) => {
        const to = wanted[index];
        if (to && from !== to && this.isObject(from, to)) this.walk(...this.inOrder(from, to), walk);
      });
    } else {
      for (const kind of ["call", "construct"] as const) this.compareSignatures(source, target, kind, walk);
      if (compiler.shapeOf(target).kind !== "any") this.compareMembers(source, target, walk);
    }
  }

  private compareSignatures(source: Type, target: Type, kind: CallKind, walk: Walk): void {
    const { compiler } = this.facts;
    const { pairs, name, group } = walk;
    const own = compiler.signaturesOf(source, kind);
    if (own.length === 0) return;
    const wanted = compiler.signaturesOf(target, kind);

    const isUntyped = compiler.shapeOf(target).kind === "any" || (wanted.length === 0 && this.isFunctionType(target));
    if (isUntyped) pairs.push(...own.map((from) => ({ from, to: undefined, type: target, name, group })));
    wanted.forEach((to, index) => {
      const from = own.length === wanted.length ? own[index] : (own.find((one) => this.takes(one, to)) ?? own.at(-1));
      if (!from) return;
      pairs.push({ from, to, type: target, name, group });
      const inner = { ...walk, name: undefined };
      const results = [from, to].map(({ declaration }) => declaration?.type);
      if (!results.some((type) => type && isPrimitiveType(compiler.syntax, type)))
        this.walk(from.returnType(), to.returnType(), inner);
      // An argument goes the other way: from whoever calls the new type, into the function.
      (from.declaration ? parametersOf(compiler.syntax, from.declaration) : []).forEach(({ type }, position) => {
        const mayHoldOne = type && !isPrimitiveType(compiler.syntax, type);
        const [given, taken] = mayHoldOne ? [to.parameterType(position), from.parameterType(position)] : [];
        if (given && taken && compiler.shapeOf(taken).kind !== "any") this.walk(given, taken, inner);
      });
    });
  }

  private compareMembers(source: Type, target: Type, walk: Walk): void {
    const { compiler } = this.facts;
    const shape = compiler.shapeOf(target);
    if (shape.kind === "intersection") {
      // Its parts describe one object, so a tag arrives if any of them has it.
      for (const part of shape.parts) this.compareMembers(source, part, { ...walk, group: shape.parts });
      return;
    }
    const isGeneric = [source, target].some((type) => compiler.typeArgumentsOf(type).length > 0);
    const mayMatter = (entity: Entity, name: string): boolean => {
      const declarations = compiler.declarationsOf(entity);
      const mayCarry = (node: ts.Node): boolean =>
        this.isBuiltin(node)
          ? SHOWS_CONTENTS.test(name)
          : isGeneric ||
            hasTypeParametersInScope(node.parent) ||
            node.getSourceFile().isDeclarationFile ||
            this.reach.covers(node);
      return declarations.length === 0 || declarations.some(mayCarry);
    };
    for (const { name, entity } of compiler.propertiesOf(target)) {
      const own = compiler.propertyOf(source, name);
      if (!own) continue;
      if (own === entity || this.shared().isShared(source, own, target, entity)) {
        if (walk.group) this.keep(compiler.typeOf(own), { ...walk, name });
      } else if (mayMatter(own, name) || mayMatter(entity, name)) {
        const wanted = compiler.typeOf(entity);
        for (const type of this.viewsOf(source, name, wanted) ?? [compiler.typeOf(own)])
          this.walk(type, wanted, { ...walk, name });
      }
    }
    const indexed = compiler.indexTypeOf(target, "string");
    if (!indexed || compiler.shapeOf(indexed).kind === "any") return;
    const values = compiler.indexTypeOf(source, "string");
    if (values) this.walk(values, indexed, walk);
    for (const { name, entity } of compiler.propertiesOf(source)) {
      if (!compiler.propertyOf(target, name)) this.walk(compiler.typeOf(entity), indexed, { ...walk, name });
    }
  }

  /** The views of a member that fit its new type, if several parts of an intersection give one. */
  private viewsOf(source: Type, name: string, wanted: Type): Type[] | undefined {
    const { compiler } = this.facts;
    const all = propertyTypesByPart(compiler, source, name);
    const fitting = all.length > 1 ? all.filter((type) => compiler.isAssignable(type, wanted)) : [];
    return fitting.length > 1 ? fitting : undefined;
  }

  /** Notes that a member stays as it is, for the others of its group. */
  private keep(type: Type, { pairs, name, group }: Walk): void {
    pairs.push(
      ...this.facts.compiler.signaturesOf(type, "call").map((from) => ({ from, to: from, type, name, group })),
    );
  }

  /** A type argument that is only taken in, as in `Listener<T>`, is converted the other way. */
  private inOrder(from: Type, to: Type): [Type, Type] {
    return this.facts.compiler.isAssignable(from, to) ? [from, to] : [to, from];
  }

  /** Whether an overload takes the first argument that calls through another signature give. */
  private takes(overload: Signature, called: Signature): boolean {
    const [given, taken] = [called.parameterType(0), overload.parameterType(0)];
    return given && taken ? this.facts.compiler.isAssignable(given, taken) : given === taken;
  }

  private isObject(...types: Type[]): boolean {
    const { compiler } = this.facts;
    const isOne = (type: Type): boolean => /^(object|intersection|array|tuple)$/.test(compiler.shapeOf(type).kind);
    return types.every((type) => alternativesOf(compiler, type).some(isOne));
  }

  private isBuiltin(node: ts.Node | undefined): boolean {
    return node !== undefined && this.facts.compiler.originOf(node.getSourceFile()) === "builtin";
  }

  private readonly carriers = lazy(() => new Carriers(this.facts.compiler, this.reach));

  private readonly shared = lazy(() => new SharedMembers(this.facts, this.reach));

  private isFunctionType(type: Type): boolean {
    const { compiler } = this.facts;
    return compiler
      .declarationsOfType(type)
      .some(
        (node) =>
          this.isBuiltin(node) && /^(Callable|Newable)?Function$/.test(keyText(compiler.syntax, nameOf(node)) ?? ""),
      );
  }
}

interface Walk extends Pick<SignaturePair, "name" | "group"> {
  pairs: SignaturePair[];
  seen: (source: Type) => Set<Type>;
  depth: number;
}

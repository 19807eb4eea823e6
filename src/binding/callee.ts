import type ts from "typescript";
import {
  type Call,
  type CallKind,
  type Signature,
  type Type,
  accessedKey,
  accessedName,
  alternativesOf,
  isAccess,
  isSignature,
  parametersOf,
  unwrap,
} from "../compiler";
import { asksOfCaller, renumbered, withReceiverFirst } from "../defaults";
import { holderOf, roleOf } from "../defaults/declarations";
import type { SignatureDefaults } from "../defaults/signature-defaults";
import type { ProgramFacts } from "../program";
import type { Dispatch, Target } from "../stand-ins";
import { Intersections, isSameType } from "./intersections";
import type { CallReason } from "./results";
import { StaticTypes } from "./static-types";

/** A callee's static type, or one member of it, before a signature is chosen. */
export interface Callable {
  overloads: readonly Signature[];
  dispatch?: Dispatch;
}

/** Decides which declarations a call goes through, and whether their defaults may be trusted there. */
export class Callees {
  readonly staticTypes: StaticTypes;
  private readonly intersections: Intersections;

  constructor(
    private readonly facts: ProgramFacts,
    private readonly defaults: SignatureDefaults,
  ) {
    this.staticTypes = new StaticTypes(facts, defaults);
    this.intersections = new Intersections(facts, defaults);
  }

  /** Says that `targetsOf` is about to be asked for these. It starts from each callee and each receiver. */
  expect(calls: readonly Call[]): void {
    const { compiler } = this.facts;
    const { syntax } = compiler;
    const callees = calls.map(({ expression }) => expression);
    const receivers = callees.flatMap((callee) => (isAccess(syntax, callee) ? callee.expression : []));
    compiler.expectTypes(callees, "callee");
    compiler.expectTypes(receivers, "receiver");
    compiler.expectEntities([...callees, ...receivers]);
  }

  /** `resolved` is the checker's answer, which names one declaration even where several are possible. */
  targetsOf(call: Call, resolved: ts.SignatureDeclaration): Target[] | CallReason {
    const { compiler } = this.facts;
    const { syntax } = compiler;
    const borrowed = this.borrowedBy(call, resolved);
    if (borrowed) return this.throughCall(borrowed);
    const isConstruction = syntax.isNewExpression(call) || call.expression.kind === syntax.SyntaxKind.SuperKeyword;
    const callables = this.callablesOf(call.expression, isConstruction ? "construct" : "call");
    return this.choose(call.expression, callables, (overloads) => {
      const chosen =
        overloads.length === 1 ? overloads[0] : overloads.find(({ declaration }) => declaration === resolved);
      // What `...args: Parameters<F>` repeats is known only once `F` is inferred.
      const isInferred =
        callables.length === 1 && resolved.typeParameters && resolved.parameters.at(-1)?.dotDotDotToken;
      return isInferred && chosen?.declaration === resolved ? compiler.signatureAt(call) : chosen;
    });
  }

  /** Picks a signature in each member of the callee's type. It is `unproven` where that leaves nothing to bind. */
  choose(
    callee: ts.Expression,
    callables: readonly Callable[],
    pick: (overloads: readonly Signature[]) => Signature | undefined,
  ): Target[] | CallReason {
    const targets: Target[] = [];
    for (const { overloads: all, dispatch } of callables) {
      const chosen = pick(all);
      const twin = chosen && dispatch && this.intersections.taggedTwin(chosen, dispatch);
      const [signature, overloads] = twin
        ? [twin, [twin]]
        : [chosen, this.intersections.rivalsOf(chosen, all, dispatch)];
      if (!signature?.declaration) return overloads.length > 1 ? "overloaded-union" : "unproven";
      const typed = this.typed(signature, signature.declaration, overloads, dispatch);
      const target = this.verified(callee, { ...typed, isProven: true }) ?? typed;
      targets.push(target, ...this.intersected(target));
    }
    const hasTags = (): boolean => targets.some(({ parameters }) => parameters.some(asksOfCaller));
    return targets.length > 0 && (targets.every(({ isProven }) => isProven) || hasTags()) ? targets : "unproven";
  }

  /** A signature as its type alone shows it. */
  private typed(
    signature: Signature,
    declaration: ts.SignatureDeclaration,
    overloads: readonly Signature[],
    dispatch?: Dispatch,
  ): Target {
    const role = roleOf(this.facts.compiler.syntax, declaration);
    const { inheritance, reach } = this.defaults;
    let { parameters } = this.defaults.positionsOf(signature);
    if (dispatch?.name !== undefined && reach.covers(dispatch.expression)) {
      const { type, name } = dispatch;
      parameters = parameters.map(
        (one) => one && inheritance.apply(one, () => inheritance.tagsAround(type, name, declaration, one.position)),
      );
    }
    return { declaration, role, signature, parameters, isProven: false, overloads, dispatch };
  }

  /** The `f` of `f.call(receiver, ...)`. */
  private borrowedBy(call: Call, resolved: ts.SignatureDeclaration): ts.Expression | undefined {
    const { compiler } = this.facts;
    const callee = unwrap(compiler.syntax, call.expression);
    const isCall = isAccess(compiler.syntax, callee) && accessedName(compiler.syntax, callee) === "call";
    return isCall && call.arguments?.length && compiler.originOf(resolved.getSourceFile()) === "builtin"
      ? callee.expression
      : undefined;
  }

  /** The receiver comes first, and as in TypeScript's own check, the last overload counts. */
  private throughCall(callee: ts.Expression): Target[] | CallReason {
    const targets = this.callablesOf(callee, "call").flatMap(({ overloads }) => {
      const signature = overloads.at(-1);
      const target = signature?.declaration && this.typed(signature, signature.declaration, [signature]);
      return target
        ? { ...target, parameters: renumbered([undefined, ...target.parameters]).map(withReceiverFirst) }
        : [];
    });
    return targets.some(({ parameters }) => parameters.some(asksOfCaller)) ? targets : "unproven";
  }

  callablesOf(callee: ts.Expression, kind: CallKind): Callable[] {
    const { compiler } = this.facts;
    const { syntax } = compiler;
    const callable = (type: Type, dispatch?: Dispatch): Callable => ({
      overloads: compiler.signaturesOf(type, kind),
      dispatch,
    });
    if (kind === "construct") {
      return this.staticTypes
        .of(callee, kind)
        .map((type) => callable(type, { expression: callee, type, name: undefined }));
    }
    const access = unwrap(syntax, callee);
    const name = isAccess(syntax, access) ? accessedKey(compiler, access) : undefined;
    if (!isAccess(syntax, access) || name === undefined)
      return this.staticTypes.of(callee).map((type) => callable(type));
    const { expression } = access;
    const receivers = this.staticTypes.of(expression);
    return receivers.flatMap((receiver) => {
      const property = receivers.length > 1 ? compiler.propertyOf(receiver, name) : undefined;
      const types = property ? alternativesOf(compiler, compiler.typeOf(property)) : this.staticTypes.of(callee);
      return types.map((type) => callable(type, { expression, type: receiver, name }));
    });
  }

  /** C#'s tie-break: an overload that needs no default wins over one with the same types that does. */
  losesToExactOverload(
    { declaration, signature, overloads }: Pick<Target, "declaration" | "signature" | "overloads">,
    written: number,
  ): boolean {
    const { syntax } = this.facts.compiler;
    const own = parametersOf(syntax, declaration);
    if (own.length === written && !own.at(-1)?.dotDotDotToken) return false;
    return overloads.some((other) => {
      if (!other.declaration || other.declaration === declaration) return false;
      const parameters = parametersOf(syntax, other.declaration);
      if (parameters.length !== written) return false;
      return parameters.every((parameter, position) => {
        if (parameter.dotDotDotToken) return false;
        // Each overload has its own `T`, so generic types are equal only in their text.
        const isSameText = parameter.type !== undefined && parameter.type.getText() === own[position]?.type?.getText();
        return (
          isSameText ||
          isSameType(this.facts.compiler, other.parameterType(position), signature.parameterType(position))
        );
      });
    });
  }

  /** The checker resolves a call on `A & B` to A's method, but the object may have B's. Past a contract, only a tag can object. */
  private intersected(target: Target): Target[] {
    const { compiler } = this.facts;
    const { dispatch } = target;
    if (!dispatch) return [];
    const own = (target.field ?? holderOf(compiler.syntax, target.declaration)).parent;
    const isMember = target.isProven && target.role === "member";
    const others = isMember
      ? this.memberDeclarations(dispatch)
          .filter(({ parent }) => parent !== own)
          .flatMap((member) => compiler.signaturesOf(compiler.typeAt(member), "call"))
      : this.intersections.dissenters(target.signature, dispatch);
    return others.flatMap((signature) =>
      signature.declaration
        ? {
            ...target,
            signature,
            declaration: signature.declaration,
            parameters: this.defaults.of(signature.declaration),
          }
        : [],
    );
  }

  private verified(callee: ts.Expression, target: Target): Target | undefined {
    const { compiler, definitions } = this.facts;
    const { syntax } = compiler;
    const { declaration, role, dispatch } = target;
    if (role === "contract") return target;
    if (role === "constructor") return dispatch && target;
    if (role === "member") return this.declaresMember(dispatch, holderOf(syntax, declaration)) ? target : undefined;

    const field = this.memberDeclarations(dispatch).find((node) => syntax.isPropertyDeclaration(node));
    if (field) {
      const held = definitions.ofInitialized(field);
      return held && this.isFunction(held.node, declaration) ? { ...target, role: "member", field } : undefined;
    }
    const definition = definitions.of(callee);
    if (definition?.returned && !this.defaults.dependsOnTags(declaration)) return undefined;
    return definition && this.isFunction(definition.node, declaration) ? { ...target, dispatch: undefined } : undefined;
  }

  /** Whether a definition is the function that declares a signature, which may be any of its overloads. */
  private isFunction(definition: ts.Node, declaration: ts.SignatureDeclaration): boolean {
    const { compiler } = this.facts;
    const { syntax } = compiler;
    if (definition === declaration) return true;
    // A declaration file shows a function with properties, or a class expression, as a type literal.
    if (syntax.isTypeLiteralNode(definition)) return declaration.parent === definition && !declaration.name;
    if (!isSignature(syntax, definition) || definition.kind !== declaration.kind) return false;
    const isSibling =
      definition.parent === declaration.parent && definition.name?.getText() === declaration.name?.getText();
    if (syntax.isFunctionDeclaration(definition) && !isSibling && definition.name) {
      const entity = compiler.entityAt(definition.name);
      return entity !== undefined && compiler.declarationsOf(entity).includes(declaration);
    }
    return isSibling && (syntax.isFunctionDeclaration(definition) || syntax.isMethodSignature(definition));
  }

  /** A method's type can be borrowed for any property or variable. Only its own property is that method. */
  private declaresMember(dispatch: Dispatch | undefined, member: ts.Node): boolean {
    return this.memberDeclarations(dispatch).includes(member);
  }

  private memberDeclarations(dispatch: Dispatch | undefined): readonly ts.Node[] {
    const { compiler } = this.facts;
    const property = dispatch?.name === undefined ? undefined : compiler.propertyOf(dispatch.type, dispatch.name);
    return property ? compiler.declarationsOf(property) : [];
  }
}

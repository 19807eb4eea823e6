import type ts from "typescript";
import { type Call, holdsUndefined, parametersOf, skipParentheses, unwrap } from "../compiler";
import {
  type ParameterDefault,
  type SignatureDefaults,
  hasUnbackedMark,
  implementationOf,
  isOptional,
  isTag,
  isValue,
  originOf,
  overloadsOf,
  roleOf,
  statesNothing,
} from "../defaults";
import type { ProgramFacts } from "../program";
import { type LossCause, type LostTag, type Target, lostTag } from "../stand-ins";
import type { Callable } from "./callee";
import type { CallSite } from "./caller-information";
import type { MacroUse } from "./macros/recognition";
import { expandArguments } from "./written-arguments";

/** Finds the tags that a call goes through, and does not deliver. */
export class CallLosses {
  constructor(
    private readonly facts: ProgramFacts,
    private readonly defaults: SignatureDefaults,
    private readonly macrosIn: (file: ts.SourceFile) => readonly MacroUse[],
  ) {}

  at(targets: readonly Target[], site: CallSite): LostTag[] {
    if (!this.defaults.reach.covers(site.call)) return [];
    return targets.flatMap((target) => [
      ...target.parameters.flatMap((parameter) => {
        if (!parameter) return [];
        const argument = site.argumentAt(parameter.position);
        return argument ? this.ofWritten(parameter, argument, site) : this.ofOmitted(target, parameter, site.call);
      }),
      ...this.ofRest(target, site),
    ]);
  }

  /** A spread of unknown length hides which arguments are omitted, unless it hands on parameters that had the tags. */
  behindSpread(targets: readonly Target[], call: Call): LostTag[] {
    const { compiler } = this.facts;
    const written = call.arguments ?? [];
    const index = written.findIndex((one) => compiler.syntax.isSpreadElement(one) && !expandArguments(compiler, [one]));
    const spread = written[index] as ts.SpreadElement;
    const first = expandArguments(compiler, written.slice(0, index))?.length ?? 0;
    const shape = compiler.shapeOf(compiler.typeAt(spread.expression));
    const covered = first + (shape.kind === "tuple" ? shape.required : 0);
    const labels = shape.kind === "tuple" && index === written.length - 1 ? shape.labels : [];
    const isHandedOn = (position: number): boolean => {
      const label = labels[position - first];
      return (
        label !== undefined &&
        compiler.syntax.isParameter(label) &&
        this.isFilled(label) &&
        this.isBoundList(spread.expression)
      );
    };
    return targets
      .flatMap(({ parameters }) => parameters.slice(covered))
      .flatMap((one) =>
        one && isTag(one) && !isHandedOn(one.position) ? this.lost(one, spread, { how: "spread" }) : [],
      );
  }

  /** The checker does not say which overload of a union's member a call means. */
  amongOverloads(call: Call, callables: readonly Callable[]): LostTag[] {
    return callables
      .flatMap(({ overloads }) => overloads)
      .flatMap((signature) => this.defaults.positionsOf(signature).parameters.slice(call.arguments?.length))
      .flatMap((one) => (one && isTag(one) ? this.lost(one, call, { how: "overloaded-union" }) : []));
  }

  /** Whether a list holds what a compiled call passed or would pass: a rest parameter, or `argumentsOf(...)`. */
  private isBoundList(list: ts.Expression): boolean {
    if (this.parameterNamedBy(list)?.dotDotDotToken) return true;
    const value = skipParentheses(this.facts.compiler.syntax, list);
    return this.macrosIn(list.getSourceFile()).some(({ macro, call }) => macro === "argumentsOf" && call === value);
  }

  private ofRest({ declaration, parameters }: Target, site: CallSite): LostTag[] {
    const rest = declaration.parameters.at(-1);
    if (!rest?.dotDotDotToken || declaration.getSourceFile().isDeclarationFile) return [];
    const tags = this.defaults.inheritance
      .tagsPast(declaration, parameters.length)
      .filter(({ position }) => !site.argumentAt(position));
    const by = originOf(this.facts.compiler.syntax, rest);
    return tags
      .filter(({ position }) => this.defaults.ownChoice(declaration, position).kind !== "unused")
      .map((tag) => this.lost(tag, site.call, { how: "hidden", by, isStated: false }));
  }

  private ofWritten(parameter: ParameterDefault, argument: ts.Expression, site: CallSite): LostTag[] {
    const { ordinary, node, position } = parameter;
    if (!isTag(parameter) || (isValue(ordinary) && ordinary.backed) || !isOptional(node)) return [];
    const implementation = implementationOf(this.facts.compiler.syntax, node.parent);
    if (implementation?.parameters[node.parent.parameters.indexOf(node)]?.initializer) return [];
    let first = position;
    while (site.argumentAt(first - 1) === argument) first--;
    return this.mayBeUndefined(argument, position - first)
      ? [this.lost(parameter, argument, { how: "undefined" })]
      : [];
  }

  private ofOmitted(target: Target, parameter: ParameterDefault, call: Call): LostTag[] {
    const { compiler } = this.facts;
    const { caller, ordinary, node } = parameter;
    if (caller) return caller.subject === -1 ? [this.lost(parameter, call, { how: "subject" })] : [];
    if (!isValue(ordinary) && ordinary.kind === "bad-tag") {
      const { problem } = ordinary;
      const isOwn = compiler.originOf(node.getSourceFile()) === "project";
      // Beside a body, an unmarked `@default` stands for an initializer, which applies all the same.
      const hasNoBody = roleOf(compiler.syntax, node.parent) === "contract" || hasUnbackedMark(node);
      const isNeeded = problem.tag.name.startsWith("caller") || (problem.tag.written === "default" && hasNoBody);
      return !isOwn && isNeeded
        ? [{ ...this.lost(parameter, call, { how: "invalid", problem }), tag: `@${problem.tag.name}` }]
        : [];
    }
    const hidden = statesNothing(parameter) ? undefined : this.hiddenBy(target, parameter);
    return hidden
      ? [this.lost(hidden, call, { how: "hidden", by: originOf(compiler.syntax, node), isStated: true })]
      : [];
  }

  /** A caller tag of what the callee implements or overrides, in whose place it states a default. */
  private hiddenBy({ dispatch }: Target, { node, ordinary }: ParameterDefault): ParameterDefault | undefined {
    const { inheritance } = this.defaults;
    if (!isValue(ordinary) && ordinary.kind === "disagreement") return undefined;
    const position = parametersOf(this.facts.compiler.syntax, node.parent).indexOf(node);
    const around =
      dispatch?.name === undefined ? [] : inheritance.tagsAround(dispatch.type, dispatch.name, node.parent, position);
    return [...inheritance.tagsAbove(node.parent, position), ...around].find(({ caller }) => caller);
  }

  private mayBeUndefined(argument: ts.Expression, offset: number): boolean {
    const { compiler } = this.facts;
    const { syntax } = compiler;
    if (syntax.isSpreadElement(argument)) {
      const shape = compiler.shapeOf(compiler.typeAt(argument.expression));
      return (
        shape.kind === "tuple" &&
        shape.elements.slice(offset, offset + 1).some((type) => holdsUndefined(compiler, type))
      );
    }
    const value = skipParentheses(syntax, argument);
    const parameter = this.parameterNamedBy(value);
    if (parameter && this.isFilled(parameter)) return false;
    if (compiler.strictNullChecks) return holdsUndefined(compiler, compiler.typeAt(value));
    return parameter ? parameter.questionToken !== undefined : /^(undefined$|void\b)/.test(value.getText());
  }

  /** Whether a parameter has a tag of its own, so that its callers have filled it. */
  private isFilled(parameter: ts.ParameterDeclaration): boolean {
    const { syntax } = this.facts.compiler;
    const position = parametersOf(syntax, parameter.parent).indexOf(parameter);
    const declared = overloadsOf(syntax, parameter.parent).map((signature) => this.defaults.of(signature)[position]);
    return declared.some(isTag) && declared.every((one) => !one || isTag(one) || !isOptional(one.node));
  }

  private parameterNamedBy(expression: ts.Expression): ts.ParameterDeclaration | undefined {
    const { compiler, writes } = this.facts;
    const name = unwrap(compiler.syntax, expression);
    const entity = compiler.syntax.isIdentifier(name) ? compiler.entityAt(name) : undefined;
    if (!entity || writes.reassigns(entity, name.getText())) return undefined;
    return compiler.declarationsOf(entity).find(compiler.syntax.isParameter);
  }

  private lost(parameter: ParameterDefault, at: ts.Node, cause: LossCause): LostTag {
    return lostTag(this.facts.compiler.syntax, parameter, at, cause);
  }
}

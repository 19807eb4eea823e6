import type ts from "typescript";
import { memoize } from "../base";
import { type Syntax, keyText, parametersOf, walk } from "../compiler";
import { type Constant, type Primitive, isPrimitive, sameConstant } from "../constants";
import { type ProgramFacts, readsArguments } from "../program";
import { implementationOf, parameterName, roleOf } from "./declarations";
import { type CallerRule, type ParameterRule, type ParameterRules, nonConstant } from "./parameter-rules";
import type { NoDefault, OwnChoice } from "./results";

export interface DefaultValue {
  value: Constant;
  source: "tag" | "initializer";
  /** Whether the callee would choose this value itself, so that omitting it loses nothing. */
  backed: boolean;
  /** The named constants that it reads: the node that defines each, and its value. */
  constants: ReadonlyMap<ts.Node, Primitive>;
}

/** What a caller passes for one parameter of one signature. */
export interface ParameterDefault {
  node: ts.ParameterDeclaration;
  name: string;
  position: number;
  caller?: CallerRule;
  /** Its ordinary default, or why it has none that can be bound. */
  ordinary: DefaultValue | NoDefault;
}

/** Combines the rules on a signature, on its implementation and in the options into each parameter's default. */
export class SignatureDefaults {
  constructor(
    private readonly facts: ProgramFacts,
    private readonly rules: ParameterRules,
    private readonly bind: "all" | "tagged",
  ) {}

  /** One entry for each parameter but `this` and the rest. */
  readonly of = memoize((signature: ts.SignatureDeclaration): readonly ParameterDefault[] => {
    const { syntax } = this.facts.compiler;
    const implementation = implementationOf(syntax, signature);
    const implemented = implementation ? parametersOf(syntax, implementation) : [];
    return parametersOf(syntax, signature)
      .filter(({ dotDotDotToken }) => !dotDotDotToken)
      .map((node, position) => {
        const own = this.rules.of(node);
        const counterpart = implemented[position];
        const inBody = counterpart && this.rules.of(counterpart);
        const rule = own.tagged || !inBody ? own : inBody;
        const caller = rule.problems.length === 0 ? rule.caller : undefined;
        return {
          node,
          name: parameterName(syntax, node, position),
          position,
          caller,
          ordinary: this.ordinary(node, rule, inBody),
        };
      });
  });

  /** Whether any call to this signature can gain an argument, or has a reason worth telling for not gaining one. */
  hasAny(signature: ts.SignatureDeclaration): boolean {
    return this.of(signature).some(
      ({ caller, ordinary }) => caller ?? (isValue(ordinary) || ordinary.kind !== "no-default"),
    );
  }

  /** Whether a tag gives this signature's callers something that the function would not supply itself. */
  dependsOnTags(signature: ts.SignatureDeclaration): boolean {
    return this.of(signature).some(({ caller, ordinary }) => caller ?? (isValue(ordinary) && !ordinary.backed));
  }

  /** What the function behind a signature chooses by itself. Without a body, that is what it declares. */
  ownChoice(signature: ts.SignatureDeclaration, position: number): OwnChoice {
    const { syntax } = this.facts.compiler;
    const implementation = implementationOf(syntax, signature);
    if (implementation && readsArguments(syntax, implementation)) return { kind: "counts-arguments" };
    const parameters = parametersOf(syntax, implementation ?? signature);
    const node = parameters[position] ?? parameters.at(-1);
    if (node?.dotDotDotToken) return { kind: "rest" };
    if (!node || position >= parameters.length) return { kind: "indifferent" };
    const { tagValue, initializer, lateBound } = this.rules.of(node);
    const choice = initializer ?? tagValue;
    if (choice?.kind === "constant") return { kind: "constant", value: choice.value };
    if (choice || (lateBound && !implementation)) return { kind: "computed" };
    return { kind: implementation && !isMentioned(syntax, node) ? "unused" : "none" };
  }

  private ordinary(
    node: ts.ParameterDeclaration,
    rule: ParameterRule,
    inBody: ParameterRule | undefined,
  ): DefaultValue | NoDefault {
    const { syntax } = this.facts.compiler;
    const [problem] = rule.problems;
    if (problem) return { kind: "bad-tag", problem };
    if (rule.lateBound) return { kind: "late-bound" };
    const initializer = inBody?.initializer;
    if (rule.tagValue) {
      const { value, constants } = rule.tagValue;
      if (rule.node !== node && !this.rules.accepts(node, value)) return { kind: "does-not-fit" };
      // A library's tag on something with a body is how its initializer is published.
      const isPublished = node.getSourceFile().isDeclarationFile && roleOf(syntax, node.parent) !== "contract";
      const backed = isPublished || (initializer?.kind === "constant" && sameConstant(initializer.value, value));
      return { value, source: "tag", backed, constants };
    }
    if (!inBody || !initializer) return { kind: "no-default" };
    if (initializer.kind === "dynamic") return { kind: "not-constant", ...nonConstant(initializer) };
    const { value, constants } = initializer;
    if (!isPrimitive(value)) {
      return { kind: "not-constant", reason: "collection", part: inBody.node.initializer?.getText() ?? "" };
    }
    if (inBody.lateBound) return { kind: "late-bound" };
    if (!rule.tagged && this.bind === "tagged") return { kind: "untagged" };
    if (!rule.tagged && readsArguments(syntax, inBody.node.parent)) return { kind: "reads-arguments" };
    // A value that its own type rejects, such as `null!`, could not be read back from a declaration file.
    const isInferred = node === inBody.node && !node.type;
    if (!isInferred && !this.rules.accepts(node, value)) return { kind: "does-not-fit" };
    return { value, source: "initializer", backed: true, constants };
  }
}

/** Whether a parameter's name occurs again in its function. */
function isMentioned(syntax: Syntax, parameter: ts.ParameterDeclaration): boolean {
  const name = keyText(syntax, parameter.name);
  let found = name === undefined || parameter.modifiers !== undefined;
  walk(parameter.parent, (node) => {
    found ||= node !== parameter.name && syntax.isIdentifier(node) && node.text === name;
    return !found;
  });
  return found;
}

export function isValue(ordinary: DefaultValue | NoDefault): ordinary is DefaultValue {
  return "backed" in ordinary;
}

/**
 * Whether passing `value` changes what a function does. `concrete` says that the default comes from
 * a member with a body, whose stand-ins were written to receive nothing. An implementation of a
 * contract was written to receive the contract's default, and need not repeat it.
 */
export function conflicts(choice: OwnChoice, value: Constant, concrete: boolean): boolean {
  switch (choice.kind) {
    case "constant":
      return !sameConstant(choice.value, value);
    case "computed":
      return true;
    case "indifferent":
    case "unused":
    case "rest":
      return false;
    case "none":
    case "counts-arguments":
    case "unknown":
      return concrete;
  }
}

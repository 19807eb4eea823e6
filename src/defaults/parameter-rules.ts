import type ts from "typescript";
import { memoize, nearest } from "../base";
import { type Type, isJavaScript, keyText, parametersOf, unwrap } from "../compiler";
import {
  type Constant,
  type Dynamic,
  type DynamicReason,
  type Evaluation,
  Evaluator,
  fits,
  isPrimitive,
  parseExpression,
  sameConstant,
} from "../constants";
import type { ProgramFacts } from "../program";
import { callerType, takesLocation } from "./caller-types";
import { implementationOf } from "./declarations";
import { codeSpanOf, readingsWithProse, repeats } from "./tag-text";
import { type CallerTag, type Tag, readTags } from "./tags";

/** The part of an expression that is not constant, and why. */
export interface NonConstant {
  reason: DynamicReason;
  part: string;
}

export type TagProblem = { tag: Tag } & (
  | { kind: "near-miss" | "on-required" | "on-rest" | "repeated" | "syntax" | "no-value" | "no-receiver" }
  | { kind: "conflict"; other: Tag }
  | { kind: "contradiction"; value: Constant }
  | { kind: "no-such-parameter"; name: string; suggestion: string | undefined }
  | { kind: "caller-type"; expected: string; actual: string }
  | ({ kind: "non-constant" } & NonConstant)
  | { kind: "type-mismatch"; value: Constant; expected: string }
);

type TagValue = (Evaluation & { kind: "constant" }) | { kind: "syntax" } | ({ kind: "non-constant" } & NonConstant);

export interface CallerRule {
  tag: CallerTag;
  /** The position of the parameter that the tag names, or the receiver. */
  subject?: number | "this";
}

/** What one parameter's own declaration says. */
export interface ParameterRule {
  node: ts.ParameterDeclaration;
  /** Whether it carries one of our tags. */
  tagged: boolean;
  /** Its `@default`, if that is valid. */
  tagValue?: Evaluation & { kind: "constant" };
  /** The description after that value. */
  prose?: string;
  /** Its initializer. Arrays and objects fold here, so that they can be compared with a tag. */
  initializer?: Evaluation;
  lateBound: boolean;
  caller?: CallerRule;
  problems: TagProblem[];
}

/** Reads and checks each parameter's tags and initializer, once. */
export class ParameterRules {
  private readonly evaluator: Evaluator;

  constructor(private readonly facts: ProgramFacts) {
    this.evaluator = new Evaluator(facts.compiler, facts.definitions);
  }

  readonly of = memoize((node: ts.ParameterDeclaration): ParameterRule => {
    const tags = readTags(node).filter(
      (tag) => !this.documentsProperty(node, tag) && !this.describesInitializer(node, tag),
    );
    const initializer = this.initializerOf(node);
    const rule: ParameterRule = { node, tagged: tags.length > 0, initializer, lateBound: false, problems: [] };
    tags.forEach((tag, index) => {
      const problem = this.placementProblem(node, tag, tags.slice(0, index)) ?? this.apply(tag, rule);
      if (problem) rule.problems.push(problem);
    });
    return rule;
  });

  /** Whether a value can be passed for a parameter. The common annotations are decided without the checker. */
  accepts(node: ts.ParameterDeclaration, value: Constant): boolean {
    return (
      (isPrimitive(value) && node.type?.getText() === typeof value) ||
      fits(this.facts.compiler, value, this.typeOf(node))
    );
  }

  /** `x = undefined` is a way to write `x?`, and gives no default. */
  private initializerOf({ initializer }: ts.ParameterDeclaration): Evaluation | undefined {
    const result = initializer && this.evaluator.evaluate(initializer);
    const isAbsent = result?.kind === "dynamic" && result.reason === "undefined";
    return isAbsent && initializer && result.at === unwrap(this.facts.compiler.syntax, initializer)
      ? undefined
      : result;
  }

  private typeOf(node: ts.ParameterDeclaration): Type {
    return this.facts.compiler.typeAt(node.type ?? node);
  }

  /** TSDoc's `@defaultValue` on `readonly size = 1` describes the property, and hides nothing. */
  private documentsProperty(node: ts.ParameterDeclaration, tag: Tag): boolean {
    const isProperty = node.modifiers?.some(({ kind }) => kind !== this.facts.compiler.syntax.SyntaxKind.Decorator);
    return tag.written === "defaultValue" && isProperty === true && node.initializer !== undefined;
  }

  /** `@default Date.now()` beside `at = Date.now()` says what the callee does, and asks nothing of a caller. */
  private describesInitializer(node: ts.ParameterDeclaration, tag: Tag): boolean {
    if (tag.written !== "default") return false;
    const { syntax } = this.facts.compiler;
    const implementation = implementationOf(syntax, node.parent);
    const inBody = implementation?.parameters[node.parent.parameters.indexOf(node)];
    if (!inBody?.initializer || this.initializerOf(inBody)?.kind === "constant") return false;
    return repeats(tag.text, inBody.initializer.getText());
  }

  private placementProblem(node: ts.ParameterDeclaration, tag: Tag, earlier: readonly Tag[]): TagProblem | undefined {
    if (tag.written !== tag.name) return { kind: "near-miss", tag };
    if (node.dotDotDotToken) return { kind: "on-rest", tag };
    if (!isOptional(node)) return { kind: "on-required", tag };
    if (earlier.some(({ written }) => written === tag.name)) return { kind: "repeated", tag };
    // Only a caller tag and the `@default` that stands in for it go together.
    const other = earlier.find(({ name }) => {
      const pair = [name, tag.name];
      return name !== tag.name && (pair.includes("lateBound") || !pair.includes("default"));
    });
    return other && { kind: "conflict", tag, other };
  }

  private apply(tag: Tag, rule: ParameterRule): TagProblem | undefined {
    if (tag.name === "default") return this.applyDefault(tag, rule);
    if (tag.name !== "lateBound") return this.applyCaller(tag, tag.name, rule);
    rule.lateBound = true;
    return undefined;
  }

  private applyDefault(tag: Tag, rule: ParameterRule): TagProblem | undefined {
    const { compiler } = this.facts;
    const { node, initializer } = rule;
    if (tag.text === "") return { kind: "no-value", tag };
    const { result, prose } = this.read(tag.text, node);
    if (result.kind === "syntax") return { kind: "syntax", tag };
    if (result.kind === "non-constant") return { ...result, tag };
    const { value } = result;
    if (!this.accepts(node, value)) {
      return {
        kind: "type-mismatch",
        tag,
        value,
        expected: node.type?.getText() ?? compiler.typeText(this.typeOf(node)),
      };
    }
    if (initializer && (initializer.kind === "dynamic" || !sameConstant(initializer.value, value))) {
      return { kind: "contradiction", tag, value };
    }
    Object.assign(rule, { tagValue: result, prose });
    return undefined;
  }

  /** The whole text if that is a constant, else its start if a description follows. */
  private read(text: string, node: ts.ParameterDeclaration): { result: TagValue; prose?: string } {
    const whole = this.valueOf(text, node);
    const isPastLimit = whole.kind === "non-constant" && whole.reason.startsWith("too-");
    if (whole.kind === "constant" || isPastLimit) return { result: whole };
    for (const { expression, prose } of readingsWithProse(text)) {
      const result = this.valueOf(expression, node);
      if (result.kind === "constant") return { result, prose };
      if (result.kind !== "syntax") return { result: whole.kind === "syntax" ? result : whole };
    }
    return { result: whole };
  }

  private valueOf(text: string, node: ts.ParameterDeclaration): TagValue {
    const span = codeSpanOf(text);
    const quoted = span === undefined ? undefined : this.valueOf(span, node);
    if (quoted?.kind === "constant" && this.accepts(node, quoted.value)) return quoted;
    const expression = this.parsed(text);
    if (expression === "syntax") return { kind: "syntax" };
    if (typeof expression === "string") return { kind: "non-constant", reason: expression, part: text };
    const result = this.evaluator.evaluate(expression, node);
    return result.kind === "dynamic" ? { kind: "non-constant", ...nonConstant(result) } : result;
  }

  private readonly parsed = memoize((text: string) => parseExpression(this.facts.compiler, text));

  private applyCaller(tag: Tag, name: CallerTag, rule: ParameterRule): TagProblem | undefined {
    const { compiler } = this.facts;
    const { node } = rule;
    const { expected, samples } = callerType(name);
    const isAccepted =
      name === "callerLocation"
        ? takesLocation(compiler, this.typeOf(node))
        : samples.every((sample) => this.accepts(node, sample));
    if (!isAccepted) {
      const actual = node.type?.getText() ?? compiler.typeText(this.typeOf(node));
      return { kind: "caller-type", tag, expected, actual };
    }
    if (name !== "callerArgumentExpression" && name !== "callerSupplied") {
      rule.caller = { tag: name };
      return undefined;
    }
    const names = parametersOf(compiler.syntax, node.parent).map((other) =>
      other === node ? undefined : keyText(compiler.syntax, other.name),
    );
    const named = /^\S*/.exec(tag.text)?.[0] ?? "";
    if (name === "callerArgumentExpression" && named === "this") {
      const { Constructor, ConstructSignature, ConstructorType } = compiler.syntax.SyntaxKind;
      if ([Constructor, ConstructSignature, ConstructorType].includes(node.parent.kind))
        return { kind: "no-receiver", tag };
      rule.caller = { tag: name, subject: "this" };
      return undefined;
    }
    const subject = names.indexOf(named);
    if (subject < 0) {
      const suggestion = nearest(
        named,
        names.filter((other) => other !== undefined),
      )?.name;
      return { kind: "no-such-parameter", tag, name: named, suggestion };
    }
    rule.caller = { tag: name, subject };
    return undefined;
  }
}

/** Every parameter of a JavaScript function may be omitted. */
export function isOptional(node: ts.ParameterDeclaration): boolean {
  const isMarked = node.questionToken !== undefined || node.initializer !== undefined;
  return isMarked || (!node.dotDotDotToken && isJavaScript(node));
}

export function nonConstant({ reason, at }: Dynamic): NonConstant {
  return { reason, part: at.getText() };
}

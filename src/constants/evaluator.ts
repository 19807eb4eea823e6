import type ts from "typescript";
import { type Compiler, type Syntax, isAccess, keyText, unwrap } from "../compiler";
import { type Definitions, type Substitution, builtinValue, isLogicalOperator } from "../program";
import { type Constant, LIMITS, type Primitive, isPrimitive } from "./constant";
import { literalText } from "./literal";
import { type Applied, applyBinary, applyUnary, isFoldable, withinLimits } from "./operators";

export type DynamicReason =
  | "mutable"
  | "unknown-name"
  | "call"
  | "collection"
  | "undefined"
  | "circular"
  | "throws"
  | "too-large"
  | "too-deep"
  | "unsupported"
  | Substitution;

export interface Dynamic {
  kind: "dynamic";
  reason: DynamicReason;
  /** The part that is not constant. */
  at: ts.Node;
}

export interface Folded {
  kind: "constant";
  value: Constant;
  /** The levels of operators and references below it, so that the depth limit does not depend on what was folded before. */
  height: number;
  /** The named constants that it read, directly or not: the node that defines each, and its value. */
  constants: ReadonlyMap<ts.Node, Primitive>;
}

export type Evaluation = Folded | Dynamic;
type Operand = (Folded & { value: Primitive }) | Dynamic;

const NO_CONSTANTS: Folded["constants"] = new Map();

/** Folds expressions as JavaScript would evaluate them, without running any of the user's code. */
export class Evaluator {
  private readonly syntax: Syntax;
  private readonly results = new Map<ts.Node, Evaluation>();
  private readonly active = new Set<ts.Node>();
  private depth = 0;

  constructor(
    private readonly compiler: Compiler,
    private readonly definitions: Definitions,
  ) {
    this.syntax = compiler.syntax;
  }

  /** Arrays and objects fold where they are written out. With a `scope`, the expression is a tag's, and names are looked up there. */
  evaluate(expression: ts.Expression, scope?: ts.Node): Evaluation {
    if (this.depth > LIMITS.depth) return dynamic("too-deep", expression);
    this.depth++;
    const result = this.fold(unwrap(this.syntax, expression), scope);
    this.depth--;
    const isTooDeep = result.kind === "constant" && result.height > LIMITS.depth;
    return isTooDeep ? dynamic("too-deep", expression) : result;
  }

  private operand(expression: ts.Expression, scope: ts.Node | undefined): Operand {
    const result = this.evaluate(expression, scope);
    return result.kind === "dynamic" || isPrimitive(result.value)
      ? (result as Operand)
      : dynamic("collection", expression);
  }

  private fold(node: ts.Expression, scope: ts.Node | undefined): Evaluation {
    const { syntax } = this;
    const literal = this.literal(node);
    if (literal !== undefined) return withinLimits(literal) ? folded(literal) : dynamic("too-large", node);
    if (syntax.isIdentifier(node) || isAccess(syntax, node)) return this.reference(node, scope);
    if (syntax.isBinaryExpression(node)) return this.binary(node, scope);
    if (syntax.isTemplateExpression(node)) return this.template(node, scope);
    if (syntax.isArrayLiteralExpression(node)) return this.array(node, scope);
    if (syntax.isObjectLiteralExpression(node)) return this.object(node, scope);
    if (syntax.isConditionalExpression(node)) {
      const condition = this.operand(node.condition, scope);
      if (condition.kind === "dynamic") return condition;
      const [taken, skipped] = condition.value ? [node.whenTrue, node.whenFalse] : [node.whenFalse, node.whenTrue];
      return this.branch(this.evaluate(taken, scope), skipped, scope, condition);
    }
    if (syntax.isPrefixUnaryExpression(node) || syntax.isTypeOfExpression(node)) {
      const isPrefix = syntax.isPrefixUnaryExpression(node);
      const operand = this.operand(isPrefix ? node.operand : node.expression, scope);
      if (operand.kind === "dynamic") return operand;
      const operator = isPrefix ? (syntax.tokenToString(node.operator) ?? "") : "typeof";
      return applied(applyUnary(operator, operand.value), node, [operand]);
    }
    if (syntax.isCallExpression(node) || syntax.isNewExpression(node)) return dynamic("call", node);
    return dynamic(node.kind === syntax.SyntaxKind.VoidExpression ? "undefined" : "unsupported", node);
  }

  private literal(node: ts.Expression): Primitive | undefined {
    const kinds = this.syntax.SyntaxKind;
    const { text } = node as ts.LiteralExpression;
    switch (node.kind) {
      case kinds.StringLiteral:
      case kinds.NoSubstitutionTemplateLiteral:
        return text;
      case kinds.NumericLiteral:
        return Number(text);
      case kinds.BigIntLiteral:
        return /^(\d+|0[xob][\da-f]+)n$/i.test(text) ? parseBigInt(text.slice(0, -1)) : undefined;
      case kinds.TrueKeyword:
        return true;
      case kinds.FalseKeyword:
        return false;
      case kinds.NullKeyword:
        return null;
      default:
        return undefined;
    }
  }

  private reference(node: ts.Expression, scope: ts.Node | undefined): Evaluation {
    const { compiler, definitions, syntax } = this;
    const global = builtinValue(compiler, node, scope);
    if (global !== undefined) return folded(global);
    const definition = definitions.of(node, scope);
    if (!definition) {
      if (definitions.obstacle) return dynamic(definitions.obstacle, node);
      if (!syntax.isIdentifier(node)) return dynamic("mutable", node);
      if (node.text === "undefined") return dynamic("undefined", node);
      return dynamic(scope && !compiler.entityNamed(node.text, scope) ? "unknown-name" : "mutable", node);
    }
    if (definition.writable) return dynamic("mutable", node);
    const result = this.defined(definition.node, node);
    if (result.kind === "dynamic") return result;
    // Each call would get a copy, where the callee gets the one shared object.
    if (!isPrimitive(result.value)) return dynamic("collection", node);
    const here = { ...folded(null), constants: new Map([[definition.node, result.value]]) };
    return folded(result.value, [result, here]);
  }

  private defined(definition: ts.Node, reference: ts.Expression): Evaluation {
    const { compiler, syntax } = this;
    if (syntax.isEnumMember(definition)) {
      const value = compiler.enumValue(definition);
      if (value === undefined) return dynamic("mutable", reference);
      // The checker can compute `-0` for a member, but the emitted enum holds `0`.
      return folded(value === 0 ? 0 : value);
    }
    if (syntax.isLiteralTypeNode(definition)) return this.evaluate(definition.literal);
    if (syntax.isTypeReferenceNode(definition)) {
      const shape = compiler.shapeOf(compiler.typeAt(definition));
      return shape.kind === "literal" ? folded(shape.value) : dynamic("mutable", reference);
    }
    if (this.active.has(definition)) return dynamic("circular", reference);
    let result = this.results.get(definition);
    if (!result) {
      this.active.add(definition);
      result = this.evaluate(definition as ts.Expression);
      this.active.delete(definition);
      // These two depend on where the evaluation started.
      const isRelative = result.kind === "dynamic" && (result.reason === "too-deep" || result.reason === "circular");
      if (!isRelative) this.results.set(definition, result);
    }
    return result.kind === "dynamic" && result.at === definition ? { ...result, at: reference } : result;
  }

  private binary(node: ts.BinaryExpression, scope: ts.Node | undefined): Evaluation {
    const { kind } = node.operatorToken;
    const operator = this.syntax.tokenToString(kind) ?? "";
    const isLogical = isLogicalOperator(this.syntax, kind);
    if (!isLogical && !isFoldable(operator)) return dynamic("unsupported", node);
    const left = this.operand(node.left, scope);
    if (left.kind === "dynamic") return left;
    const keepsLeft = operator === "??" ? left.value !== null : Boolean(left.value) === (operator === "||");
    if (isLogical && keepsLeft) return this.branch(left, node.right, scope, left);
    const right = this.operand(node.right, scope);
    if (right.kind === "dynamic") return right;
    return applied(isLogical ? right : applyBinary(operator, left.value, right.value), node, [left, right]);
  }

  /** The branch that is not taken must be constant too, but it does not run, so it cannot throw. */
  private branch(taken: Evaluation, skipped: ts.Expression, scope: ts.Node | undefined, test: Folded): Evaluation {
    if (taken.kind === "dynamic") return taken;
    const other = this.evaluate(skipped, scope);
    if (other.kind === "constant") return folded(taken.value, [test, taken, other]);
    return other.reason === "throws" ? folded(taken.value, [test, taken]) : other;
  }

  private template(node: ts.TemplateExpression, scope: ts.Node | undefined): Evaluation {
    let text = node.head.text;
    const parts: Folded[] = [];
    for (const { expression, literal } of node.templateSpans) {
      const part = this.operand(expression, scope);
      if (part.kind === "dynamic") return part;
      parts.push(part);
      text += String(part.value) + literal.text;
      if (!withinLimits(text)) return dynamic("too-large", node);
    }
    return folded(text, parts);
  }

  private array(node: ts.ArrayLiteralExpression, scope: ts.Node | undefined): Evaluation {
    const elements = this.elements(node, node.elements, scope);
    if (!Array.isArray(elements)) return elements;
    return folded(
      elements.map(({ value }) => value),
      elements,
    );
  }

  private object(node: ts.ObjectLiteralExpression, scope: ts.Node | undefined): Evaluation {
    const { syntax } = this;
    const keys: string[] = [];
    const values: ts.Expression[] = [];
    for (const property of node.properties) {
      const key = keyText(syntax, property.name);
      const isShorthand = syntax.isShorthandPropertyAssignment(property) && !property.objectAssignmentInitializer;
      const value = syntax.isPropertyAssignment(property) ? property.initializer : isShorthand && property.name;
      if (key === undefined || !value) return dynamic("unsupported", property);
      keys.push(key);
      values.push(value);
    }
    const elements = this.elements(node, values, scope);
    if (!Array.isArray(elements)) return elements;
    return folded(new Map(elements.map(({ value }, index) => [keys[index] as string, value])), elements);
  }

  private elements(owner: ts.Node, nodes: readonly ts.Expression[], scope: ts.Node | undefined): Folded[] | Dynamic {
    const elements: Folded[] = [];
    let length = 0;
    for (const node of nodes) {
      const element = this.evaluate(node, scope);
      if (element.kind === "dynamic") return element;
      length += literalText(element.value).length;
      if (length > LIMITS.length) return dynamic("too-large", owner);
      elements.push(element);
    }
    return elements;
  }
}

/** Past the limit, the value only has to be too large, and parsing all its digits would be slow. */
function parseBigInt(digits: string): bigint {
  return digits.length > LIMITS.bits + 2 ? 1n << BigInt(LIMITS.bits) : BigInt(digits);
}

function dynamic(reason: DynamicReason, at: ts.Node): Dynamic {
  return { kind: "dynamic", reason, at };
}

function folded(value: Constant, parts: readonly Folded[] = []): Folded {
  const height = 1 + parts.reduce((tallest, part) => Math.max(tallest, part.height), 0);
  const read = parts.flatMap(({ constants }) => [...constants]);
  return { kind: "constant", value, height, constants: read.length > 0 ? new Map(read) : NO_CONSTANTS };
}

function applied(result: Applied, at: ts.Node, parts: readonly Folded[]): Evaluation {
  return typeof result === "string" ? dynamic(result, at) : folded(result.value, parts);
}

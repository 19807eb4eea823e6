import type ts from "typescript";
import {
  type Syntax,
  type Type,
  alternativesOf,
  bodyOf,
  declaredKey,
  hasModifier,
  isAccess,
  isSignature,
  outermost,
  propertyType,
  walk,
} from "../compiler";
import { type ProgramFacts, isConst, isLogicalOperator, mayHoldFunction, resultsOf } from "../program";
import type { ConversionSite } from "./conversion-sites";
import { elementOf } from "./implied-conversions";

/** Lists the values of which the checker makes one type, and so may keep only one's signature. */
export class Merges {
  private readonly syntax: Syntax;

  constructor(private readonly facts: ProgramFacts) {
    this.syntax = facts.compiler.syntax;
  }

  at(node: ts.Node): ConversionSite[] {
    const { compiler } = this.facts;
    const { syntax } = this;
    if (syntax.isObjectLiteralExpression(node)) return this.ofSpreads(node);
    if (syntax.isBinaryExpression(node) && node.operatorToken.kind === syntax.SyntaxKind.InstanceOfKeyword)
      return this.ofTest(node);
    const all = this.valuesIn(node) ?? [];
    const values = all.filter((one) => mayHoldFunction(syntax, one));
    if (values.length === 0 || all.length < 2 || (branchesIn(syntax, node) && this.isOnlyCalled(node))) return [];
    const target = this.mergedType(node);
    return values.flatMap((value) => {
      const source = syntax.isSpreadElement(value) ? elementOf(compiler, value.expression) : compiler.typeAt(value);
      return source && target ? { value, source, target, kind: "merged" } : [];
    });
  }

  private valuesIn(node: ts.Node): readonly ts.Expression[] | undefined {
    const { syntax } = this;
    if (syntax.isArrayLiteralExpression(node)) return node.elements;
    const body = isSignature(syntax, node) && !node.type ? bodyOf(node) : undefined;
    if (!body || !syntax.isBlock(body)) return branchesIn(syntax, node);
    return isGenerator(node) ? yieldsOf(syntax, body) : resultsOf(syntax, body);
  }

  private mergedType(node: ts.Node): Type | undefined {
    const { compiler } = this.facts;
    const { syntax } = this;
    const type = compiler.typeAt(node);
    if (syntax.isArrayLiteralExpression(node)) return compiler.indexTypeOf(type, "number");
    if (!isSignature(syntax, node)) return type;
    const result = compiler.signaturesOf(type, "call")[0]?.returnType();
    const isWrapped = isGenerator(node) || hasModifier(node, syntax.SyntaxKind.AsyncKeyword);
    return result && isWrapped ? compiler.typeArgumentsOf(result)[0] : result;
  }

  /** After `if (value instanceof Other) { ... }`, the value may keep the type of a class that only looks like it. */
  private ofTest({ left, right }: ts.BinaryExpression): ConversionSite[] {
    const { compiler } = this.facts;
    const source = compiler.typeAt(left);
    const target = propertyType(compiler, compiler.typeAt(right), "prototype");
    const isAlike = target && compiler.isAssignable(source, target) && compiler.isAssignable(target, source);
    return isAlike && compiler.shapeOf(target).kind === "object"
      ? [{ value: left, source, target, kind: "merged" }]
      : [];
  }

  /** In `{ log, ...overrides }`, a property that the spread may lack is merged with the one before it. */
  private ofSpreads(literal: ts.ObjectLiteralExpression): ConversionSite[] {
    const { compiler } = this.facts;
    const { syntax } = this;
    if (!literal.properties.slice(1).some(syntax.isSpreadAssignment)) return [];
    const held = new Map<string, { value: ts.Node; source: Type }[]>();
    for (const value of literal.properties) {
      if (!syntax.isSpreadAssignment(value)) {
        const name = declaredKey(compiler, value);
        if (name !== undefined) held.set(name, [{ value, source: compiler.typeAt(value) }]);
        continue;
      }
      const type = compiler.typeAt(value.expression);
      const isUnion = compiler.shapeOf(type).kind === "union";
      const properties = alternativesOf(compiler, type).flatMap((one) => compiler.propertiesOf(one));
      for (const { name, optional, entity } of properties) {
        const before = optional || isUnion ? (held.get(name) ?? []) : [];
        held.set(name, [...before, { value, source: compiler.typeOf(entity) }]);
      }
    }
    return [...held].flatMap(([name, values]) => {
      const target = values.length > 1 ? propertyType(compiler, compiler.typeAt(literal), name) : undefined;
      return target ? values.map((one): ConversionSite => ({ ...one, target, kind: "merged" })) : [];
    });
  }

  /** A choice that is called where it stands, or through a `const`, is bound as a union of its branches. */
  private isOnlyCalled(choice: ts.Node): boolean {
    const { syntax } = this;
    const isCalled = (node: ts.Node): boolean => {
      const value = outermost(syntax, node);
      const callee = isAccess(syntax, value.parent) && value.parent.expression === value ? value.parent : value;
      return (
        (syntax.isCallExpression(callee.parent) || syntax.isNewExpression(callee.parent)) &&
        callee.parent.expression === callee
      );
    };
    const { parent } = outermost(syntax, choice);
    if (branchesIn(syntax, parent)) return this.isOnlyCalled(parent);
    if (!syntax.isVariableDeclaration(parent) || !isConst(syntax, parent) || !syntax.isIdentifier(parent.name))
      return isCalled(choice);
    const { reads, incomplete } = this.facts.references.usesOf(parent.name);
    const isPublished =
      this.facts.compiler.emitsDeclarations && hasModifier(parent.parent.parent, syntax.SyntaxKind.ExportKeyword);
    return !incomplete && !isPublished && reads.every(isCalled);
  }
}

export function branchesIn(syntax: Syntax, node: ts.Node): ts.Expression[] | undefined {
  if (syntax.isConditionalExpression(node)) return [node.whenTrue, node.whenFalse];
  if (!syntax.isBinaryExpression(node) || !isLogicalOperator(syntax, node.operatorToken.kind)) return undefined;
  return node.operatorToken.kind === syntax.SyntaxKind.AmpersandAmpersandToken ? [node.right] : [node.left, node.right];
}

function isGenerator(node: ts.Node): boolean {
  return (node as ts.FunctionLikeDeclaration).asteriskToken !== undefined;
}

function yieldsOf(syntax: Syntax, body: ts.Node): ts.Expression[] {
  const values: ts.Expression[] = [];
  walk(body, (node) => {
    const { expression, asteriskToken } = node as ts.YieldExpression;
    if (node.kind === syntax.SyntaxKind.YieldExpression && expression && !asteriskToken) values.push(expression);
    return !isSignature(syntax, node);
  });
  return values;
}

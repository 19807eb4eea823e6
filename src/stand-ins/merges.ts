import type ts from "typescript";
import {
  type Call,
  type Syntax,
  type Type,
  accessedKey,
  accessedName,
  alternativesOf,
  bodyOf,
  declaredKey,
  hasModifier,
  isAccess,
  isSignature,
  keyText,
  outermost,
  propertyType,
  walk,
} from "../compiler";
import { type ProgramFacts, branchesIn, isConst, mayHoldFunction, resultsOf } from "../program";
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
    if (syntax.isBindingElement(node)) return this.ofFallback(node);
    const all = this.valuesIn(node) ?? [];
    const values = all.filter((one) => mayHoldFunction(syntax, one));
    if (values.length === 0 || all.length < 2) return [];
    const calls = branchesIn(syntax, node) && this.onlyCallsOf(node);
    if (calls) return [...this.ofHeirs(values, node), ...calls.flatMap((call) => this.ofResults(values, call))];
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

  /** In `const { log = quiet } = options`, the property is merged with the value that stands in for it. */
  private ofFallback(element: ts.BindingElement): ConversionSite[] {
    const { compiler } = this.facts;
    const { syntax } = this;
    const { initializer, name, parent, propertyName } = element;
    if (!initializer || !mayHoldFunction(syntax, initializer)) return [];
    const isKeyed = parent.kind === syntax.SyntaxKind.ObjectBindingPattern;
    const key = isKeyed ? keyText(syntax, propertyName ?? name) : String(parent.elements.indexOf(element));
    return alternativesOf(compiler, compiler.typeAt(parent)).flatMap((holder): ConversionSite | [] => {
      if (compiler.shapeOf(holder).kind === "any")
        return { value: initializer, target: compiler.typeAt(name), kind: "written" };
      const held = key === undefined ? undefined : propertyType(compiler, holder, key);
      const source = held ?? compiler.indexTypeOf(holder, isKeyed ? "string" : "number");
      return source ? { value: name, source, target: compiler.typeAt(name), kind: "merged" } : [];
    });
  }

  /** In `(on ? base : heir).m()` only the base decides, so a tag that the heir adds is lost. */
  private ofHeirs(branches: readonly ts.Expression[], choice: ts.Node): ConversionSite[] {
    const { compiler, hierarchy } = this.facts;
    const kept = alternativesOf(compiler, compiler.typeAt(choice));
    return branches.flatMap((value) =>
      alternativesOf(compiler, compiler.typeAt(value)).flatMap((source): ConversionSite | [] => {
        const target = kept.includes(source) ? undefined : kept.find((type) => hierarchy.typeDerives(source, type));
        const isInstance = target && compiler.signaturesOf(source, "construct").length === 0;
        return isInstance ? { value, source, target, kind: "merged" } : [];
      }),
    );
  }

  /** The call in `new (on ? A : B)()` is bound for both branches, but what it gives has the type of only one. */
  private ofResults(branches: readonly ts.Expression[], { call, member }: ChoiceCall): ConversionSite[] {
    const { compiler } = this.facts;
    const { syntax } = this;
    if (syntax.isExpressionStatement(call.parent)) return [];
    const target = compiler.typeAt(call);
    const name = member && accessedKey(compiler, member);
    return branches.flatMap((value) =>
      alternativesOf(compiler, compiler.typeAt(value))
        .flatMap((type) => (name === undefined ? type : (propertyType(compiler, type, name) ?? [])))
        .flatMap((callee) => alternativesOf(compiler, callee))
        .flatMap((callee): ConversionSite[] => {
          const results = compiler
            .signaturesOf(callee, syntax.isNewExpression(call) ? "construct" : "call")
            .map((signature) => signature.returnType());
          const source = results.includes(target) ? target : results.find((one) => compiler.isAssignable(one, target));
          return source ? [{ value, source, target, kind: "merged" }] : [];
        }),
    );
  }

  /** A choice that is only called, where it stands or through a `const`, is bound as a union of its branches. */
  private onlyCallsOf(choice: ts.Node): ChoiceCall[] | undefined {
    const { syntax } = this;
    const callsOf = (reads: readonly ts.Node[]): ChoiceCall[] | undefined => {
      const calls = reads.flatMap((read) => callOf(syntax, read) ?? []);
      return calls.length === reads.length ? calls : undefined;
    };
    const { parent } = outermost(syntax, choice);
    if (branchesIn(syntax, parent)) return this.onlyCallsOf(parent);
    if (!syntax.isVariableDeclaration(parent) || !isConst(syntax, parent) || !syntax.isIdentifier(parent.name))
      return callsOf([choice]);
    const { reads, incomplete } = this.facts.references.usesOf(parent.name);
    const isPublished =
      this.facts.compiler.emitsDeclarations && hasModifier(parent.parent.parent, syntax.SyntaxKind.ExportKeyword);
    return incomplete || isPublished ? undefined : callsOf(reads);
  }
}

/** A call of a choice, or of one of its members. */
interface ChoiceCall {
  call: Call;
  member?: ts.PropertyAccessExpression | ts.ElementAccessExpression;
}

function callOf(syntax: Syntax, node: ts.Node): ChoiceCall | undefined {
  const value = outermost(syntax, node);
  const member = isAccess(syntax, value.parent) && value.parent.expression === value ? value.parent : undefined;
  const { parent: call } = member ?? value;
  const isCall = syntax.isCallExpression(call) || syntax.isNewExpression(call);
  // A spread may hand on arguments that were bound for the merged type, as `Parameters<typeof choice>` are.
  const isBound = isCall && call.expression === (member ?? value) && !call.arguments?.some(syntax.isSpreadElement);
  const isBorrowed = member !== undefined && /^(bind|apply)$/.test(accessedName(syntax, member) ?? "");
  return isBound && !isBorrowed ? { call, member } : undefined;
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

import type ts from "typescript";
import {
  type Compiler,
  type Syntax,
  type Type,
  accessedName,
  bodyOf,
  hasModifier,
  isAccess,
  isClass,
  isSignature,
  alternativesOf,
  enclosing,
  outermost,
  parametersOf,
  signatureDeclarations,
  walk,
} from "../compiler";
import { memoize } from "../base";
import type { Definitions } from "./definitions";
import { isStatic, readsArguments } from "./forms";
import { isLogicalOperator } from "./inventory";
import type { References } from "./references";

/** Where an object can go. */
export interface Flow {
  /** The static types under which it is certainly held, each with the first place where that happens. */
  views: Map<Type, ts.Node>;
  /** Whether it also goes where it cannot be followed, and so may be held under any type that accepts it. */
  escapes: boolean;
}

/** A value that is handed on more often than this counts as escaped. */
const LONGEST_PATH = 100;

/** Follows objects from where they are made, through variables and the parameters of known functions. */
export class Flows {
  private readonly syntax: Syntax;
  private readonly variables = new Map<ts.Node, Flow>();
  private depth = 0;

  constructor(
    private readonly compiler: Compiler,
    private readonly definitions: Definitions,
    private readonly references: References,
  ) {
    this.syntax = compiler.syntax;
  }

  readonly ofLiteral = memoize((literal: ts.ObjectLiteralExpression): Flow => {
    const flow = emptyFlow();
    for (const use of [literal, ...this.usesOfThis(literal).instance]) this.follow(use, flow);
    return flow;
  });

  /** Where a class's own instances go, and where the class itself goes. */
  readonly ofClass = memoize((declaration: ts.ClassLikeDeclaration): { instance: Flow; static: Flow } => {
    const { syntax } = this;
    const flows = { instance: emptyFlow(), static: emptyFlow() };
    const { classes, open } = this.definitions.lineages.of(declaration);
    const holder = outermost(syntax, declaration).parent;
    const isHeld = syntax.isClassExpression(declaration) && syntax.isVariableDeclaration(holder);
    const names = [declaration.name, isHeld ? holder.name : undefined].filter((name) => name !== undefined);
    const uses = names.filter((name) => syntax.isIdentifier(name)).map((name) => this.references.usesOf(name));
    const reads = uses.flatMap(({ reads }) => reads);
    if (syntax.isClassExpression(declaration) && !isHeld) reads.push(declaration);
    flows.static.escapes = names.length === 0 || uses.some(({ incomplete }) => incomplete);
    flows.static.escapes ||= hasModifier(declaration, syntax.SyntaxKind.Decorator);

    for (const use of [...reads, ...classes.flatMap((owner) => this.usesOfThis(owner).static)]) {
      const value = outermost(syntax, use);
      const { parent } = value;
      // `new (B as typeof A)()` and `extends (B as typeof A)` use it under another class's type.
      const isWrapped = value !== use && !isAccess(syntax, parent);
      flows.static.escapes ||= isWrapped && this.compiler.typeAt(value) !== this.compiler.typeAt(use);
      if (syntax.isNewExpression(parent) && parent.expression === value) this.follow(parent, flows.instance);
      else if (isAccess(syntax, parent) && accessedName(syntax, parent) === "prototype") {
        flows[syntax.isPropertyAccessExpression(parent.parent) ? "instance" : "static"].escapes = true;
      } else if (!syntax.isExpressionWithTypeArguments(parent) && !isOnlyInspected(syntax, value)) {
        this.follow(use, flows.static);
        flows.static.escapes ||= !isAccess(syntax, parent);
      }
    }
    for (const owner of classes) for (const use of this.usesOfThis(owner).instance) this.follow(use, flows.instance);
    const isForeign = classes.some((owner) => owner.getSourceFile().isDeclarationFile);
    flows.instance.escapes ||= open || isForeign || flows.static.escapes;
    return flows;
  });

  /** The static type under which the surrounding code takes an expression's value. */
  destinationOf(expression: ts.Expression): Type | undefined {
    const { compiler, syntax } = this;
    const value = outermost(syntax, expression);
    const contextual = compiler.contextualTypeAt(value);
    if (contextual) return contextual;
    // With no context, the checker merges the branches or elements into one type, and may keep only one of them.
    const { parent } = value;
    const isBranch =
      syntax.isConditionalExpression(parent) ||
      (syntax.isBinaryExpression(parent) && isLogicalOperator(syntax, parent.operatorToken.kind));
    if (isBranch) return compiler.typeAt(parent);
    if (syntax.isArrayLiteralExpression(parent)) return compiler.indexTypeOf(compiler.typeAt(parent), "number");
    return value === expression ? undefined : compiler.typeAt(value);
  }

  private follow(use: ts.Expression, flow: Flow): void {
    const { compiler, syntax } = this;
    const value = outermost(syntax, use);
    const { parent } = value;
    if (isOnlyInspected(syntax, value)) return;
    const isReceiver = isAccess(syntax, parent) && parent.expression === value;
    // A narrowed variable holds only some of its values, and this need not be one of them.
    if (this.isNarrowed(use)) {
      flow.escapes ||= !isReceiver || !isUnderInstanceOf(syntax, use);
      return;
    }
    const view = isReceiver ? compiler.typeAt(value) : this.destinationOf(use);
    if (view && !flow.views.has(view)) flow.views.set(view, use);
    if (isReceiver) {
      flow.escapes ||= this.givesAwayMethod(parent);
      return;
    }
    const holder = this.holderOf(value);
    const onward = holder ? this.ofVariable(holder) : undefined;
    flow.escapes ||= onward?.escapes ?? true;
    for (const [type, at] of onward?.views ?? []) if (!flow.views.has(type)) flow.views.set(type, at);
  }

  /** A method that is read and not called can be put on any other object. */
  private givesAwayMethod(access: ts.Expression): boolean {
    const { compiler, syntax } = this;
    const value = outermost(syntax, access);
    const isCalled = syntax.isCallExpression(value.parent) && value.parent.expression === value;
    if (isCalled || isOnlyInspected(syntax, value)) return false;
    return signatureDeclarations(compiler, compiler.typeAt(access), "call").length > 0;
  }

  /** Whether a variable is used at a narrower type than it is declared with, other than by losing `null` and `undefined`. */
  private isNarrowed(use: ts.Expression): boolean {
    const { compiler, syntax } = this;
    const entity = syntax.isIdentifier(use) ? compiler.entityAt(use) : undefined;
    if (!entity) return false;
    const [declared, here] = [compiler.typeOf(entity), compiler.typeAt(use)].map((type) =>
      alternativesOf(compiler, type),
    ) as [Type[], Type[]];
    return declared.length !== here.length || declared.some((type) => !here.includes(type));
  }

  /** The variable or parameter that receives a value, where nothing else does. */
  private holderOf(value: ts.Expression): ts.Identifier | undefined {
    const { syntax } = this;
    const { parent } = value;
    if (syntax.isVariableDeclaration(parent)) return syntax.isIdentifier(parent.name) ? parent.name : undefined;
    const written = syntax.isCallExpression(parent) || syntax.isNewExpression(parent) ? parent.arguments : undefined;
    if (!written || written.some(syntax.isSpreadElement)) return undefined;
    const called = this.definitions.of((parent as ts.CallExpression).expression)?.node;
    const callee =
      called && isClass(syntax, called) ? called.members.findLast(syntax.isConstructorDeclaration) : called;
    if (!callee || !isSignature(syntax, callee)) return undefined;
    const parameter = parametersOf(syntax, callee)[written.indexOf(value)];
    if (!parameter || parameter.dotDotDotToken || !bodyOf(callee) || readsArguments(syntax, callee)) return undefined;
    return syntax.isIdentifier(parameter.name) ? parameter.name : undefined;
  }

  private ofVariable(name: ts.Identifier): Flow {
    const known = this.variables.get(name);
    if (known) return known;
    // A cycle finds this entry, and counts as an escape from wherever it was entered.
    const escaped: Flow = { views: new Map(), escapes: true };
    if (this.depth >= LONGEST_PATH) return escaped;
    this.variables.set(name, escaped);
    const { reads, incomplete } = this.references.usesOf(name);
    const flow: Flow = { views: new Map(), escapes: incomplete };
    this.depth++;
    for (const read of reads) this.follow(read, flow);
    this.depth--;
    this.variables.set(name, flow);
    return flow;
  }

  /** The places where an object's own members hand `this` on, rather than read from it. */
  private readonly usesOfThis = memoize((owner: ts.ClassLikeDeclaration | ts.ObjectLiteralExpression) => {
    const { syntax } = this;
    const uses = { instance: [] as ts.Expression[], static: [] as ts.Expression[] };
    for (const member of isClass(syntax, owner) ? owner.members : owner.properties) {
      const side = isStatic(syntax, member) ? uses.static : uses.instance;
      walk(member, (node) => {
        const isThis = node.kind === syntax.SyntaxKind.ThisKeyword;
        if (isThis && !isAccess(syntax, node.parent)) side.push(node as ts.Expression);
        return !isClass(syntax, node);
      });
    }
    return uses;
  });
}

function emptyFlow(): Flow {
  return { views: new Map(), escapes: false };
}

/** Whether a variable is used where `if (it instanceof Class)` or `it instanceof Class ?` has decided its type. */
function isUnderInstanceOf(syntax: Syntax, use: ts.Expression): boolean {
  const tests = (node: ts.Node): boolean => {
    const condition = syntax.isIfStatement(node)
      ? node.expression
      : syntax.isConditionalExpression(node) && node.condition;
    if (!condition || !syntax.isBinaryExpression(condition)) return false;
    return (
      condition.operatorToken.kind === syntax.SyntaxKind.InstanceOfKeyword && condition.left.getText() === use.getText()
    );
  };
  return enclosing(use, tests) !== undefined;
}

/** Whether a value is tested or dropped, and so goes nowhere. */
export function isOnlyInspected(syntax: Syntax, value: ts.Expression): boolean {
  const kinds = syntax.SyntaxKind;
  const { parent } = value;
  if (syntax.isConditionalExpression(parent)) return parent.condition === value;
  if (!syntax.isBinaryExpression(parent)) {
    const tests = [kinds.ExpressionStatement, kinds.IfStatement, kinds.TypeOfExpression, kinds.PrefixUnaryExpression];
    return tests.includes(parent.kind);
  }
  const { kind } = parent.operatorToken;
  if (kind === kinds.EqualsToken) return parent.left === value;
  return [kinds.InstanceOfKeyword, kinds.EqualsEqualsEqualsToken, kinds.ExclamationEqualsEqualsToken].includes(kind);
}

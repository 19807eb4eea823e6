import type ts from "typescript";
import {
  type Call,
  type Syntax,
  type Type,
  alternativesOf,
  bodyOf,
  declaredKey,
  enclosing,
  hasModifier,
  isAccess,
  isJavaScript,
  isSignature,
  outermost,
  parametersOf,
  propertyType,
  skipParentheses,
  walk,
} from "../compiler";
import { MACRO_TAG } from "../defaults";
import { type ProgramFacts, isConst, isLogicalOperator, isOnlyInspected, mayHoldFunction, resultsOf } from "../program";

/** A place where a value is given another type than its own. */
export interface ConversionSite {
  /** An expression, or an object literal's method. */
  value: ts.Node;
  target: Type;
  /**
   * - `written`: an annotation, an assertion or a parameter gives the type;
   * - `foreign`: so does a library's parameter, whose `any` seldom means that the value is called;
   * - `constraint`: a generic function knows the value by its type parameter's constraint;
   * - `merged`: the checker has made one type of several values, as for `[a, b]` and `on ? a : b`.
   */
  kind: "written" | "foreign" | "constraint" | "merged";
}

/** Lists the conversions inside a node. A literal is taken apart, so that each is at the value that it concerns. */
export class ConversionSites {
  private readonly syntax: Syntax;

  constructor(private readonly facts: ProgramFacts) {
    this.syntax = facts.compiler.syntax;
  }

  in(region: ts.Node): ConversionSite[] {
    const sites: ConversionSite[] = [];
    /** The literals and branches that a written type has reached, so that their own merged type is never seen. */
    const typed = new Set<ts.Node>();
    const convert = (expression: ts.Expression, kind: ConversionSite["kind"]): void => {
      const value = skipParentheses(this.syntax, expression);
      if (!mayHoldFunction(this.syntax, value)) return;
      const parts = this.partsOf(value);
      if (parts) typed.add(value);
      for (const part of parts ?? []) {
        if (
          !this.syntax.isMethodDeclaration(part) &&
          !this.syntax.isSpreadAssignment(part) &&
          !this.syntax.isSpreadElement(part)
        )
          convert(part as ts.Expression, kind);
        else sites.push(...this.ofPart(part, value, kind));
      }
      const target = parts ? undefined : this.facts.compiler.contextualTypeAt(value);
      if (target) sites.push({ value, target, kind });
    };
    walk(region, (node) => {
      if (this.syntax.isCallExpression(node) || this.syntax.isNewExpression(node)) {
        const values = (node.arguments ?? []).filter(
          (one) => !this.syntax.isSpreadElement(one) && mayHoldFunction(this.syntax, one),
        );
        const declaration = values.length > 0 ? this.facts.compiler.resolve([node])[0] : undefined;
        const isOwn = declaration && !declaration.getSourceFile().isDeclarationFile;
        // The macros' loose signatures say nothing of where a value goes.
        const isMacro = declaration
          ?.getSourceFile()
          .text.slice(declaration.pos, declaration.getStart())
          .includes(MACRO_TAG);
        for (const value of isMacro ? [] : values)
          convert(
            value,
            isOwn && !this.isOnlyTested(declaration, node.arguments?.indexOf(value) ?? 0) ? "written" : "foreign",
          );
        if (declaration?.typeParameters && !isMacro) sites.push(...this.ofConstraints(node, declaration));
      }
      const written = this.writtenIn(node);
      if (written) convert(written, "written");
      if (!typed.has(node)) sites.push(...this.mergedIn(node));
      return true;
    });
    return sites;
  }

  /** As the `value` of `isFunction(value: any)` is. */
  private isOnlyTested(signature: ts.SignatureDeclaration, position: number): boolean {
    const { syntax } = this;
    const { name, type } = parametersOf(syntax, signature)[position] ?? {};
    if (
      !name ||
      !syntax.isIdentifier(name) ||
      !bodyOf(signature) ||
      (type && type.kind !== syntax.SyntaxKind.AnyKeyword)
    )
      return false;
    const { reads, incomplete } = this.facts.references.usesOf(name);
    return !incomplete && reads.every((read) => isOnlyInspected(syntax, outermost(syntax, read)));
  }

  /** The expression that a node gives a written type to. */
  private writtenIn(node: ts.Node): ts.Expression | undefined {
    const { syntax } = this;
    const kinds = syntax.SyntaxKind;
    const isTyped = (declaration: ts.Node | undefined): boolean =>
      declaration !== undefined &&
      ((declaration as { type?: ts.Node }).type !== undefined || isJavaScript(declaration));
    switch (node.kind) {
      case kinds.VariableDeclaration:
      case kinds.PropertyDeclaration:
      case kinds.Parameter: {
        // A pattern is the context of its own initializer, with `any` for each name.
        const { initializer, name, type } = node as ts.VariableDeclaration;
        return type || (isJavaScript(node) && syntax.isIdentifier(name)) ? initializer : undefined;
      }
      case kinds.BindingElement:
        return (node as ts.BindingElement).initializer;
      case kinds.AsExpression:
      case kinds.TypeAssertionExpression: {
        const { expression, type } = node as ts.AsExpression;
        // `as any` is how code says that it wants no part of the types.
        return /^(const|any)$/.test(type.getText()) ? undefined : expression;
      }
      case kinds.BinaryExpression:
        return this.assignedIn(node as ts.BinaryExpression);
      case kinds.ReturnStatement:
      case kinds.YieldExpression:
        return isTyped(enclosing(node, syntax.isFunctionLike)) ? (node as ts.ReturnStatement).expression : undefined;
      case kinds.ArrowFunction: {
        const { body } = node as ts.ArrowFunction;
        return isTyped(node) && !syntax.isBlock(body) ? body : undefined;
      }
      case kinds.JsxExpression:
      case kinds.JsxSpreadAttribute:
        return (node as ts.JsxExpression).expression;
      default:
        return undefined;
    }
  }

  private assignedIn({ left, operatorToken: { kind }, right }: ts.BinaryExpression): ts.Expression | undefined {
    const { compiler } = this.facts;
    const kinds = this.syntax.SyntaxKind;
    const stores = [
      kinds.EqualsToken,
      kinds.QuestionQuestionEqualsToken,
      kinds.BarBarEqualsToken,
      kinds.AmpersandAmpersandEqualsToken,
    ];
    if (!stores.includes(kind) || !mayHoldFunction(this.syntax, right)) return undefined;
    // `let f;` takes the type of each value that it is given.
    const entity = this.syntax.isIdentifier(left) ? compiler.entityAt(left) : undefined;
    const variable = entity && compiler.declarationsOf(entity).find(this.syntax.isVariableDeclaration);
    return entity && variable && !variable.type && compiler.shapeOf(compiler.typeOf(entity)).kind === "any"
      ? undefined
      : right;
  }

  /** The values that a literal or a choice is made of. */
  private partsOf(value: ts.Expression): readonly ts.Node[] | undefined {
    const { syntax } = this;
    if (syntax.isArrayLiteralExpression(value)) return value.elements;
    if (!syntax.isObjectLiteralExpression(value)) return branchesIn(syntax, value);
    return value.properties.flatMap((property): ts.Node | [] => {
      if (syntax.isPropertyAssignment(property)) return property.initializer;
      if (syntax.isShorthandPropertyAssignment(property)) return property.name;
      return syntax.isMethodDeclaration(property) || syntax.isSpreadAssignment(property) ? property : [];
    });
  }

  private ofPart(
    part: ts.MethodDeclaration | ts.SpreadAssignment | ts.SpreadElement,
    literal: ts.Expression,
    kind: ConversionSite["kind"],
  ): ConversionSite[] {
    const { compiler } = this.facts;
    const context = compiler.contextualTypeAt(literal);
    if (this.syntax.isSpreadElement(part)) {
      const element =
        context && alternativesOf(compiler, context).flatMap((list) => compiler.indexTypeOf(list, "number") ?? [])[0];
      return element ? [{ value: part, target: element, kind }] : [];
    }
    if (!this.syntax.isMethodDeclaration(part))
      return context ? [{ value: part.expression, target: context, kind }] : [];
    const name = declaredKey(compiler, part);
    const target = context && name !== undefined ? propertyType(compiler, context, name) : undefined;
    return target ? [{ value: part, target, kind }] : [];
  }

  private ofConstraints(call: Call, declaration: ts.SignatureDeclaration): ConversionSite[] {
    const { compiler } = this.facts;
    return parametersOf(this.syntax, declaration).flatMap(({ type }, position) => {
      const value = call.arguments?.[position];
      const isBare =
        type && declaration.typeParameters?.some(({ name, constraint }) => constraint && name.text === type.getText());
      const shape =
        isBare && value && mayHoldFunction(this.syntax, value) ? compiler.shapeOf(compiler.typeAt(type)) : undefined;
      return value && shape?.kind === "generic" && shape.constraint
        ? { value, target: shape.constraint, kind: "constraint" }
        : [];
    });
  }

  private mergedIn(node: ts.Node): ConversionSite[] {
    const { compiler } = this.facts;
    const { syntax } = this;
    const body = isSignature(syntax, node) && !node.type ? bodyOf(node) : undefined;
    const all = syntax.isArrayLiteralExpression(node)
      ? node.elements
      : body && syntax.isBlock(body)
        ? resultsOf(syntax, body)
        : branchesIn(syntax, node);
    const values = (all ?? []).filter((one) => mayHoldFunction(syntax, one) && !syntax.isSpreadElement(one));
    if (values.length === 0 || (all?.length ?? 0) < 2 || (branchesIn(syntax, node) && this.isOnlyCalled(node)))
      return [];
    const type = compiler.typeAt(node);
    const result = body && compiler.signaturesOf(type, "call")[0]?.returnType();
    const isAsync = result && hasModifier(node, syntax.SyntaxKind.AsyncKeyword);
    const target = body
      ? isAsync
        ? compiler.typeArgumentsOf(result)[0]
        : result
      : syntax.isArrayLiteralExpression(node)
        ? compiler.indexTypeOf(type, "number")
        : type;
    return target ? values.map((value) => ({ value, target, kind: "merged" })) : [];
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

function branchesIn(syntax: Syntax, node: ts.Node): ts.Expression[] | undefined {
  if (syntax.isConditionalExpression(node)) return [node.whenTrue, node.whenFalse];
  if (!syntax.isBinaryExpression(node) || !isLogicalOperator(syntax, node.operatorToken.kind)) return undefined;
  return node.operatorToken.kind === syntax.SyntaxKind.AmpersandAmpersandToken ? [node.right] : [node.left, node.right];
}

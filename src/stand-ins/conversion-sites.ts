import type ts from "typescript";
import {
  type Call,
  type Syntax,
  type Type,
  alternativesOf,
  bodyOf,
  declaredKey,
  enclosing,
  isJavaScript,
  outermost,
  parametersOf,
  propertyType,
  skipParentheses,
  walk,
} from "../compiler";
import { isMacroSignature } from "../defaults";
import { type ProgramFacts, branchesIn, isOnlyInspected, isPrimitiveType, mayHoldFunction } from "../program";
import { ImpliedConversions } from "./implied-conversions";
import { Merges } from "./merges";

/** A place where a value is given another type than its own. */
export interface ConversionSite {
  /** An expression, or an object literal's method. */
  value: ts.Node;
  /** The type that is converted, where it is not the node's own: that of a spread's element, say. */
  source?: Type;
  target: Type;
  /**
   * - `written`: an annotation, an assertion or a parameter gives the type;
   * - `foreign`: so does a library's parameter, whose `any` seldom means that the value is called;
   * - `constraint`: a generic function knows the value by its type parameter's constraint;
   * - `merged`: the checker has made one type of several values, as for `[a, b]` and `on ? a : b`.
   */
  kind: "written" | "foreign" | "constraint" | "merged";
}

/** One whose target is its value's contextual type, which is asked for all of a file's together. */
interface ContextualSite extends Pick<ConversionSite, "kind"> {
  value: ts.Expression;
}

/** Lists the conversions inside some nodes. A literal is taken apart, so that each is at the value that it concerns. */
export class ConversionSites {
  private readonly syntax: Syntax;
  private readonly implied: ImpliedConversions;
  private readonly merges: Merges;

  constructor(private readonly facts: ProgramFacts) {
    this.syntax = facts.compiler.syntax;
    this.implied = new ImpliedConversions(facts);
    this.merges = new Merges(facts);
  }

  in(regions: readonly ts.Node[]): ConversionSite[] {
    const { compiler } = this.facts;
    const sites = regions.flatMap((region) => this.listed(region));
    compiler.expectContexts(sites.flatMap((site) => ("target" in site ? [] : site.value)));
    return sites.flatMap((site) => {
      if ("target" in site) return site;
      const target = compiler.contextualTypeAt(site.value);
      return target ? { ...site, target } : [];
    });
  }

  private listed(region: ts.Node): (ConversionSite | ContextualSite)[] {
    const sites: (ConversionSite | ContextualSite)[] = [];
    /** The literals and branches that a written type has reached, so that their own merged type is never seen. */
    const typed = new Set<ts.Node>();
    const convert = (expression: ts.Expression, kind: ConversionSite["kind"]): void => {
      const value = skipParentheses(this.syntax, expression);
      if (!mayHoldFunction(this.syntax, value)) return;
      const parts = this.partsOf(value);
      if (parts) typed.add(value);
      for (const part of parts ?? []) {
        if (isMember(this.syntax, part) || this.syntax.isSpreadAssignment(part) || this.syntax.isSpreadElement(part))
          sites.push(...this.ofPart(part, value, kind));
        else convert(part as ts.Expression, kind);
      }
      if (!parts) sites.push({ value, kind });
    };
    walk(region, (node) => {
      if (this.syntax.isCallExpression(node) || this.syntax.isNewExpression(node)) {
        const values = (node.arguments ?? []).filter(
          (one) => !this.syntax.isSpreadElement(one) && mayHoldFunction(this.syntax, one),
        );
        const declaration = values.length > 0 ? this.facts.compiler.resolve([node])[0] : undefined;
        const isOwn = declaration && !declaration.getSourceFile().isDeclarationFile;
        // The macros' loose signatures say nothing of where a value goes.
        const isMacro = declaration !== undefined && isMacroSignature(this.syntax, declaration);
        for (const value of isMacro ? [] : values.filter((one) => !this.fillsPrimitive(one, node, declaration)))
          convert(
            value,
            isOwn && !this.isOnlyTested(declaration, node.arguments?.indexOf(value) ?? 0) ? "written" : "foreign",
          );
        if (declaration && !isMacro && mayBeGeneric(this.syntax, declaration))
          sites.push(...this.ofConstraints(node, declaration));
      }
      const written = this.writtenIn(node);
      if (written) convert(written, "written");
      if (!typed.has(node)) sites.push(...this.merges.at(node));
      sites.push(...this.implied.at(node));
      return true;
    });
    return sites;
  }

  /** A choice is left to be taken apart, so that it does not count as merged. */
  private fillsPrimitive(value: ts.Expression, call: Call, declaration: ts.SignatureDeclaration | undefined): boolean {
    const { syntax } = this;
    const written: readonly ts.Expression[] = call.arguments ?? [];
    if (!declaration || written.some(syntax.isSpreadElement) || this.partsOf(skipParentheses(syntax, value)))
      return false;
    const type = parametersOf(syntax, declaration)[written.indexOf(value)]?.type;
    return type !== undefined && isPrimitiveType(syntax, type);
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
      return isMember(syntax, property) || syntax.isSpreadAssignment(property) ? property : [];
    });
  }

  private ofPart(
    part: Member | ts.SpreadAssignment | ts.SpreadElement,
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
    if (!isMember(this.syntax, part)) return context ? [{ value: part.expression, target: context, kind }] : [];
    const name = declaredKey(compiler, part);
    const target = context && name !== undefined ? propertyType(compiler, context, name) : undefined;
    if (!target) return [];
    return this.syntax.isMethodDeclaration(part)
      ? [{ value: part, target, kind }]
      : [{ value: part.name, source: compiler.typeAt(part), target, kind }];
  }

  private ofConstraints(call: Call, declaration: ts.SignatureDeclaration): ConversionSite[] {
    const { compiler } = this.facts;
    return parametersOf(this.syntax, declaration).flatMap((parameter, position) => {
      const value = call.arguments?.[position];
      const mayBeBare = isJavaScript(parameter) || parameter.type?.kind === this.syntax.SyntaxKind.TypeReference;
      const isAsked = mayBeBare && value && mayHoldFunction(this.syntax, value);
      const shape = isAsked ? compiler.shapeOf(compiler.typeAt(parameter.type ?? parameter)) : undefined;
      return value && shape?.kind === "generic" && shape.constraint
        ? { value, target: shape.constraint, kind: "constraint" }
        : [];
    });
  }
}

type Member = ts.MethodDeclaration | ts.GetAccessorDeclaration;

function isMember(syntax: Syntax, node: ts.Node): node is Member {
  return syntax.isMethodDeclaration(node) || node.kind === syntax.SyntaxKind.GetAccessor;
}

/** Whether a call may infer type arguments. Those of a constructor are its class's, and JavaScript has them in a comment. */
function mayBeGeneric(syntax: Syntax, declaration: ts.SignatureDeclaration): boolean {
  const owner = syntax.isConstructorDeclaration(declaration) ? declaration.parent : declaration;
  return owner.typeParameters !== undefined || isJavaScript(declaration);
}

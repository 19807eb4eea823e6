import type ts from "typescript";
import {
  type Compiler,
  type Signature,
  type Type,
  alternativesOf,
  isSignature,
  keyText,
  parametersOf,
} from "../compiler";

/**
 * Finds the source of a signature that declaration text shows as part of an inferred type, for which
 * no map exists. It goes up to a declaration that is mapped, and takes the same steps down its type.
 *
 *     export const Shape = class { draw(color = "black") {} };
 *     export declare const Shape: { new (): { draw(color?: string): void } };
 */
export class InferredSignatures {
  /** The tree's nodes need have no parents of their own. `sourceName` gives the source's node for a declaration's name. */
  constructor(
    private readonly compiler: Compiler,
    private readonly findParent: (node: ts.Node) => ts.Node | undefined,
    private readonly sourceName: (name: ts.Node) => ts.Node | undefined,
  ) {}

  signatureOf(node: ts.SignatureDeclaration): Signature | undefined {
    const { compiler } = this;
    const { SyntaxKind: kinds } = compiler.syntax;
    const isWholeType = node.kind === kinds.FunctionType || node.kind === kinds.ConstructorType;
    const constructs = node.kind === kinds.ConstructorType || node.kind === kinds.ConstructSignature;
    const type = isWholeType
      ? this.typeOf(node)
      : node.name
        ? this.memberType(node, node.name)
        : this.typeOf(this.parentOf(node));
    const overloads = isWholeType ? [node] : this.overloadsOf(node);
    const signatures = type ? compiler.signaturesOf(type, constructs ? "construct" : "call") : [];
    return signatures.length === overloads.length ? signatures[overloads.indexOf(node)] : undefined;
  }

  private overloadsOf(node: ts.SignatureDeclaration): ts.Node[] {
    const { syntax } = this.compiler;
    const name = keyText(syntax, node.name);
    const found: ts.Node[] = [];
    this.parentOf(node).forEachChild((sibling) => {
      if (sibling.kind === node.kind && keyText(syntax, (sibling as typeof node).name) === name) found.push(sibling);
    });
    return found;
  }

  private memberType(member: ts.Node, name: ts.Node): Type | undefined {
    const { compiler } = this;
    if (!compiler.syntax.isTypeLiteralNode(this.parentOf(member))) {
      const source = this.sourceName(name);
      return source && this.onlyOne(compiler.typeAt(source));
    }
    const [owner, key] = [this.typeOf(this.parentOf(member)), keyText(compiler.syntax, name)];
    const property = owner && key !== undefined ? compiler.propertyOf(owner, key) : undefined;
    return property && this.onlyOne(compiler.typeOf(property));
  }

  /** The type that a type node stands for, without `undefined` and `null`. Nothing within any other union. */
  private typeOf(node: ts.Node): Type | undefined {
    const { compiler } = this;
    const { syntax } = compiler;
    const { SyntaxKind: kinds } = syntax;
    // What holds `export default function () {}`.
    const parent = this.findParent(node);
    if (!parent) return undefined;
    if (isSignature(syntax, parent) && parent.type === node)
      return this.onlyOne(this.signatureOf(parent)?.returnType());
    switch (parent.kind) {
      case kinds.VariableDeclaration:
      case kinds.PropertyDeclaration:
      case kinds.PropertySignature:
      case kinds.GetAccessor:
        return this.memberType(parent, (parent as ts.PropertyDeclaration).name);
      case kinds.ParenthesizedType:
      case kinds.TypeOperator:
      case kinds.UnionType:
        return this.typeOf(parent);
      case kinds.IntersectionType: {
        const [whole, { types }] = [this.typeOf(parent), parent as ts.IntersectionTypeNode];
        const shape = whole && compiler.shapeOf(whole);
        const isAlike = shape?.kind === "intersection" && shape.parts.length === types.length;
        return isAlike ? shape.parts[types.indexOf(node as ts.TypeNode)] : undefined;
      }
      case kinds.TupleType: {
        const whole = this.typeOf(parent);
        return (
          whole && compiler.typeArgumentsOf(whole)[(parent as ts.TupleTypeNode).elements.indexOf(node as ts.TypeNode)]
        );
      }
      case kinds.IndexSignature: {
        const owner = this.typeOf(this.parentOf(parent));
        return owner && this.onlyOne(compiler.indexTypeOf(owner, "string") ?? compiler.indexTypeOf(owner, "number"));
      }
      case kinds.Parameter: {
        const owner = this.parentOf(parent) as ts.SignatureDeclaration;
        const position = isSignature(syntax, owner)
          ? parametersOf(syntax, owner).indexOf(parent as ts.ParameterDeclaration)
          : -1;
        return position < 0 ? undefined : this.onlyOne(this.signatureOf(owner)?.parameterType(position));
      }
      case kinds.ArrayType:
      case kinds.TypeReference: {
        const whole = this.typeOf(parent);
        const position = (parent as ts.TypeReferenceNode).typeArguments?.indexOf(node as ts.TypeNode) ?? 0;
        return whole && this.onlyOne(compiler.typeArgumentsOf(whole)[position]);
      }
      default:
        return undefined;
    }
  }

  private parentOf(node: ts.Node): ts.Node {
    return this.findParent(node) as ts.Node;
  }

  private onlyOne(type: Type | undefined): Type | undefined {
    if (!type || this.compiler.shapeOf(type).kind !== "union") return type;
    const alternatives = alternativesOf(this.compiler, type);
    return alternatives.length === 1 ? alternatives[0] : undefined;
  }
}

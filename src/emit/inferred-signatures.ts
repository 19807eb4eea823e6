import type ts from "typescript";
import {
  type Compiler,
  type Signature,
  type Type,
  alternativesOf,
  isSignature,
  keyText,
  parametersOf,
  propertyType,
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

  /** The signatures that a node may stand for. Within a union, each member of that shape gives one. */
  signaturesOf(node: ts.SignatureDeclaration): Signature[] {
    const { compiler } = this;
    const { SyntaxKind: kinds } = compiler.syntax;
    const isWholeType = node.kind === kinds.FunctionType || node.kind === kinds.ConstructorType;
    const constructs = node.kind === kinds.ConstructorType || node.kind === kinds.ConstructSignature;
    const types = isWholeType
      ? this.typesOf(node)
      : node.name
        ? this.memberTypes(node, node.name)
        : this.typesOf(this.parentOf(node));
    const overloads = isWholeType ? [node] : this.overloadsOf(node);
    return types.flatMap((type) => {
      const signatures = compiler.signaturesOf(type, constructs ? "construct" : "call");
      return signatures.length === overloads.length ? (signatures[overloads.indexOf(node)] ?? []) : [];
    });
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

  private memberTypes(member: ts.Node, name: ts.Node): Type[] {
    const { compiler } = this;
    if (!compiler.syntax.isTypeLiteralNode(this.parentOf(member))) {
      const source = this.sourceName(name);
      return this.split(source && compiler.typeAt(source));
    }
    const key = keyText(compiler.syntax, name);
    return this.within(this.parentOf(member), (owner) =>
      key === undefined ? key : propertyType(compiler, owner, key),
    );
  }

  /** The types that a type node may stand for. The text of a union does not say which member is which. */
  private typesOf(node: ts.Node): Type[] {
    const { compiler } = this;
    const { syntax } = compiler;
    const { SyntaxKind: kinds } = syntax;
    // What holds `export default function () {}`.
    const parent = this.findParent(node);
    if (!parent) return [];
    if (isSignature(syntax, parent) && parent.type === node)
      return this.signaturesOf(parent).flatMap((signature) => this.split(signature.returnType()));
    switch (parent.kind) {
      case kinds.VariableDeclaration:
      case kinds.PropertyDeclaration:
      case kinds.PropertySignature:
      case kinds.GetAccessor:
        return this.memberTypes(parent, (parent as ts.PropertyDeclaration).name);
      case kinds.ParenthesizedType:
      case kinds.TypeOperator:
      case kinds.UnionType:
        return this.typesOf(parent);
      case kinds.IntersectionType: {
        const { types } = parent as ts.IntersectionTypeNode;
        return this.within(parent, (whole) => {
          const shape = compiler.shapeOf(whole);
          const isAlike = shape.kind === "intersection" && shape.parts.length === types.length;
          return isAlike ? shape.parts[types.indexOf(node as ts.TypeNode)] : undefined;
        });
      }
      case kinds.TupleType: {
        const position = (parent as ts.TupleTypeNode).elements.indexOf(node as ts.TypeNode);
        return this.within(parent, (whole) => compiler.typeArgumentsOf(whole)[position]);
      }
      case kinds.IndexSignature:
        return this.within(
          this.parentOf(parent),
          (owner) => compiler.indexTypeOf(owner, "string") ?? compiler.indexTypeOf(owner, "number"),
        );
      case kinds.Parameter: {
        const owner = this.parentOf(parent) as ts.SignatureDeclaration;
        const position = isSignature(syntax, owner)
          ? parametersOf(syntax, owner).indexOf(parent as ts.ParameterDeclaration)
          : -1;
        return position < 0 ? [] : this.signaturesOf(owner).flatMap((one) => this.split(one.parameterType(position)));
      }
      case kinds.ArrayType:
      case kinds.TypeReference: {
        const position = (parent as ts.TypeReferenceNode).typeArguments?.indexOf(node as ts.TypeNode) ?? 0;
        return this.within(parent, (whole) => compiler.typeArgumentsOf(whole)[position]);
      }
      default:
        return [];
    }
  }

  private within(node: ts.Node, step: (whole: Type) => Type | undefined): Type[] {
    return this.typesOf(node).flatMap((whole) => this.split(step(whole)));
  }

  private parentOf(node: ts.Node): ts.Node {
    return this.findParent(node) as ts.Node;
  }

  private split(type: Type | undefined): Type[] {
    if (!type) return [];
    return this.compiler.shapeOf(type).kind === "union" ? alternativesOf(this.compiler, type) : [type];
  }
}

import type ts from "typescript";
import { addTo } from "../../base";
import { type Compiler, isClass } from "../../compiler";
import type { Place } from "../surface/place";
import { type Surface, runFrom } from "../surface/surface";

/**
 * Steps to the types that a caller meets only through a generic type's members, which a walk sees unfilled.
 * They follow how a type is written, so a manifest never holds them, and losing one removes nothing.
 *
 *     interface Pool extends Base<Connection> {}       <Base:0>  Connection
 *     type Proxy<T> = { [K in keyof T]: Handler }      <mapped>  Handler
 */
export function writtenSteps(surface: Surface, place: Place): Map<string, Place> {
  const { compiler } = surface;
  const { syntax } = compiler;
  const nodes = new Map<string, ts.Node[]>();
  for (const declaration of place.entities.flatMap((entity) => compiler.declarationsOf(entity))) {
    for (const reference of referencesIn(compiler, declaration)) {
      const name = syntax.isTypeReferenceNode(reference) ? reference.typeName : reference.expression;
      reference.typeArguments?.forEach((node, index) => addTo(nodes, `<${name.getText()}:${index}>`, node));
    }
  }
  for (const node of surface.formsAt(place).flatMap((form) => compiler.declarationsOfType(form))) {
    const template = node.kind === syntax.SyntaxKind.MappedType ? (node as ts.MappedTypeNode).type : undefined;
    if (template && surface.offered.has(node.getSourceFile())) addTo(nodes, "<mapped>", template);
  }
  return new Map(
    [...nodes].map(([step, all]) => [
      step,
      { entities: [], types: all.map((node) => compiler.typeAt(node)), run: runFrom(all[0] as ts.Node) },
    ]),
  );
}

function referencesIn({ syntax }: Compiler, node: ts.Node): (ts.TypeReferenceNode | ts.ExpressionWithTypeArguments)[] {
  if (isClass(syntax, node) || syntax.isInterfaceDeclaration(node))
    return [...(node.heritageClauses ?? [])].flatMap(({ types }) => [...types]);
  if (!syntax.isTypeAliasDeclaration(node)) return [];
  const { UnionType, IntersectionType } = syntax.SyntaxKind;
  const isList = node.type.kind === UnionType || node.type.kind === IntersectionType;
  return (isList ? [...(node.type as ts.UnionTypeNode).types] : [node.type]).filter(syntax.isTypeReferenceNode);
}

import type ts from "typescript";
import { compareText } from "../base";
import type { Compiler, Type } from "./compiler";
import { type Access, accessedName, keyText, nameOf } from "./nodes";

/** What a value of this type can be once it is known to exist: a union's members, with type parameters as their constraints. */
export function alternativesOf(compiler: Compiler, type: Type): Type[] {
  const shape = compiler.shapeOf(type);
  switch (shape.kind) {
    case "union":
      return shape.parts.flatMap((part) => alternativesOf(compiler, part));
    case "generic":
      return shape.constraint ? alternativesOf(compiler, shape.constraint) : [type];
    case "null":
    case "undefined":
    case "never":
      return [];
    default:
      return [type];
  }
}

/** The property that an access reads, also where a constant or a unique symbol is the key. */
export function accessedKey(compiler: Compiler, access: Access): string | undefined {
  const name = accessedName(compiler.syntax, access);
  if (name !== undefined || !compiler.syntax.isElementAccessExpression(access)) return name;
  return compiler.keyOf(compiler.typeAt(access.argumentExpression));
}

/** The property that a member declares, also where its name is computed. */
export function declaredKey(compiler: Compiler, member: ts.Node): string | undefined {
  const name = nameOf(member);
  const text = keyText(compiler.syntax, name);
  if (text !== undefined || !name || !compiler.syntax.isComputedPropertyName(name)) return text;
  return compiler.keyOf(compiler.typeAt(name.expression));
}

/** The declarations of the signatures through which `value.name(...)` can be called. */
export function methodDeclarations(compiler: Compiler, type: Type, name: string): ts.SignatureDeclaration[] {
  const property = compiler.propertyOf(type, name);
  return property ? signatureDeclarations(compiler, compiler.typeOf(property), "call") : [];
}

export function signatureDeclarations(
  compiler: Compiler,
  type: Type,
  kind: "call" | "construct",
): ts.SignatureDeclaration[] {
  return alternativesOf(compiler, type)
    .flatMap((alternative) => compiler.signaturesOf(alternative, kind))
    .flatMap(({ declaration }) => declaration ?? []);
}

/** The type of `value[name]`, by the first of a union's members that has it, or else by an index signature. */
export function propertyType(compiler: Compiler, type: Type, name: string): Type | undefined {
  for (const alternative of [type, ...alternativesOf(compiler, type)]) {
    const property = compiler.propertyOf(alternative, name);
    const found = property ? compiler.typeOf(property) : compiler.indexTypeOf(alternative, "string");
    if (found) return found;
  }
  return undefined;
}

/** A member as each part of an intersection declares it. The whole keeps only the first of two signatures that are alike. */
export function propertyTypesByPart(compiler: Compiler, type: Type, name: string): Type[] {
  const shape = compiler.shapeOf(type);
  return shape.kind === "intersection" ? shape.parts.flatMap((part) => propertyType(compiler, part, name) ?? []) : [];
}

export function holdsUndefined(compiler: Compiler, type: Type): boolean {
  const shape = compiler.shapeOf(type);
  if (shape.kind === "generic") return shape.constraint !== undefined && holdsUndefined(compiler, shape.constraint);
  return shape.kind === "union"
    ? shape.parts.some((part) => holdsUndefined(compiler, part))
    : shape.kind === "undefined";
}

/** The first of a union's members is the one that a message names, and each compiler has its own order for them. */
export function inDeclaredOrder(compiler: Compiler, types: readonly Type[]): Type[] {
  const placeOf = (type: Type): [string, number] => {
    const [node] = compiler.declarationsOfType(type);
    return node ? [node.getSourceFile().fileName, node.pos] : ["", 0];
  };
  return [...types].sort((a, b) => {
    const [one, other] = [placeOf(a), placeOf(b)];
    return compareText(one[0], other[0]) || one[1] - other[1];
  });
}

import type ts from "typescript";
import type { Compiler, Type } from "../../compiler";

/** An indexed access can lead to a new one for ever. */
const DEEPEST = 4;

/**
 * What a value of a type can be, with generic types taken as they are written. The checker's constraint fills a
 * conditional type in again at each level, which for a recursive one takes exponential time.
 *
 *     type Wrap<T> = T extends unknown[] ? List<Wrap<T[0]>> : Scalar<T>       List<Wrap<T[0]>>, Scalar<T>
 */
export function writtenBounds(compiler: Compiler, start: Type, depth = 0): Type[] {
  const found: Type[] = [];
  const met = new Set([start]);
  const pending = [{ type: start, depth }];
  for (const { type, depth } of pending) {
    const shape = compiler.shapeOf(type);
    if (shape.kind !== "union" && shape.kind !== "generic") found.push(type);
    else if (depth < DEEPEST) {
      for (const inner of shape.kind === "union" ? shape.parts : boundsOfGeneric(compiler, type, depth)) {
        // Written types are finite, so only an indexed access counts as a level.
        const isDeeper = shape.kind === "generic" && compiler.deferredOf(type)?.kind === "indexed";
        if (met.size < met.add(inner).size) pending.push({ type: inner, depth: depth + Number(isDeeper) });
      }
    }
  }
  return found;
}

function boundsOfGeneric(compiler: Compiler, type: Type, depth: number): readonly Type[] {
  const deferred = compiler.deferredOf(type);
  switch (deferred?.kind) {
    case "narrowed":
      return [deferred.base];
    case "conditional": {
      // A branch as written lacks the arguments that it may hand back.
      const { trueType, falseType } = deferred.node;
      return [compiler.typeAt(trueType), compiler.typeAt(falseType), ...compiler.typeArgumentsOf(type)];
    }
    case "indexed": {
      const keys = writtenBounds(compiler, deferred.index, depth + 1).flatMap((one) => compiler.keyOf(one) ?? []);
      return writtenBounds(compiler, deferred.object, depth + 1).flatMap((object) => {
        if (keys.length === 0)
          return compiler.indexTypeOf(object, "string") ?? compiler.indexTypeOf(object, "number") ?? [];
        return keys.flatMap((key) => compiler.propertyOf(object, key) ?? []).map((entity) => compiler.typeOf(entity));
      });
    }
    default:
      return compiler.declarationsOfType(type).flatMap((node) => {
        // The type `this` is declared by its class or interface.
        const isParameter = node.kind === compiler.syntax.SyntaxKind.TypeParameter;
        const bound = isParameter ? (node as ts.TypeParameterDeclaration).constraint : node;
        return bound ? compiler.typeAt(bound) : [];
      });
  }
}

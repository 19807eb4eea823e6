import { lazy } from "../base";
import type { Type, TypeShape } from "./compiler";

const SHAPES: [flags: readonly string[], shape: TypeShape][] = [
  [["TemplateLiteral", "StringMapping"], { kind: "string-pattern" }],
  [["String"], { kind: "primitive", name: "string" }],
  [["Number", "Enum"], { kind: "primitive", name: "number" }],
  [["BigInt"], { kind: "primitive", name: "bigint" }],
  [["ESSymbol", "UniqueESSymbol"], { kind: "symbol" }],
  [["Void", "Undefined"], { kind: "undefined" }],
  [["Null"], { kind: "null" }],
  [["Never"], { kind: "never" }],
  [["Unknown"], { kind: "unknown" }],
  [["Any"], { kind: "any" }],
  [["NonPrimitive"], { kind: "object" }],
];

/** The shape of a type that has no parts and no value. Each compiler numbers its `TypeFlags` its own way. */
export function shapeOfFlags(flags: number, TypeFlags: object): TypeShape | undefined {
  const has = (name: string): boolean => (flags & ((TypeFlags as Record<string, number>)[name] ?? 0)) !== 0;
  return SHAPES.find(([names]) => names.some(has))?.[1];
}

/** The constraint is asked for only if it is read. */
export function genericShape(type: object, constraintOf: () => object | undefined): TypeShape {
  const constraint = lazy(constraintOf);
  return {
    kind: "generic",
    get constraint(): Type | undefined {
      return constraint() === type ? undefined : (constraint() as Type | undefined);
    },
  };
}

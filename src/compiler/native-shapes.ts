import type ts from "typescript";
import type { Type, TypeShape } from "./compiler";
import type { NativeModules, Sync } from "./native-modules";
import type { NativeQuestions } from "./native-questions";
import { isGarbled } from "./native-text";
import { genericShape, shapeOfFlags } from "./shapes";

export const wrapType = (type: Sync.Type): Type => type as unknown as Type;
export const unwrapType = (type: Type): Sync.Type => type as unknown as Sync.Type;

/** Tells what kind of type one of TypeScript 7's is, and its parts. */
export class NativeShapes {
  constructor(
    private readonly native: NativeModules,
    private readonly checker: Sync.Checker,
    private readonly ask: NativeQuestions,
    private readonly nodeOf: (handle: Sync.NodeHandle) => ts.Node | undefined,
  ) {}

  of(type: Sync.Type): TypeShape {
    if (type.isObjectType()) return this.objectShape(type);
    if (type.isUnionType() || type.isIntersectionType()) {
      return { kind: type.isUnionType() ? "union" : "intersection", parts: this.ask.partsOf.get(type).map(wrapType) };
    }
    if (type.isLiteralType())
      return isGarbled(type.value) ? { kind: "primitive", name: "string" } : { kind: "literal", value: type.value };
    const simple = shapeOfFlags(type.flags, this.native.sync.TypeFlags);
    return simple ?? genericShape(type, () => this.ask.constraintOf.get(type));
  }

  private objectShape(type: Sync.Type): TypeShape {
    if (!type.isTypeReference()) return { kind: "object" };
    const isTuple = type.isTupleType();
    if (!isTuple && !this.ask.isArray(type)) return { kind: "object" };
    const elements = this.ask.typeArgumentsOf.get(type).map(wrapType);
    if (!type.isTupleType()) return { kind: "array", element: elements[0] ?? wrapType(this.checker.getAnyType()) };
    const { Required, Variadic, Rest } = this.native.sync.ElementFlags;
    const { elementFlags, labeledElementDeclarations = [] } = type.getTarget();
    const labels = labeledElementDeclarations.map((handle) => handle && this.nodeOf(handle));
    const required = elementFlags.filter((flags) => flags & (Required | Variadic)).length;
    const rest = elementFlags.some((flags) => flags & (Rest | Variadic));
    return { kind: "tuple", elements: elements.slice(0, elementFlags.length), required, rest, labels };
  }
}

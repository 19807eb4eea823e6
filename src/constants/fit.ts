import type { Compiler, Type, TypeShape } from "../compiler";
import { type Constant, isArray, isObject, isPrimitive } from "./constant";

/**
 * Whether a folded value can be passed as this type. Folding forgets enums and brands, so `"red"`
 * fits an enum with that value, and `5` fits `number & Brand`.
 */
export function fits(compiler: Compiler, value: Constant, type: Type): boolean {
  if (value === null && !compiler.strictNullChecks) return true;
  const shape = compiler.shapeOf(type);
  switch (shape.kind) {
    case "any":
    case "unknown":
      return true;
    case "never":
    case "undefined":
    case "symbol":
      return false;
    case "null":
      return value === null;
    case "literal":
      return value === shape.value;
    case "primitive":
      return typeof value === shape.name;
    case "string-pattern":
      return typeof value === "string" && compiler.isAssignable(compiler.typeOfValue(value), type);
    case "generic":
      return !shape.constraint || fits(compiler, value, shape.constraint);
    case "union":
      return shape.parts.some((part) => fits(compiler, value, part)) || isFlagSet(compiler, value, type, shape.parts);
    case "intersection": {
      const bases = shape.parts.filter((part) => compiler.shapeOf(part).kind !== "object");
      if (bases.length === 0) return fitsObjectType(compiler, value, type);
      return bases.every((part) => fits(compiler, value, part));
    }
    case "array":
      return isArray(value) && value.every((element) => fits(compiler, element, shape.element));
    case "tuple":
      return isArray(value) && fitsTuple(compiler, value, shape);
    case "object":
      return fitsObjectType(compiler, value, type);
  }
}

/** A numeric enum is a union of its members, but also holds any of them combined with `|`, and none of them. */
function isFlagSet(compiler: Compiler, value: Constant, type: Type, parts: readonly Type[]): boolean {
  if (typeof value !== "number" || !compiler.isAssignable(compiler.typeOfValue(value), type)) return false;
  const flags = parts
    .map((part) => compiler.shapeOf(part))
    .reduce((all, shape) => (shape.kind === "literal" && typeof shape.value === "number" ? all | shape.value : all), 0);
  return (value & flags) === value;
}

function fitsTuple(compiler: Compiler, values: readonly Constant[], tuple: TypeShape & { kind: "tuple" }): boolean {
  const { elements, required, rest } = tuple;
  if (values.length < required || (!rest && values.length > elements.length)) return false;
  return values.every((value, index) => {
    const candidates = rest ? elements.slice(Math.min(index, elements.length - 1, required)) : [];
    return [...elements.slice(index, index + 1), ...candidates].some((element) => fits(compiler, value, element));
  });
}

function fitsObjectType(compiler: Compiler, value: Constant, type: Type): boolean {
  if (isPrimitive(value)) return value !== null && compiler.isAssignable(compiler.typeOfValue(value), type);
  if (compiler.signaturesOf(type, "call").length + compiler.signaturesOf(type, "construct").length > 0) return false;
  const properties = compiler.propertiesOf(type);
  const required = properties.filter(({ optional }) => !optional);
  if (!isObject(value)) {
    // An array as an `Iterable`, an `ArrayLike` or the like.
    const element = compiler.indexTypeOf(type, "number");
    const hasAll = required.every(({ name }) => name in [] || name.startsWith("__@iterator"));
    return hasAll && (!element || value.every((entry) => fits(compiler, entry, element)));
  }
  if (!required.every(({ name }) => value.has(name) || name in {})) return false;
  return [...value].every(([key, entry]) => {
    const property = compiler.propertyOf(type, key);
    const indexed = compiler.indexTypeOf(type, String(Number(key)) === key ? "number" : "string");
    const expected = property ? compiler.typeOf(property) : indexed;
    return expected ? fits(compiler, entry, expected) : properties.length === 0;
  });
}

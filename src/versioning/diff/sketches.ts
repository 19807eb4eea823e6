// Two releases are two programs, and no checker can relate their types. A sketch is as much of a type as can be compared.
import type ts from "typescript";
import { type Compiler, type Type, keyText, nameOf } from "../../compiler";
import { writtenBounds } from "../surface/written-bounds";

/** One member of a union. */
export type Sketch =
  | { kind: "anything" }
  | { kind: "primitive"; name: string; value?: unknown }
  | { kind: "object"; form: "list" | "function" | "plain"; names: ReadonlySet<string>; required: readonly string[] };

const ANYTHING: Sketch[] = [{ kind: "anything" }];
const FUNCTION: Sketch = { kind: "object", form: "function", names: new Set(), required: [] };

/** Without `undefined` and `null`. With `isRest`, of the list's elements. */
export function sketchOf(compiler: Compiler, type: Type | undefined, isRest = false): Sketch[] {
  const bounds = type ? writtenBounds(compiler, type) : [];
  if (bounds.length === 0) return ANYTHING;
  return bounds.flatMap((bound): Sketch | Sketch[] => {
    const shape = compiler.shapeOf(bound);
    if (isRest) {
      const isFixed = shape.kind === "tuple" && !shape.rest;
      const elements = shape.kind === "array" ? [shape.element] : isFixed ? shape.elements : [undefined];
      return elements.flatMap((element) => sketchOf(compiler, element));
    }
    switch (shape.kind) {
      case "undefined":
      case "null":
      case "never":
        return [];
      case "any":
      case "unknown":
        return ANYTHING;
      case "literal":
        return { kind: "primitive", name: typeof shape.value, value: shape.value };
      case "primitive":
        return { kind: "primitive", name: shape.name };
      case "string-pattern":
        return { kind: "primitive", name: "string" };
      case "symbol":
        return { kind: "primitive", name: "symbol" };
      default: {
        const isList = shape.kind === "array" || shape.kind === "tuple";
        if (compiler.declarationsOfType(bound).some((node) => isAnyFunction(compiler, node))) return FUNCTION;
        const form = isList ? "list" : compiler.signaturesOf(bound, "call").length > 0 ? "function" : "plain";
        // The checker numbers symbol keys in the order that it meets them.
        const properties = compiler.propertiesOf(bound).map((one) => ({ ...one, name: one.name.replace(/@\d+$/, "") }));
        const required = isList ? [] : properties.filter(({ optional }) => !optional).map(({ name }) => name);
        return { kind: "object", form, names: new Set(properties.map(({ name }) => name)), required };
      }
    }
  });
}

/** The type `Function` has no signature. */
function isAnyFunction(compiler: Compiler, node: ts.Node): boolean {
  return keyText(compiler.syntax, nameOf(node)) === "Function" && compiler.originOf(node.getSourceFile()) === "builtin";
}

/** Whether each value of `sources` seems to fit one of `targets`. */
export function fits(sources: readonly Sketch[], targets: readonly Sketch[]): boolean {
  return sources.every((source) => targets.some((target) => fitsOne(source, target)));
}

function fitsOne(source: Sketch, target: Sketch): boolean {
  if (target.kind === "anything") return true;
  if (source.kind === "primitive" && target.kind === "primitive")
    return source.name === target.name && (target.value === undefined || source.value === target.value);
  if (source.kind !== "object" || target.kind !== "object") return false;
  if (source.form !== target.form && (target.form !== "plain" || target.required.length === 0)) return false;
  return target.required.every((name) => source.names.has(name));
}

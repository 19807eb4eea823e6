import type ts from "typescript";
import { type Call, type Compiler, alternativesOf } from "../compiler";
import type { CallBinding } from "./results";

/** The expression that supplies each position, a spread once for each of its elements. Nothing if a spread's length is unknown. */
export function expandArguments(compiler: Compiler, written: readonly ts.Expression[]): ts.Expression[] | undefined {
  const expanded: ts.Expression[] = [];
  for (const argument of written) {
    const length = compiler.syntax.isSpreadElement(argument) ? spreadLength(compiler, argument) : 1;
    if (length === undefined) return undefined;
    for (let index = 0; index < length; index++) expanded.push(argument);
  }
  return expanded;
}

function spreadLength(compiler: Compiler, { expression }: ts.SpreadElement): number | undefined {
  const lengths = alternativesOf(compiler, compiler.typeAt(expression)).map((type) => {
    const shape = compiler.shapeOf(type);
    return shape.kind === "tuple" && !shape.rest && shape.required === shape.elements.length
      ? shape.required
      : undefined;
  });
  return new Set(lengths).size === 1 ? lengths[0] : undefined;
}

export function insertionPoint(call: Call): CallBinding["insertion"] {
  const last = call.arguments?.at(-1);
  if (last) return { position: last.end, form: "after-argument" };
  return call.arguments
    ? { position: call.arguments.pos, form: "empty-list" }
    : { position: call.end, form: "no-list" };
}

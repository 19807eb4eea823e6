import { type Compiler, parametersOf, skipParentheses } from "../../compiler";
import type { ConversionSite } from "../../stand-ins";
import type { NamedCall } from "./doubts";
import { chooseOverload } from "./matching";

/** Each value of a `named` with its parameter's type, which can lose a tag as it can in the positional call. */
export function passedValues(compiler: Compiler, { callables, written }: NamedCall): ConversionSite[] {
  const { syntax } = compiler;
  const match = callables[0] && chooseOverload(compiler, callables[0].overloads, written);
  const declaration = match?.signature.declaration;
  if (!declaration) return [];
  const parameters = parametersOf(syntax, declaration);
  const values = [
    ...written.positional.entries(),
    ...written.named.map(({ value }, index) => [match.positions[index] ?? -1, value] as const),
  ];
  return values.flatMap(([position, value]): ConversionSite | [] => {
    const index = Math.min(position, parameters.length - 1);
    const declared = index < 0 || syntax.isSpreadElement(value) ? undefined : match.signature.parameterType(index);
    const target = declared && parameters[index]?.dotDotDotToken ? compiler.indexTypeOf(declared, "number") : declared;
    if (!target) return [];
    const kind = compiler.shapeOf(target).kind === "generic" ? "constraint" : "foreign";
    return { value: skipParentheses(syntax, value), target, kind };
  });
}

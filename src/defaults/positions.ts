import { type Compiler, type Signature, parametersOf } from "../compiler";
import type { ParameterDefault } from "./parameter-default";
import { isOptional } from "./parameter-rules";
import type { SignatureDefaults } from "./signature-defaults";

/** What stands at each argument position of a signature. A position that no declared parameter names has nothing. */
export interface Positions {
  parameters: readonly (ParameterDefault | undefined)[];
  /** Whether further arguments are taken, in any number. */
  isOpen: boolean;
  /** How many arguments a call must write. */
  required: number;
}

/**
 * Spreads a rest parameter whose type repeats another signature's parameters, and so carries their tags:
 *
 *     function forward(...args: Parameters<typeof log>)
 */
export function positionsOf(compiler: Compiler, defaults: SignatureDefaults, signature: Signature): Positions {
  const { syntax } = compiler;
  const { declaration } = signature;
  if (!declaration) return { parameters: [], isOpen: false, required: 0 };
  const own = defaults.of(declaration);
  const required = own.findLastIndex(({ node }) => !isOptional(node)) + 1;
  if (parametersOf(syntax, declaration).length === own.length) return { parameters: own, isOpen: false, required };
  const type = signature.parameterType(own.length);
  const shape = type && compiler.shapeOf(type);
  if (shape?.kind !== "tuple") return { parameters: own, isOpen: true, required };
  const repeated = shape.elements.map((_, index) => {
    const label = shape.labels[index];
    return label && syntax.isParameter(label)
      ? defaults.of(label.parent).find(({ node }) => node === label)
      : undefined;
  });
  return {
    parameters: renumbered([...own, ...repeated]),
    isOpen: shape.rest,
    required: shape.required > 0 ? own.length + shape.required : required,
  };
}

/** Gives parameters the positions that they have in a list. A tag whose subject is not in the list gets `-1` for it. */
export function renumbered(list: readonly (ParameterDefault | undefined)[]): (ParameterDefault | undefined)[] {
  return list.map((parameter, position) => {
    if (!parameter || parameter.position === position) return parameter;
    const { caller, node } = parameter;
    if (typeof caller?.subject !== "number") return { ...parameter, position };
    const subject = caller.subject + position - parameter.position;
    return {
      ...parameter,
      position,
      caller: { ...caller, subject: list[subject]?.node.parent === node.parent ? subject : -1 },
    };
  });
}

/** In `f.call(receiver)`, a tag that is about the receiver is about the first argument. */
export function withReceiverFirst(parameter: ParameterDefault | undefined): ParameterDefault | undefined {
  return parameter?.caller?.subject === "this"
    ? { ...parameter, caller: { ...parameter.caller, subject: 0 } }
    : parameter;
}

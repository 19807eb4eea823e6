import type ts from "typescript";
import { nearest } from "../../base";
import { type Compiler, type Signature, type Type, keyText, parametersOf, walk } from "../../compiler";
import { parameterName } from "../../defaults/declarations";
import { isOptional } from "../../defaults/parameter-rules";
import { acceptsArgument } from "./argument-types";
import type { MacroFault } from "./results";

export interface NamedValue {
  name: string;
  key: ts.Node;
  value: ts.Expression;
}

/** A macro's arguments, as they are written. */
export interface Written {
  /** One entry for each position, so a spread once for each of its elements. */
  positional: readonly ts.Expression[];
  named: readonly NamedValue[];
  /** The object literal of names, where a missing argument is reported. */
  names: ts.Node;
  /** Whether Jest's asymmetric matchers may stand in for values. */
  allowsMatchers: boolean;
}

export type Fault = MacroFault & { node: ts.Node };

/** How the written arguments fit one signature. */
export interface Match {
  signature: Signature;
  /** The parameter's position for each named value. */
  positions: number[];
  faults: Fault[];
  omitsAny: boolean;
}

/** The overload that the arguments choose, or else the one that they come nearest to. */
export function chooseOverload(
  compiler: Compiler,
  overloads: readonly Signature[],
  written: Written,
): Match | undefined {
  const matches = overloads.map((signature) => matchOverload(compiler, signature, written));
  const [first, ...others] = matches.filter(({ faults }) => faults.length === 0);
  if (!first) return matches.sort((a, b) => distance(a) - distance(b))[0];
  // C#'s tie-break: of overloads with the same types, one that needs no default wins.
  const isTwin = (other: Match): boolean => typesOf(compiler, other, written) === typesOf(compiler, first, written);
  return (first.omitsAny && others.find((other) => !other.omitsAny && isTwin(other))) || first;
}

/** A wrong name says more about which overload was meant than a wrong type does. */
function distance({ faults }: Match): number {
  return faults.reduce((sum, { kind }) => sum + (kind === "unknown-name" ? 10 : 1), 0);
}

function typesOf(compiler: Compiler, { signature, positions }: Match, { positional }: Written): string {
  const parameters = signature.declaration ? parametersOf(compiler.syntax, signature.declaration) : [];
  return [...positional.keys(), ...positions].map((position) => parameters[position]?.type?.getText()).join("\n");
}

export function matchOverload(compiler: Compiler, signature: Signature, written: Written): Match {
  const { syntax } = compiler;
  const parameters = signature.declaration ? parametersOf(syntax, signature.declaration) : [];
  const names = parameters.map((parameter) => keyText(syntax, parameter.name));
  const rest = parameters.at(-1)?.dotDotDotToken ? parameters.length - 1 : Infinity;
  const restType = rest === Infinity ? undefined : signature.parameterType(rest);
  const restShape = restType && compiler.shapeOf(restType);
  // A wrapper's `...args: Parameters<F>` has a length, and a type for each position.
  const tuple = restShape?.kind === "tuple" ? restShape : undefined;
  const fixed = tuple && !tuple.rest ? tuple.elements : undefined;
  const faults: Fault[] = [];
  const supplied = new Set<number>();

  const supply = (position: number, value: ts.Expression): void => {
    const index = Math.min(position, rest);
    const parameter = parameters[index];
    if (!parameter || position >= rest + (fixed?.length ?? Infinity))
      return void faults.push({ kind: "too-many", node: value });
    supplied.add(index);
    const declared = signature.parameterType(index);
    const expected =
      declared && position >= rest ? (fixed?.[position - rest] ?? compiler.indexTypeOf(declared, "number")) : declared;
    const actual = typeOfArgument(compiler, value, position - written.positional.indexOf(value));
    if (!expected || !actual || (written.allowsMatchers && compiler.propertyOf(actual, "asymmetricMatch"))) return;
    const isAbsent = compiler.shapeOf(actual).kind === "undefined";
    const isOpen = mentionsTypeParameter(compiler, parameter);
    const isAccepted = syntax.isSpreadElement(value)
      ? isOpen || compiler.isAssignable(actual, expected)
      : acceptsArgument(compiler, value, expected, isOpen) ||
        ((isOptional(parameter) || (fixed !== undefined && position >= rest + (tuple?.required ?? 0))) &&
          (isAbsent || acceptsPresent(compiler, actual, expected)));
    if (isAccepted) return;
    const name = parameterName(syntax, parameter, index);
    faults.push({
      kind: "ill-typed",
      node: value,
      name,
      actual: compiler.typeText(actual),
      expected: compiler.typeText(expected),
    });
  };

  written.positional.forEach((value, position) => supply(position, value));
  const positions = written.named.map(({ name, key, value }) => {
    const position = names.indexOf(name);
    if (position < 0) {
      const unused = names.filter(
        (other, index) => index !== rest && !supplied.has(index) && !written.named.some((one) => one.name === other),
      );
      const suggestion = nearest(
        name,
        unused.filter((other) => other !== undefined),
      )?.name;
      faults.push({ kind: "unknown-name", node: key, name, suggestion });
    } else if (position === rest) faults.push({ kind: "rest", node: key, name });
    else if (supplied.has(position)) faults.push({ kind: "repeated", node: key, name });
    else supply(position, value);
    return position;
  });

  const omitted = parameters.filter((_, position) => position !== rest && !supplied.has(position));
  const meant = faults.flatMap((fault) => (fault.kind === "unknown-name" ? fault.suggestion : []));
  for (const parameter of omitted.filter((one) => !isOptional(one))) {
    const name = parameterName(syntax, parameter, parameters.indexOf(parameter));
    if (!meant.includes(name)) faults.push({ kind: "missing", node: written.names, name });
  }
  if (tuple && tuple.required > Math.max(0, written.positional.length - rest))
    faults.push({ kind: "too-few", node: written.names });
  return { signature, positions, faults, omitsAny: omitted.length > 0 };
}

/** A parameter with an initializer takes `undefined` from callers, although its declared type does not. */
function acceptsPresent(compiler: Compiler, actual: Type, expected: Type): boolean {
  const shape = compiler.shapeOf(actual);
  const parts = shape.kind === "union" ? shape.parts.filter((part) => compiler.shapeOf(part).kind !== "undefined") : [];
  return parts.length > 0 && parts.every((part) => compiler.isAssignable(part, expected));
}

function typeOfArgument(compiler: Compiler, value: ts.Expression, offset: number): Type | undefined {
  if (!compiler.syntax.isSpreadElement(value)) return compiler.typeAt(value);
  const shape = compiler.shapeOf(compiler.typeAt(value.expression));
  return shape.kind === "tuple" ? shape.elements[offset] : undefined;
}

function mentionsTypeParameter({ syntax }: Compiler, parameter: ts.ParameterDeclaration): boolean {
  const signature = parameter.parent;
  const owner = syntax.isConstructorDeclaration(signature) ? signature.parent : signature;
  const names = owner.typeParameters?.map(({ name }) => name.text) ?? [];
  let found = false;
  if (names.length > 0) walk(parameter, (node) => !(found ||= syntax.isIdentifier(node) && names.includes(node.text)));
  return found;
}

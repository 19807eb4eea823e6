// Tells which overload, and which of its parameters, is the same one in another release.
import type ts from "typescript";
import { type Syntax, parametersOf } from "../../compiler";
import { literalText } from "../../constants";
import { type ParameterDefault, isValue, parameterName } from "../../defaults";

export interface ParameterOutline {
  name: string;
  type: string;
}

export function outlineOf(syntax: Syntax, signature: ts.SignatureDeclaration): ParameterOutline[] {
  return parametersOf(syntax, signature).map((node, position) => ({
    name: (node.dotDotDotToken ? "..." : "") + parameterName(syntax, node, position),
    // Comments, layout and the files that types come from can all change while the type stays.
    type: (node.type?.getText() ?? "")
      .replace(/\/\*[^]*?\*\/|(?<=\s)\/\/.*|\bimport\([^)]*\)\./g, "")
      .replace(/\s+/g, " ")
      .replace(/ \| undefined$/, ""),
  }));
}

/** Higher for signatures that are more alike, and highest for equal ones. Overloads differ by type, so types weigh most. */
export function likeness(before: readonly ParameterOutline[], after: readonly ParameterOutline[]): number {
  const scores = positionsAfter(before, after).map((now, position) => {
    const [old, current] = [before[position], after[now ?? -1]];
    if (!old || !current) return 0;
    return (old.type === current.type ? 6 : 0) + (old.name === current.name ? 2 : 0) + (now === position ? 1 : 0);
  });
  return scores.reduce((sum, score) => sum + score - 9, 0) - Math.abs(before.length - after.length);
}

/**
 * Where each parameter stands now, if anywhere. One whose name is gone was renamed if its place,
 * counted from the last parameter that kept its name, is held by a name that is new.
 */
export function positionsAfter(
  before: readonly ParameterOutline[],
  after: readonly ParameterOutline[],
): (number | undefined)[] {
  // A destructured parameter's `#2` is only its position.
  const indexIn = (list: readonly ParameterOutline[], { name, type }: ParameterOutline): number =>
    list.findIndex((other) =>
      name.startsWith("#") ? other.name.startsWith("#") && other.type === type : other.name === name,
    );
  const taken = new Set<number>();
  let shift = 0;
  return before.map((parameter, position) => {
    const kept = after[position]?.name === parameter.name && after[position].type === parameter.type;
    const named = kept ? position : indexIn(after, parameter);
    if (named >= 0) shift = named - position;
    const now = position + shift;
    const holder = after[now];
    if (named < 0 && (!holder || taken.has(now) || indexIn(before, holder) >= 0)) return undefined;
    taken.add(now);
    return now;
  });
}

export function outlineText(parameters: readonly ParameterOutline[]): string {
  return `(${parameters.map(({ name, type }) => (type ? `${name}: ${type}` : name)).join(", ")})`;
}

/** The literal that a parameter's ordinary default is, if it can be bound. */
export function ordinaryText({ ordinary }: ParameterDefault): string | undefined {
  return isValue(ordinary) ? literalText(ordinary.value) : undefined;
}

export function isLateBound({ ordinary }: ParameterDefault): boolean {
  return !isValue(ordinary) && ordinary.kind === "late-bound";
}

import { alternativesOf } from "../../compiler";
import { type Version, alternativesIn, covers, fewestArguments, takesCount } from "./overloads";

/** Every signature at one place, in each release. */
export interface Overloads {
  before: readonly Version[];
  after: readonly Version[];
}

/**
 * The new overloads that take the calls which went to `old` and omit a position. Nothing if some such call
 * is left without one. `kept` is what `old` has become, and lends its types, since two programs share none.
 */
export function heirsOfShortCalls(
  old: Version,
  kept: Version,
  position: number,
  { before, after }: Overloads,
): Version[] | undefined {
  const heirs = new Set<Version>();
  const earlier = before.slice(0, before.indexOf(old)).filter(({ siblings }) => siblings === old.siblings);
  for (let written = fewestArguments(old); written <= Math.min(position, old.nodes.length); written++) {
    if (earlier.some((one) => takesCount(one, written) && covers(one, old, written))) continue;
    const rivals = after.filter((one) => one.siblings === kept.siblings && takesCount(one, written));
    const positions = [...Array(written).keys()];
    const whole = rivals.find((rival) => positions.every((at) => takes([rival], old, kept, at)));
    // A union may have been spread over several overloads.
    const several = rivals.filter((rival) => covers(old, rival, written));
    const found = whole ? [whole] : positions.every((at) => takes(several, old, kept, at)) ? several : [];
    if (found.length === 0) return undefined;
    for (const heir of found) heirs.add(heir);
  }
  return [...heirs];
}

/** Whether each value that `old` took in a position is taken by one of these. */
function takes(rivals: readonly Version[], old: Version, kept: Version, position: number): boolean {
  const { compiler } = kept.surface;
  const texts = rivals.flatMap(({ outline }) => alternativesIn(outline[position]?.type));
  if (alternativesIn(old.outline[position]?.type).every((text) => texts.includes(text))) return true;
  const own = kept.signature.parameterType(position);
  if (!own) return false;
  return alternativesOf(compiler, own).every((type) =>
    rivals.some(({ signature, nodes }) => {
      if (nodes.slice(0, position + 1).some(({ dotDotDotToken }) => dotDotDotToken)) return true;
      const target = signature.parameterType(position);
      const shape = target && compiler.shapeOf(target);
      const bound = shape?.kind === "generic" ? shape.constraint : target;
      return bound ? compiler.isAssignable(type, bound) : target !== undefined;
    }),
  );
}

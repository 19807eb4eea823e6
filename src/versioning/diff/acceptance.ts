// Tells which overloads of a new release take the calls that went to an old one.
import { type Sketch, fits } from "./sketches";
import { type Version, fewestArguments, isRest, takesCount } from "./versions";

/** Every signature at one place, in each release. */
export interface Overloads {
  before: readonly Version[];
  after: readonly Version[];
}

/** Whether a signature takes every call of `old` that has this many arguments. */
export function takesCalls(rival: Version, old: Version, written: number): boolean {
  return takesCount(rival, written) && positionsOf(written).every((at) => takes([rival], old, at));
}

/**
 * The new overloads that take the calls which went to `old` and omit a position. Nothing if a call that stops
 * just before it is left without one. `kept` is what `old` has become.
 */
export function heirsOfShortCalls(
  old: Version,
  kept: Version,
  position: number,
  { before, after }: Overloads,
): Version[] | undefined {
  const heirs = new Set<Version>();
  const earlier = before.slice(0, before.indexOf(old)).filter(({ siblings }) => siblings === old.siblings);
  const longest = Math.min(position, old.nodes.length);
  for (let written = fewestArguments(old); written <= longest; written++) {
    if (earlier.some((one) => takesCalls(one, old, written))) continue;
    const found = heirsAmong(
      after.filter((one) => one.siblings === kept.siblings),
      old,
      kept,
      written,
    );
    if (found.length === 0 && written === longest) return undefined;
    for (const heir of found) heirs.add(heir);
  }
  return [...heirs];
}

/** Those of `siblings` that take the calls of `old` with this many arguments. None if some call is left over. */
export function heirsAmong(siblings: readonly Version[], old: Version, kept: Version, written: number): Version[] {
  const rivals = siblings.filter((one) => takesCount(one, written));
  const positions = positionsOf(written);
  // A type that has changed in every overload is another change than the loss of a call.
  const takesAll = (some: readonly Version[]): boolean =>
    positions.every((at) => takes(some, old, at) || (!takes([kept], old, at) && takes(some, kept, at)));
  const whole = rivals.find((rival) => takesAll([rival]));
  if (whole) return [whole];
  // A union may have been spread over several overloads.
  const several = rivals.filter((rival) => positions.every((at) => takes([old], rival, at)));
  return several.length > 0 && takesAll(several) ? several : [];
}

/** What an old parameter is called now, where `kept` has it at `now`. None if it is no longer one parameter. */
export function namesNow(
  old: Version,
  position: number,
  kept: Version,
  now: number,
  siblings: readonly Version[],
): string[] {
  const nameIn = (one: Version, at: number): string[] =>
    isRest(one.nodes[at]) ? [] : one.outline.slice(at, at + 1).map(({ name }) => name);
  if (siblings.length === 1 || now !== position || (takes([kept], old, position) && takes([old], kept, position)))
    return nameIn(kept, now);
  const takers = siblings.filter((one) => takesCalls(one, old, old.nodes.length));
  if (takers.some(({ nodes }) => nodes.slice(0, position + 1).some(isRest))) return [];
  const sharers = siblings.filter((one) => one.sketchAt(position).length > 0 && takes([old], one, position));
  return [
    ...new Set(
      (takers.includes(kept) || sharers.length === 0 ? [kept] : sharers).flatMap((one) => nameIn(one, position)),
    ),
  ];
}

/** Whether each value that `old` took in a position is taken by one of these. */
function takes(rivals: readonly Version[], old: Version, position: number): boolean {
  const text = old.outline[position]?.type;
  if (text !== undefined && rivals.some(({ outline }) => outline[position]?.type === text)) return true;
  const targets = rivals.flatMap((rival): Sketch[] => rival.sketchAt(position));
  return fits(old.sketchAt(position), targets);
}

function positionsOf(count: number): number[] {
  return [...Array(count).keys()];
}

import { addTo } from "../../base";
import { likeness, positionsAfter } from "../surface/signatures";
import { takesCalls } from "./acceptance";
import { type Version, isRest } from "./versions";

export interface Matching {
  matches: Map<Version, Version>;
  /** The new signatures that are no old one's match. */
  added: Version[];
  /** Those of `added` that take a share of an old signature's calls, as when `f(a: A | B)` becomes two overloads. */
  splits: Map<Version, Version[]>;
}

/** Pairs each old signature with its new form: the most alike first, and in order among equals. */
export function matchOverloads(before: readonly Version[], after: readonly Version[]): Matching {
  const matches = new Map<Version, Version>();
  const taken = new Set<Version>();
  const match = (old: Version, current: Version): void => {
    if (matches.has(old) || taken.has(current)) return;
    matches.set(old, current);
    taken.add(current);
  };
  // Most signatures are unchanged, and a function may have hundreds.
  const unchanged = new Map<string, Version[]>();
  const textOf = ({ kind, name, outline, passed }: Version): string => JSON.stringify([kind, name, outline, passed]);
  for (const current of after) addTo(unchanged, textOf(current), current);
  for (const old of before) {
    const same = unchanged.get(textOf(old))?.shift();
    if (same) match(old, same);
  }
  const hasChoice = before.length > 1 || after.length > 1;
  const candidates = before
    .filter((old) => !matches.has(old))
    .flatMap((old) =>
      after
        .filter(({ kind }) => kind === old.kind)
        .map((current) => {
          const ties = (old.name === current.name ? 0.5 : 0) + (old.passed.join() === current.passed.join() ? 0.25 : 0);
          const takesAll = hasChoice && takesCalls(current, old, old.nodes.length);
          const staysPut = takesAll && hasSamePlaces(old, current);
          return { old, current, takesAll, staysPut, score: likeness(old.outline, current.outline) + ties };
        }),
    )
    .sort((a, b) => Number(b.staysPut) - Number(a.staysPut) || b.score - a.score);
  // An overload that takes the old one's longest call is its heir, though it may be another's too.
  for (const { old, current, takesAll } of candidates) {
    if (!takesAll || matches.has(old)) continue;
    matches.set(old, current);
    taken.add(current);
  }
  const isOnly = (all: readonly Version[], { kind }: Version): boolean =>
    all.filter((one) => one.kind === kind).length === 1;
  for (const { old, current } of candidates)
    if (
      isRelated(old, current) ||
      takesShare(current, old, undefined) ||
      (isOnly(before, old) && isOnly(after, current))
    )
      match(old, current);
  // The members of a union may have become one.
  for (const { old, current } of candidates)
    if (!matches.has(old) && isOnly(after, current) && old.siblings.length === 1) matches.set(old, current);
  const added = after.filter((version) => !taken.has(version));
  const splits = new Map<Version, Version[]>();
  for (const { old, current } of candidates)
    if (!taken.has(current) && takesShare(current, old, matches.get(old))) addTo(splits, old, current);
  return { matches, added, splits };
}

/** Whether a new overload takes some of the values that `old` did, and that what it has become does not. */
function takesShare(added: Version, old: Version, kept: Version | undefined): boolean {
  const written = Math.min(added.nodes.length, old.nodes.length);
  return written > 0 && takesCalls(old, added, written) && !(kept && takesCalls(kept, added, written));
}

function hasSamePlaces(old: Version, current: Version): boolean {
  if (current.nodes.length < old.nodes.length || current.nodes.some(isRest) !== old.nodes.some(isRest)) return false;
  return positionsAfter(old.outline, current.outline).every((now, was) => now === was);
}

/** Whether two overloads have enough in common for one to be an edit of the other. */
function isRelated({ outline: before }: Version, { outline: after }: Version): boolean {
  const shared = before.filter((old) => after.some(({ name, type }) => name === old.name || type === old.type));
  return shared.length * 2 >= Math.min(before.length, after.length);
}

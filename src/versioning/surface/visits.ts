import type ts from "typescript";
import type { Place } from "./place";

/** How many types one written type may unfold into. docs/cli.md states it. */
export const MOST_UNFOLDED = 10_000;

/** Unions can be regrouped in exponentially many ways, so each part is met in this many groups at most. */
const MOST_GROUPS = 8;

const NOTHING: ReadonlySet<object> = new Set([{}]);

/** Keeps a walk in proportion to the package: a place is visited only for the sake of a part that is new. */
export class Visits {
  private readonly met = new Map<object, ReadonlySet<object>[]>();

  /** In a walk of two releases, a part is new again if it now stands against other `counterparts`. */
  isNew(parts: readonly object[], counterparts: readonly object[] = []): boolean {
    const group = counterparts.length > 0 ? new Set(counterparts) : NOTHING;
    let found = false;
    for (const part of parts) {
      const earlier = this.met.get(part) ?? [];
      if (group.size > 1 && earlier.length >= MOST_GROUPS) continue;
      if (earlier.some((other) => isSubset(other, group))) continue;
      this.met.set(part, [...earlier, group]);
      found = true;
    }
    return found;
  }
}

/** Counts the types that each written one unfolds into. */
export class Unfoldings {
  private readonly counts = new Map<ts.Node, number>();

  /** The written type or declaration, once it is past the limit. */
  excessAt({ run }: Place): ts.Node | undefined {
    if (!run?.length) return undefined;
    const count = (this.counts.get(run.origin) ?? 0) + 1;
    this.counts.set(run.origin, count);
    return count > MOST_UNFOLDED ? run.origin : undefined;
  }
}

function isSubset(some: ReadonlySet<object>, all: ReadonlySet<object>): boolean {
  for (const one of some) if (!all.has(one)) return false;
  return true;
}

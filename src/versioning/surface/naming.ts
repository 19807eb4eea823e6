import type ts from "typescript";
import { type Syntax, isSignature, keyText, nameOf, walk } from "../../compiler";
import { displayName } from "../../defaults";
import { type Place, type Trail, pathOf } from "./place";
import { DEEP } from "./roots";
import { nearestSide } from "./sides";
import type { Surface } from "./surface";
import { Unfoldings, Visits } from "./visits";

/** How a declaration is reached. Without `path`, no steps lead to it, and it goes by its name alone. */
export interface Address {
  entry: string;
  path?: string[];
  /** For a subpath, the sides that the callers are on. */
  sides?: string[];
}

/** An inherited member is named after its heir only if its own class is hard to reach, since the heir may come to override it. */
const INHERITANCE_COST = 3;

/** The shortest address of each of these signatures, and of each of these constants' definitions. */
export function addressesOf(surface: Surface, wanted: ReadonlySet<ts.Node>): Map<ts.Node, Address> {
  const found = new Map<ts.Node, Address>();
  const unfoldings = new Unfoldings();
  // A constant can be read only along a path of names, so such a path is not the same as another to its place.
  const [named, unnamed] = [0, 1].map(() => ({ places: new Visits(), forms: new Visits() })) as [Seen, Seen];
  const wantsConstants = [...wanted].some((node) => !isSignature(surface.compiler.syntax, node));
  const seenFor = (place: Place): Seen => (wantsConstants && place.reference ? named : unnamed);
  const search = (entries: string[]): void => {
    const starts = entries.flatMap((entry) => [...surface.startsOf(entry).values()].map((place) => ({ entry, place })));
    const byCost: { entry: string; trail?: Trail; place: Place }[][] = [starts];
    for (let cost = 0; cost < byCost.length; cost++) {
      const fresh = (byCost[cost] ?? []).filter(({ place }) => seenFor(place).places.isNew(surface.partsOf(place)));
      for (const { entry, trail, place } of fresh) {
        for (const node of declaredAt(surface, place, wantsConstants))
          if (wanted.has(node) && !found.has(node)) found.set(node, { entry, path: pathOf(trail) });
        if (found.size === wanted.size) return;
      }
      for (const { entry, trail, place } of fresh) {
        // What lies past the limit goes by its name, which is no reason to fail a build.
        if (surface.isEndless(place) || unfoldings.excessAt(place)) continue;
        for (const [step, next] of surface.stepsFrom(place, seenFor(place).forms.isNew(surface.formsAt(place)))) {
          const nextCost = cost + (next.isInherited ? INHERITANCE_COST : 1);
          (byCost[nextCost] ??= []).push({ entry, trail: { step, before: trail }, place: next });
        }
      }
    }
  };
  const entries = [...surface.roots.keys()];
  search(entries.filter((entry) => !entry.startsWith(DEEP)));
  if (found.size < wanted.size) search(entries.filter((entry) => entry.startsWith(DEEP)));
  for (const [name, file] of surface.files) {
    for (const node of wanted)
      if (!found.has(node) && node.getSourceFile() === file) found.set(node, { entry: DEEP + name });
  }
  return found;
}

interface Seen {
  places: Visits;
  forms: Visits;
}

/** The sides of its entry from which an address leads to this declaration. */
export function sidesLeadingTo(surface: Surface, { entry, path = [] }: Address, node: ts.Node): string[] {
  const isConstant = !isSignature(surface.compiler.syntax, node);
  return [...surface.startsOf(entry)].flatMap(([side, start]) => {
    const place = surface.follow(start, path);
    return place && declaredAt(surface, place, isConstant).includes(node) ? side : [];
  });
}

function declaredAt(surface: Surface, place: Place, withConstant: boolean): ts.Node[] {
  const constant = withConstant ? surface.constantAt(place) : undefined;
  return [
    ...surface.overloadsAt(place).map(({ declaration }) => declaration),
    ...(constant ? [constant.definition] : []),
  ];
}

/** What an address leads to now, for one side. A deep import's declaration is looked for in every file once its own has lost it. */
export function placeAt(surface: Surface, { entry, path }: Address, side: string): Place | undefined {
  if (!path) return undefined;
  const starts = surface.startsOf(entry);
  const start = starts.get(nearestSide(side, [...starts.keys()]) ?? side);
  const place = start && surface.follow(start, path);
  return place ?? (entry.startsWith(DEEP) ? surface.follow(surface.everyFile(), path) : undefined);
}

/** The signatures that have a name, for those to which no path leads: in the entry's file, or else in any. */
export function signaturesNamed(surface: Surface, entry: string, name: string): ts.SignatureDeclaration[] {
  const { syntax } = surface.compiler;
  const named = (file: ts.SourceFile): ts.SignatureDeclaration[] => {
    const found: ts.SignatureDeclaration[] = [];
    walk(file, (node) => {
      if (isSignature(syntax, node) && [displayName(syntax, node), namesAround(syntax, node)].includes(name))
        found.push(node);
    });
    return found;
  };
  const own = surface.files.get(entry.slice(DEEP.length));
  const there = own ? named(own) : [];
  return there.length > 0 ? there : [...surface.files.values()].flatMap(named);
}

/** The names of the declarations that hold a node, as in `Client.send`. */
export function namesAround(syntax: Syntax, node: ts.Node): string {
  const names: string[] = [];
  for (let at = node; !syntax.isSourceFile(at); at = at.parent) {
    const name = syntax.isParameter(at) ? undefined : keyText(syntax, nameOf(at));
    if (name !== undefined) names.unshift(name);
  }
  return names.join(".") || "the default export";
}

/** A path as people would say it: `Mailer.send`, `connect().query`. */
export function spokenPath(path: readonly string[]): string {
  return (
    path
      .filter((step) => step !== "#")
      .join("")
      .replace(/^\./, "") || "the module itself"
  );
}

/** A signature's own name, or its path where it has none. */
export function spokenName(surface: Surface, signature: ts.SignatureDeclaration, path?: readonly string[]): string {
  const name = displayName(surface.compiler.syntax, signature);
  return path && name.includes("anonymous ") ? spokenPath(path) : name;
}

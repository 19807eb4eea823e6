import type ts from "typescript";
import { isSignature, walk } from "../../compiler";
import { displayName } from "../../defaults";
import { DEEP } from "./roots";
import { LONGEST_PATH, type Place, type Surface } from "./surface";

/** How a declaration is reached. Without `path`, no steps lead to it, and it goes by its name alone. */
export interface Address {
  entry: string;
  path?: string[];
}

/** An inherited member is named after its heir only if its own class is hard to reach, since the heir may come to override it. */
const INHERITANCE_COST = 3;

/** The shortest address of each of these signatures, and of each of these constants' definitions. */
export function addressesOf(surface: Surface, wanted: ReadonlySet<ts.Node>): Map<ts.Node, Address> {
  const found = new Map<ts.Node, Address>();
  const seen = new Set<string>();
  const wantsConstants = [...wanted].some((node) => !isSignature(surface.compiler.syntax, node));
  const search = (entries: string[]): void => {
    const byCost = [entries.map((entry) => ({ entry, path: [] as string[], place: surface.enter(entry) }))];
    for (let cost = 0; cost < byCost.length; cost++) {
      const fresh = (byCost[cost] ?? []).filter(({ place }) => isNew(seen, surface.keyOf(place)));
      for (const { entry, path, place } of fresh) {
        const signatures = surface.overloadsAt(place).map(({ declaration }) => declaration);
        for (const node of [...signatures, wantsConstants ? surface.constantAt(place)?.definition : undefined]) {
          if (node && wanted.has(node) && !found.has(node)) found.set(node, { entry, path });
        }
        if (found.size === wanted.size) return;
      }
      for (const { entry, path, place } of fresh.filter(({ path }) => path.length < LONGEST_PATH)) {
        for (const [step, next] of surface.stepsFrom(place)) {
          const nextCost = cost + (next.isInherited ? INHERITANCE_COST : 1);
          (byCost[nextCost] ??= []).push({ entry, path: [...path, step], place: next });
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

export function isNew(seen: Set<string>, key: string): boolean {
  return seen.size < seen.add(key).size;
}

/** What an address leads to now. A deep import's declaration is looked for in every file once its own has lost it. */
export function placeAt(surface: Surface, { entry, path }: Address): Place | undefined {
  if (!path) return undefined;
  const place = surface.follow(surface.enter(entry), path);
  if (!entry.startsWith(DEEP) || (place && surface.roots.has(entry))) return place;
  return surface.follow(surface.enter(...[...surface.files.keys()].map((name) => DEEP + name)), path);
}

/** The signatures that have a name, for those to which no path leads. */
export function signaturesNamed(surface: Surface, name: string): ts.SignatureDeclaration[] {
  const { syntax } = surface.compiler;
  const found: ts.SignatureDeclaration[] = [];
  for (const file of surface.files.values()) {
    walk(file, (node) => void (isSignature(syntax, node) && displayName(syntax, node) === name && found.push(node)));
  }
  return found;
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

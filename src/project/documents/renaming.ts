import type { Span } from "../../compiler";
import { spanOf } from "../../compiler";
import { type Occurrence, occurrencesAt, parameterUsesAt, renameObstacle } from "../../editing";
import { type Documents, type View, documentName } from "./documents";

/** A parameter that a key or a tag mentions, with all its places in the workspace. */
export interface Named {
  /** The place that was asked about. */
  at: Span;
  occurrences: Occurrence[];
  /** Why it cannot be renamed, or not to this name. */
  obstacle(to?: string): string | undefined;
}

/** Nothing for any other name: TypeScript's own server knows all of its places. */
export function namedAt(documents: Documents, start: View, offset: number): Named | undefined {
  const found = new Map<string, Occurrence>();
  const declarers = new Map<Occurrence, View>();
  const search = (view: View, from: number): void => {
    const { binder, file } = view;
    for (const one of occurrencesAt(binder, file, from, (...place) => parameterUsesAt(binder, ...place))) {
      const key = `${one.at.start} ${documentName(one.at.file)}`;
      if (one.declares && !found.has(key)) declarers.set(one, view);
      if (one.isMention || !found.has(key)) found.set(key, one);
    }
  };
  search(start, offset);
  const { fileName } = start.file;
  const at = [...found.values()].find(({ at }) => at.file === fileName && at.start <= offset && offset <= at.end)?.at;
  // A map's loop also visits what is added during it.
  for (const { declares } of declarers.keys()) {
    if (!declares) continue;
    const place = spanOf(declares.name);
    for (const view of documents.viewsWith(documentName(place.file), declares.name.getText()))
      search(view, place.start);
  }
  const occurrences = [...found.values()];
  if (!at || !occurrences.some(({ isMention }) => isMention)) return undefined;
  const obstacle = (to?: string): string | undefined =>
    [...declarers].map(([{ declares }, { binder }]) => declares && renameObstacle(binder, declares, to)).find(Boolean);
  return { at, occurrences, obstacle };
}

import type ts from "typescript";
import { type Span, spanOf } from "../../compiler";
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

const MACROS = /\b(named|argumentsOf)\b/;

/** Nothing for any other name: TypeScript's own server knows all of its places. */
export function namedAt(documents: Documents, start: View, offset: number): Named | undefined {
  const found = new Map<string, Occurrence>();
  const declarers = new Map<ts.ParameterDeclaration, View>();
  const search = (view: View, from: number): void => {
    const { binder, file } = view;
    for (const one of occurrencesAt(binder, file, from, (...place) => parameterUsesAt(binder, ...place))) {
      const key = `${one.at.start} ${documentName(one.at.file)}`;
      if (one.declares && !found.has(key)) declarers.set(one.declares, view);
      if (one.isMention || !found.has(key)) found.set(key, one);
    }
  };
  search(start, offset);
  const { fileName } = start.file;
  const at = [...found.values()].find(({ at }) => at.file === fileName && at.start <= offset && offset <= at.end)?.at;
  const searchWorkspace = (...patterns: RegExp[]): void => {
    // A map's loop also visits what is added during it.
    for (const parameter of declarers.keys()) {
      const place = spanOf(parameter.name);
      const word = new RegExp(parameter.name.getText().replace(/[$\\]/g, "\\$&"));
      for (const view of documents.viewsOf(documentName(place.file), [word, ...patterns])) search(view, place.start);
    }
  };
  searchWorkspace(MACROS);
  if (!at || ![...found.values()].some(({ isMention }) => isMention)) return undefined;
  // The property that a parameter declares is used where no macro is.
  if ([...declarers.keys()].some(({ modifiers }) => modifiers)) searchWorkspace();
  const occurrences = [...found.values()];
  const obstacle = (to?: string): string | undefined =>
    [...declarers].map(([parameter, { binder }]) => renameObstacle(binder, parameter, to)).find(Boolean);
  return { at, occurrences, obstacle };
}

import { isDeepStrictEqual } from "node:util";
import type { Model, Scene } from "./model";

// fast-check shrinks by one try at a time, and each would start the C# compiler. Here a whole round is one batch.

const PLAIN_DEFAULT = { value: 1, change: 0, isCallerInformation: false, isTag: false };

/** Each item alone, then the list without each item. */
function shorter<T>(list: T[], least: number): T[][] {
  const without = list.map((_, index) => list.toSpliced(index, 1));
  return [...list.map((item) => [item]), ...without].filter(({ length }) => length >= least && length < list.length);
}

function varied<T>(list: T[], variants: (item: T) => T[]): T[][] {
  return list.flatMap((item, index) => variants(item).map((variant) => list.with(index, variant)));
}

function changed<T>(base: T, changes: Partial<T>[]): T[] {
  return changes.map((change) => ({ ...base, ...change })).filter((one) => !isDeepStrictEqual(one, base));
}

function simplerScenes(scene: Scene): Scene[] {
  const calls = varied(scene.calls, (call) =>
    changed(call, [
      { names: undefined },
      { place: "method" },
      { receiver: "variable" },
      { values: call.values.map(() => "literal") },
    ]),
  );
  const declarations = varied(scene.declarations, (one) =>
    changed(one, [{ isBare: false, renames: false }, { defaults: one.defaults.map(() => PLAIN_DEFAULT) }]),
  );
  return changed(scene, [
    ...shorter(scene.calls, 1).map((calls) => ({ calls })),
    ...shorter(scene.required, 0).map((required) => ({ required })),
    ...shorter(scene.optional, 1).map((optional) => ({ optional })),
    ...calls.map((calls) => ({ calls })),
    ...declarations.map((declarations) => ({ declarations })),
  ]);
}

/** The biggest cuts come first. */
function simpler(model: Model): Model[] {
  return changed(model, [
    ...shorter(model.scenes, 1).map((scenes) => ({ scenes })),
    { hasLibrary: false },
    { onSeven: false },
    ...varied(model.scenes, simplerScenes).map((scenes) => ({ scenes })),
  ]);
}

/** Shrinks until nothing simpler fails, or `isDone`. `firstFailing` gives an index, or -1. */
export function shrink(
  failing: Model,
  firstFailing: (models: Model[]) => number,
  isDone: (model: Model) => boolean,
): Model {
  const candidates = isDone(failing) ? [] : simpler(failing);
  const smaller = candidates.length > 0 ? candidates[firstFailing(candidates)] : undefined;
  return smaller ? shrink(smaller, firstFailing, isDone) : failing;
}

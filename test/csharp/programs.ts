import { place } from "./calls";
import type { Model, Release } from "./model";
import { stage } from "./scenes";
import { constants } from "./signatures";
import { type Text, either, join } from "./text";

/** A model in both languages. Each thing is on the same line in both, so callers' line numbers agree. */
export interface Program {
  application: Text;
  /** Absent if the application has it all. */
  libraries?: Record<Release, Text>;
  /** What each call exercises. */
  features: string[];
}

const USINGS = "using System; using System.Runtime.CompilerServices; using static Runtime;";
const IMPORTS = 'import { show, step, print } from "runtime";';

/** `space` is the C# namespace, which keeps the programs of a batch apart. */
export function programOf(model: Model, space: string): Program {
  const staged = (release: Release) =>
    model.scenes.map((scene, index) => {
      const published = model.hasLibrary ? scene.published : 0;
      const { layers, use } = stage(scene, String(index), (layer) => (layer < published ? release : 1));
      return { scene, use, library: layers.slice(0, published).flat(), own: layers.slice(published).flat() };
    });
  const library = (release: Release) =>
    join(
      [
        either(IMPORTS, `${USINGS} using static ${space}.Library.Top; namespace ${space}.Library {`),
        ...constants(release),
        ...staged(release).flatMap((one) => one.library),
        either("", "}"),
      ],
      "\n",
    );

  const scenes = staged(1);
  const calls = scenes.flatMap(({ scene, use }, sceneIndex) =>
    scene.calls.map((call, index) => {
      const id = `${sceneIndex}_${index}`;
      const used = use(call, id);
      return { used, ...place(call.place, id, used.value, used.setup ?? "") };
    }),
  );
  const exported = model.hasLibrary
    ? library(1).ts.matchAll(/(?<=(?:class|interface|type|function|enum|export const) )\w+|NAME/g)
    : [];
  const names = [...new Set([...exported].map(([name]) => name))];
  const header = either(
    `${IMPORTS} import { named } from "ts-inline-defaults/macros";` +
      (model.hasLibrary ? ` import { ${names.join(", ")} } from "library";` : ""),
    `${USINGS} using static ${space}.Top;` +
      (model.hasLibrary ? ` using ${space}.Library; using static ${space}.Library.Top;` : "") +
      ` namespace ${space} {`,
  );
  const application = join(
    [
      header,
      either(
        "let counter = 0; function bump(by = 10) { return counter += by; }",
        "public static partial class Top { public static int counter; public static int bump(int by = 10) { return counter += by; } }",
      ),
      ...(model.hasLibrary ? [] : constants(1)),
      ...scenes.flatMap(({ own }) => own),
      ...calls.flatMap(({ used, declared }) => [...(used.declared ? [used.declared] : []), declared]),
      either("", "public static class Entry { public static void Run() {"),
      ...calls.map(({ run }) => run),
      either("", "} } }"),
    ],
    "\n",
  );
  const features = calls.flatMap(({ used: { written, features } }) => [
    "call",
    ...(written.omitted.length > 0 ? ["omits an argument", ...features] : []),
    ...(written.named.length > 0 ? ["named"] : []),
    ...(written.isReordered ? ["named, effects out of order"] : []),
    ...new Set(written.omitted.flatMap(({ fallback }) => (fallback?.caller ? `caller${fallback.caller}` : []))),
  ]);
  return { application, libraries: model.hasLibrary ? { 1: library(1), 2: library(2) } : undefined, features };
}

/** What a program prints: as built, with the library swapped for its second release, and rebuilt against that. */
export interface Printed {
  built: string[];
  swapped?: string[];
  rebuilt?: string[];
}

// What is done when another plugin has changed a file before it reaches this one.
import type MagicString from "magic-string";
import type ts from "typescript";
import type { Binder } from "../../binding";
import { literalText } from "../../constants";
import { isValue } from "../../defaults";
import type { Project } from "../project";
import { type Surroundings, surroundingsOf } from "./surroundings";
import { pairCalls } from "./written-calls";

export interface ChangedText {
  edits: MagicString | undefined;
  /** What `outline` gives for the changed text. */
  outline: string[];
  surroundings: Surroundings;
}

/** Binds a text in place of a file. It is taken out again, so that no result depends on the order of modules. */
export function rewriteInPlaceOf(
  annex: Project,
  fileName: string,
  text: string,
  written: ts.SourceFile | undefined,
): ChangedText | undefined {
  annex.live.overrideText(fileName, text);
  try {
    if (!annex.live.sourceFile(fileName)) annex.live.addRoot(fileName);
    const file = annex.live.sourceFile(fileName);
    const snapshot = annex.snapshot();
    const { binder } = snapshot;
    if (!file) return undefined;
    binder.compiler.writtenCalls = written && pairCalls(binder.compiler.syntax, file, written);
    // This program is about to go, so nothing may be left to ask it later.
    const { messages, dependencies, ...rest } = surroundingsOf(annex, file);
    const [reported, files] = [messages(), dependencies()];
    const surroundings = { ...rest, messages: () => reported, dependencies: () => files };
    return { edits: snapshot.editsOf(file), outline: outline(binder, file), surroundings };
  } finally {
    annex.live.overrideText(fileName, undefined);
  }
}

/** The values that a file's calls are given, and those that it gives to other files' calls, in words. */
export function outline(binder: Binder, file: ts.SourceFile): string[] {
  const passed = binder
    .bindFile(file)
    .calls.flatMap(({ callee, omitted }) =>
      omitted.flatMap(({ name, outcome }) =>
        outcome.kind === "left" ? [] : `a call of ${callee} passes ${literalText(outcome.value)} for '${name}'`,
      ),
    );
  const declared = binder
    .visibleSignatures(file)
    .flatMap((signature) => binder.defaults.of(signature))
    .flatMap(({ name, ordinary }) => (isValue(ordinary) ? `'${name}' defaults to ${literalText(ordinary.value)}` : []));
  return [...passed, ...declared];
}

/** The first of `before` that `after` has fewer of. */
export function firstLost(before: readonly string[], after: readonly string[]): string | undefined {
  const counts = new Map<string, number>();
  for (const fact of after) counts.set(fact, (counts.get(fact) ?? 0) + 1);
  return before.find((fact) => {
    const left = counts.get(fact) ?? 0;
    counts.set(fact, left - 1);
    return left === 0;
  });
}

import type ts from "typescript";
import type { Binder } from "../binding";
import { passedValues } from "./shown-values";

export interface Hint {
  position: number;
  text: string;
}

/** One hint for each call, where its arguments are added: `greet("Ada"‹, greeting: "Hello"›)`. */
export function hintsIn(binder: Binder, file: ts.SourceFile, start: number, end: number): Hint[] {
  const hints = binder.shownCallsIn(file).flatMap((binding) => {
    const { position, form } = binding.insertion;
    if (position < start || position > end) return [];
    const list = passedValues(binding)
      .map(({ name, text }) => `${name}: ${text}`)
      .join(", ");
    if (list === "") return [];
    return { position, text: form === "after-argument" ? `, ${list}` : form === "no-list" ? `(${list})` : list };
  });
  return hints.sort((a, b) => a.position - b.position);
}

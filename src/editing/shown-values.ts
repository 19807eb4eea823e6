import type ts from "typescript";
import type { Binder, CallBinding } from "../binding";
import { type Call, isSignature } from "../compiler";
import { isValue } from "../defaults";
import { show } from "../diagnostics";

/** A parameter, and its value as one short line. */
export interface ShownValue {
  name: string;
  position: number;
  text: string;
}

/** The values that a call gains. */
export function passedValues({ omitted, expansion }: CallBinding): ShownValue[] {
  // `parametersOf` only describes a function, and the filler of `argumentsOf` takes the place of each default.
  const passesNone =
    expansion &&
    (expansion.macro === "parametersOf" ||
      !expansion.slots.some((slot) => "value" in slot && slot.value !== undefined));
  if (passesNone) return [];
  return omitted.flatMap(({ name, position, outcome }) =>
    outcome.kind === "left" ? [] : { name, position, text: show(outcome.value) },
  );
}

/** The defaults that a signature gives its callers. Caller information is shown as its tag. */
export function declaredValues(binder: Binder, declaration: ts.Node | undefined): ShownValue[] {
  if (!declaration || !isSignature(binder.compiler.syntax, declaration)) return [];
  const parameters = binder.defaults.of(declaration);
  return parameters.flatMap(({ name, position, caller, ordinary }) => {
    if (caller) return { name, position, text: `@${caller.tag}` };
    return isValue(ordinary) ? { name, position, text: show(ordinary.value) } : [];
  });
}

/** A signature's defaults, without those that one call could not be given. */
export function offeredValues(binder: Binder, call: Call, declaration: ts.Node | undefined): ShownValue[] {
  if (!declaration || !isSignature(binder.compiler.syntax, declaration)) return [];
  const offers = binder.offersAt(call, declaration);
  return declaredValues(binder, declaration).filter(({ position }) => {
    const outcome = offers.find((offer) => offer.position === position)?.outcome;
    // A caller tag may have no answer until the other arguments are written.
    return (
      outcome && (outcome.kind !== "left" || !["disagreement", "contested", "unproven"].includes(outcome.reason.kind))
    );
  });
}

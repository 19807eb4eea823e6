import MagicString from "magic-string";
import type ts from "typescript";
import type { Binder, CallBinding } from "../../binding";
import { rewriteText, valueText } from "../../emit/text-rewriter";
import { shadowedCalls } from "./gaps";
import { type Component, frameworkOf } from "./read-component";
import { type Copy, writtenRange } from "./script-builder";

/** Applies the bindings of a component's script to the component. Nothing if it has nothing to bind. */
export function rewriteComponent(binder: Binder, file: ts.SourceFile, component: Component): MagicString | undefined {
  if (binder.isExcluded(component.file)) return undefined;
  const { source } = component;
  const bindings = binder.bindFile(file);
  const doubtful = new Set(shadowedCalls(binder, file, component).map(({ end }) => end));
  const calls = bindings.calls.filter(({ site }) => !doubtful.has(site.end));
  const inScripts = calls.filter(({ site }) => site.start < source.length);
  let edits = rewriteText(binder, file, { ...bindings, calls: inScripts }, { source });
  for (const binding of calls.toReversed()) {
    const { position, form } = binding.insertion;
    const at = writtenRange(component, { start: position, end: position });
    if (!at || !copyOf(component, binding)?.isExact || binding.added.length === 0) continue;
    const values = binding.added.map(valueText);
    const list = (frameworkOf(component.file) === "vue" ? forVue : String)(values.join(", "));
    edits ??= new MagicString(source);
    edits.appendLeft(at.start, form === "after-argument" ? `, ${list}` : form === "no-list" ? `(${list})` : list);
  }
  return edits;
}

function copyOf({ copies }: Component, { site }: CallBinding): Copy | undefined {
  return copies.findLast(({ at }) => at <= site.start);
}

/** Vue finds the end of an attribute or an interpolation first, and then decodes the entities in it. */
function forVue(code: string): string {
  return code.replace(/["'&<>}]/g, (character) => `&#${character.charCodeAt(0)};`);
}

import { Callees } from "../../binding/callee";
import { outlineText } from "../surface/signatures";
import { type Version, isOptional } from "./versions";
import type { Difference } from "./signature-changes";

/** Whether a new overload wins a call that went to `old`, which is now `kept`, and so changes what the call passes. */
export function takeover(name: string, old: Version, kept: Version, added: Version): Difference[] {
  const { compiler, binder } = added.surface;
  const [ownSignature, rivalSignature] = [kept.signature, added.signature];
  if (added.siblings !== kept.siblings || !ownSignature || !rivalSignature) return [];
  const [own, rival] = [kept.nodes, added.nodes];
  const comesFirst = added.siblings.indexOf(rivalSignature) < added.siblings.indexOf(ownSignature);
  const overlaps = (position: number): boolean => {
    const [a, b] = [ownSignature.parameterType(position), rivalSignature.parameterType(position)];
    if (rival.slice(0, position + 1).some(({ dotDotDotToken }) => dotDotDotToken)) return true;
    if (!a || !b) return false;
    return compiler.shapeOf(b).kind === "generic" || compiler.isAssignable(a, b) || compiler.isAssignable(b, a);
  };
  const target = { declaration: kept.declaration, signature: ownSignature, overloads: [rivalSignature] };
  for (let written = own.filter((node) => !isOptional(node)).length; written <= own.length; written++) {
    const accepts =
      rival.slice(written).every(isOptional) && own.slice(0, written).every((_, position) => overlaps(position));
    const wins =
      (comesFirst && accepts) || new Callees(binder.facts, binder.defaults).losesToExactOverload(target, written);
    const [before, after] = [addedText(old, written), addedText(added, written)];
    if (!wins || before === after) continue;
    const signature = outlineText(added.outline);
    const calls = `calls with ${written} argument${written === 1 ? "" : "s"}`;
    return [
      {
        kind: "overload-added",
        before: outlineText(old.outline),
        after: signature,
        message: `${name} has a new overload ${signature}, which takes over ${calls}.`,
        notRebuilt: `They keep adding ${before}, as the old overload has it.`,
        rebuilt: `They bind to the new overload, and add ${after}.`,
      },
    ];
  }
  return [];
}

function addedText(version: Version, written: number): string {
  const values = version.passed.slice(written);
  const added = values.slice(0, values.findLastIndex((value) => value !== undefined) + 1);
  return added.map((value) => value ?? "undefined").join(", ") || "nothing";
}

import type ts from "typescript";
import { Callees } from "../../binding/callee";
import { parametersOf } from "../../compiler";
import { type ParameterDefault, isValue } from "../../defaults";
import type { Change } from "../results";
import { outlineOf, outlineText, positionsAfter } from "../surface/signatures";
import { isLateBound, ordinaryText } from "../verify/staleness";
import type { Overload, Surface } from "../surface/surface";

export type Difference = Omit<Change, "entry" | "declaration">;

/** One release's form of a signature. */
export interface Version extends Overload {
  surface: Surface;
}

/** What a call that omits the parameter passes. */
function passed(parameter: ParameterDefault | undefined): string | undefined {
  const ordinary = parameter && ordinaryText(parameter);
  if (!parameter?.caller) return ordinary;
  const { tag, subject } = parameter.caller;
  const about = subject === undefined ? "" : ` of argument ${subject + 1}`;
  return `@${tag}${about}${ordinary === undefined ? "" : ` (else ${ordinary})`}`;
}

export function defaultsOf({ surface, declaration }: Version): (string | undefined)[] {
  return surface.binder.defaults.of(declaration).map(passed);
}

function isOptional(node: ts.ParameterDeclaration | undefined): boolean {
  return (node?.questionToken ?? node?.initializer ?? node?.dotDotDotToken) !== undefined;
}

/** How the parameters of one signature changed. `name` is the signature's. */
export function parameterChanges(name: string, old: Version, current: Version): Difference[] {
  const [before, after] = [old, current].map(({ surface, declaration }) => ({
    outline: outlineOf(surface.compiler.syntax, declaration),
    nodes: parametersOf(surface.compiler.syntax, declaration),
    defaults: surface.binder.defaults.of(declaration),
  })) as [Side, Side];
  const positions = positionsAfter(before.outline, after.outline);
  const misplaced = (position: number): string => {
    const baked = passed(before.defaults[position]);
    const receiver = after.outline[position]?.name;
    const subject = `for '${before.outline[position]?.name}'`;
    const what =
      baked === undefined
        ? `An argument that they write ${subject}`
        : `The ${baked} that they bake in ${subject}, or an argument that they write,`;
    return `${what} ${receiver === undefined ? "is ignored" : `goes to '${receiver}'`}.`;
  };
  const changes: Difference[] = [];
  const rebuilt =
    "They get each default in its new place. Arguments that they write stay where they are, and need checking.";

  after.outline.forEach(({ name: parameter }, position) => {
    if (positions.includes(position)) return;
    const displaced = positions.findIndex((now, was) => now !== undefined && now > position && now !== was);
    if (displaced >= 0) {
      const message = `${name} has a new parameter '${parameter}' before '${before.outline[displaced]?.name}'.`;
      changes.push({
        kind: "parameter-inserted",
        parameter,
        after: String(position),
        message,
        notRebuilt: misplaced(displaced),
        rebuilt,
      });
    } else if (!isOptional(after.nodes[position])) {
      changes.push(required(parameter, `${name} has a new required parameter '${parameter}'.`, undefined));
    } else {
      changes.push(...defaultChange(name, parameter, undefined, after.defaults[position]));
    }
  });

  // Parameters that only shift along with an insertion or a removal keep their order, and are not reported again.
  const kept = positions.filter((now) => now !== undefined);
  const inOrder = kept.toSorted((a, b) => a - b);
  before.outline.forEach(({ name: parameter }, position) => {
    const now = positions[position];
    const subject = `'${parameter}' of ${name}`;
    if (now === undefined) {
      changes.push({
        kind: "parameter-removed",
        parameter,
        before: String(position),
        message: `${subject} is gone.`,
        notRebuilt: misplaced(position),
        rebuilt,
      });
      return;
    }
    if (now !== position && kept.indexOf(now) !== inOrder.indexOf(now)) {
      const message = `${subject} moved from argument ${position + 1} to ${now + 1}.`;
      changes.push({
        kind: "parameter-moved",
        parameter,
        before: String(position),
        after: String(now),
        message,
        notRebuilt: misplaced(position),
        rebuilt,
      });
    }
    const newName = after.outline[now]?.name ?? parameter;
    if (newName !== parameter && !parameter.startsWith("#")) {
      changes.push({
        kind: "parameter-renamed",
        parameter,
        before: parameter,
        after: newName,
        message: `${subject} is now called '${newName}'.`,
        notRebuilt: "They pass it by position, so the name does not affect them.",
        rebuilt: `Those that name '${parameter}' in named() or argumentsOf() no longer compile.`,
      });
    }
    if (isOptional(before.nodes[position]) && !isOptional(after.nodes[now])) {
      changes.push(required(parameter, `${subject} is now required.`, passed(before.defaults[position])));
    } else {
      changes.push(...defaultChange(name, parameter, before.defaults[position], after.defaults[now]));
    }
  });
  return changes;
}

interface Side {
  outline: ReturnType<typeof outlineOf>;
  nodes: readonly ts.ParameterDeclaration[];
  defaults: readonly ParameterDefault[];
}

function required(parameter: string, message: string, before: string | undefined): Difference {
  const notRebuilt =
    before === undefined
      ? "Those that omit it pass nothing, so it is undefined."
      : `Those that omit it keep passing ${before}.`;
  return {
    kind: "parameter-required",
    parameter,
    before,
    message,
    notRebuilt,
    rebuilt: "Those that omit it no longer compile.",
  };
}

function defaultChange(
  name: string,
  parameter: string,
  old?: ParameterDefault,
  current?: ParameterDefault,
): Difference[] {
  const [before, after] = [passed(old), passed(current)];
  if (before === after) return [];
  const subject = `'${parameter}' of ${name}`;
  const values = { parameter, before, after };
  const notRebuilt = `They keep passing ${before}.`;
  const rebuilt = `They pass ${after}.`;
  if (after === undefined) {
    const how = current && isLateBound(current) ? "is now @lateBound, and no longer publishes" : "no longer has";
    const message = `${subject} ${how} its default ${before}.`;
    return [
      { kind: "default-removed", ...values, message, notRebuilt, rebuilt: "They pass nothing, so the callee decides." },
    ];
  }
  if (before !== undefined) {
    return [
      {
        kind: "default-changed",
        ...values,
        message: `The default of ${subject} changed from ${before} to ${after}.`,
        notRebuilt,
        rebuilt,
      },
    ];
  }
  const isBacked = current && !current.caller && isValue(current.ordinary) && current.ordinary.backed;
  const effect = isBacked ? "the callee's own default applies" : `the callee does not get ${after} from them`;
  const message = `${subject} now has the default ${after}.`;
  return [{ kind: "default-added", ...values, message, notRebuilt: `They pass nothing, so ${effect}.`, rebuilt }];
}

/** Whether a new overload wins a call that went to `old`, which is now `kept`, and so changes what the call passes. */
export function takeover(name: string, old: Version, kept: Version, added: Version): Difference[] {
  const { compiler, binder } = added.surface;
  const { syntax } = compiler;
  if (added.siblings !== kept.siblings) return [];
  const [own, rival] = [parametersOf(syntax, kept.declaration), parametersOf(syntax, added.declaration)];
  const comesFirst = added.siblings.indexOf(added.signature) < added.siblings.indexOf(kept.signature);
  const overlaps = (position: number): boolean => {
    const [a, b] = [kept.signature.parameterType(position), added.signature.parameterType(position)];
    if (rival.slice(0, position + 1).some(({ dotDotDotToken }) => dotDotDotToken)) return true;
    if (!a || !b) return false;
    return compiler.shapeOf(b).kind === "generic" || compiler.isAssignable(a, b) || compiler.isAssignable(b, a);
  };
  const target = { ...kept, overloads: [added.signature] };
  for (let written = own.filter((node) => !isOptional(node)).length; written <= own.length; written++) {
    const accepts =
      rival.slice(written).every(isOptional) && own.slice(0, written).every((_, position) => overlaps(position));
    const wins =
      (comesFirst && accepts) || new Callees(binder.facts, binder.defaults).losesToExactOverload(target, written);
    const [before, after] = [addedText(old, written), addedText(added, written)];
    if (!wins || before === after) continue;
    const signature = outlineText(outlineOf(syntax, added.declaration));
    const calls = `calls with ${written} argument${written === 1 ? "" : "s"}`;
    return [
      {
        kind: "overload-added",
        before: outlineText(outlineOf(old.surface.compiler.syntax, old.declaration)),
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
  const values = defaultsOf(version).slice(written);
  const added = values.slice(0, values.findLastIndex((value) => value !== undefined) + 1);
  return added.map((value) => value ?? "undefined").join(", ") || "nothing";
}

import { type ParameterDefault, isValue } from "../../defaults";
import type { Change } from "../results";
import { isLateBound, positionsAfter } from "../surface/signatures";
import { type Overloads, heirsAmong, heirsOfShortCalls, namesNow } from "./acceptance";
import { type Version, isOptional, isRest, passed } from "./versions";

export type Difference = Omit<Change, "entry" | "declaration">;

/** How the defaults differ between a signature and one that takes some of its calls. */
export function defaultChanges(name: string, before: Version, after: Version): Difference[] {
  return before.outline.flatMap(({ name: parameter }, position) =>
    isOptional(before.nodes[position]) && (!after.nodes[position] || isOptional(after.nodes[position]))
      ? defaultChange(name, parameter, before.defaults[position], after.defaults[position])
      : [],
  );
}

/** How the parameters of one signature changed. `name` is the signature's. */
export function parameterChanges(name: string, before: Version, after: Version, overloads: Overloads): Difference[] {
  const positions = positionsIn(before, after);
  const siblings = overloads.after.filter((one) => one.siblings === after.siblings);
  const isStillNamed = (name: string): boolean =>
    siblings.some(({ outline }) => outline.some((one) => one.name === name));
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
      if (!heirsOfShortCalls(before, after, position, overloads))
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
      // Another overload may still take it, and a rest parameter has no one argument to lose.
      const heirs = heirsAmong(
        siblings.filter((one) => one !== after),
        before,
        before,
        position + 1,
      );
      for (const { defaults } of heirs)
        changes.push(...defaultChange(name, parameter, before.defaults[position], defaults[position]));
      if (heirs.length > 0 || (isRest(before.nodes[position]) && after.nodes.length > position)) return;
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
    const target = after.nodes[now] ?? after.nodes.at(-1);
    // A destructured parameter has no name, and arguments are not named after a rest parameter.
    const wasNamed = !/^(#|\.\.\.)/.test(parameter) && !isStillNamed(parameter);
    const newNames = wasNamed ? namesNow(before, position, after, now, siblings) : [];
    if (newNames.length > 0) {
      changes.push({
        kind: "parameter-renamed",
        parameter,
        before: parameter,
        after: newNames[0],
        message: `${subject} is now called '${newNames.join("' or '")}'.`,
        notRebuilt: "They pass it by position, so the name does not affect them.",
        rebuilt: `Those that name '${parameter}' in named() or argumentsOf() no longer compile.`,
      });
    }
    if (isOptional(before.nodes[position]) && !isOptional(target)) {
      const heirs = heirsOfShortCalls(before, after, position, overloads);
      if (!heirs) changes.push(required(parameter, `${subject} is now required.`, before.passed[position]));
      for (const { defaults } of heirs ?? [])
        changes.push(...defaultChange(name, parameter, before.defaults[position], defaults[position]));
    } else {
      changes.push(...defaultChange(name, parameter, before.defaults[position], after.defaults[now]));
    }
  });
  return changes;
}

/** Where each old parameter's argument goes now. A rest parameter takes those that have no place of their own. */
function positionsIn(before: Version, after: Version): (number | undefined)[] {
  const rest = after.nodes.findIndex(isRest);
  const positions = positionsAfter(before.outline, after.outline);
  return positions.map((now, was) => (rest >= 0 && was >= rest && (now === undefined || now === rest) ? was : now));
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

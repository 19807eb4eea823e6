// Tells which overload of a new release takes the calls that went to an old one.
import type ts from "typescript";
import { addTo } from "../../base";
import { parametersOf } from "../../compiler";
import type { ParameterDefault } from "../../defaults";
import { spokenName } from "../surface/naming";
import type { Overload, Place } from "../surface/place";
import { type ParameterOutline, likeness, ordinaryText, outlineOf } from "../surface/signatures";
import type { Surface } from "../surface/surface";

/** One release's form of a signature. */
export interface Version extends Overload {
  surface: Surface;
  name: string;
  outline: ParameterOutline[];
  nodes: readonly ts.ParameterDeclaration[];
  defaults: readonly ParameterDefault[];
  /** What a call that omits each parameter passes. */
  passed: (string | undefined)[];
}

export interface Matching {
  matches: Map<Version, Version>;
  /** The new signatures that are no old one's match. */
  added: Version[];
  /** Those of `added` that take a share of an old signature's calls, as when `f(a: A | B)` becomes two overloads. */
  splits: Map<Version, Version[]>;
}

export function versionsAt(surface: Surface, place: Place | undefined): Version[] {
  const { syntax } = surface.compiler;
  return (place ? surface.overloadsAt(place) : []).map((overload) => {
    const { declaration } = overload;
    const defaults = surface.binder.defaults.of(declaration);
    return {
      ...overload,
      surface,
      name: spokenName(surface, declaration),
      outline: outlineOf(syntax, declaration),
      nodes: parametersOf(syntax, declaration),
      defaults,
      passed: defaults.map(passed),
    };
  });
}

/** What a call that omits the parameter passes. */
export function passed(parameter: ParameterDefault | undefined): string | undefined {
  const ordinary = parameter && ordinaryText(parameter);
  if (!parameter?.caller) return ordinary;
  const { tag, subject } = parameter.caller;
  const about = subject === undefined ? "" : subject === "this" ? " this" : ` of argument ${subject + 1}`;
  return `@${tag}${about}${ordinary === undefined ? "" : ` (else ${ordinary})`}`;
}

export function isOptional(node: ts.ParameterDeclaration | undefined): boolean {
  return (node?.questionToken ?? node?.initializer ?? node?.dotDotDotToken) !== undefined;
}

export function fewestArguments({ nodes }: Version): number {
  return nodes.findLastIndex((node) => !isOptional(node)) + 1;
}

export function takesCount(version: Version, written: number): boolean {
  return written >= fewestArguments(version) && (written <= version.nodes.length || !!version.nodes.at(-1)?.dotDotDotToken);
}

/** Pairs each old signature with its new form: the most alike first, and in order among equals. */
export function matchOverloads(before: readonly Version[], after: readonly Version[]): Matching {
  const matches = new Map<Version, Version>();
  const taken = new Set<Version>();
  const match = (old: Version, current: Version): void => {
    if (matches.has(old) || taken.has(current)) return;
    matches.set(old, current);
    taken.add(current);
  };
  // Most signatures are unchanged, and a function may have hundreds.
  const unchanged = new Map<string, Version[]>();
  const textOf = ({ kind, name, outline, passed }: Version): string => JSON.stringify([kind, name, outline, passed]);
  for (const current of after) addTo(unchanged, textOf(current), current);
  for (const old of before) {
    const same = unchanged.get(textOf(old))?.shift();
    if (same) match(old, same);
  }
  const candidates = before
    .filter((old) => !matches.has(old))
    .flatMap((old) =>
      after
        .filter(({ kind }) => kind === old.kind)
        .map((current) => {
          const ties = (old.name === current.name ? 0.5 : 0) + (old.passed.join() === current.passed.join() ? 0.25 : 0);
          return { old, current, score: likeness(old.outline, current.outline) + ties };
        }),
    )
    .sort((a, b) => b.score - a.score);
  for (const { old, current } of candidates) match(old, current);
  // A release may drop one of two copies of its declarations, or join two overloads.
  for (const { old, current } of candidates) if (!matches.has(old) && covers(current, old)) matches.set(old, current);
  const added = after.filter((version) => !taken.has(version));
  const splits = new Map<Version, Version[]>();
  for (const { old, current } of candidates) if (!taken.has(current) && covers(old, current)) addTo(splits, old, current);
  return { matches, added, splits };
}

/** Whether a signature's parameters take all that another's do, as far as the text of their types shows. */
export function covers(wide: Version, narrow: Version, count = narrow.outline.length): boolean {
  return narrow.outline.slice(0, count).every(({ type }, position) => {
    const accepted = alternativesIn(wide.outline[position]?.type);
    return alternativesIn(type).every((one) => ["any", "unknown", one].some((text) => accepted.includes(text)));
  });
}

/** `string | (A | B)[]` gives `string` and `(A | B)[]`. */
export function alternativesIn(type: string | undefined): string[] {
  if (type === undefined) return [];
  const parts = [""];
  let depth = 0;
  for (const [token] of type.matchAll(/"(?:\\.|[^"])*"|'(?:\\.|[^'])*'|=>|[^]/g)) {
    // What follows an arrow is all the function's result.
    if ("([{<".includes(token) || (token === "=>" && depth === 0)) depth++;
    else if (")]}>".includes(token)) depth--;
    if (token === "|" && depth === 0) parts.push("");
    else parts[parts.length - 1] += token;
  }
  return type === "" ? ["any"] : parts.map((part) => part.trim()).filter(Boolean);
}

import type ts from "typescript";
import { memoize } from "../../base";
import { parametersOf } from "../../compiler";
import type { ParameterDefault } from "../../defaults";
import { spokenName } from "../surface/naming";
import type { Overload, Place } from "../surface/place";
import { type ParameterOutline, ordinaryText, outlineOf } from "../surface/signatures";
import type { Surface } from "../surface/surface";
import { type Sketch, sketchOf } from "./sketches";

/** One release's form of a signature. */
export interface Version extends Omit<Overload, "signature"> {
  signature?: Overload["signature"];
  surface: Surface;
  name: string;
  outline: ParameterOutline[];
  nodes: readonly ts.ParameterDeclaration[];
  defaults: readonly ParameterDefault[];
  /** What a call that omits each parameter passes. */
  passed: (string | undefined)[];
  /** What an argument in a position may be. */
  sketchAt: (position: number) => Sketch[];
}

export function versionsAt(surface: Surface, place: Place | undefined): Version[] {
  return (place ? surface.overloadsAt(place) : []).map((overload) => versionOf(surface, overload));
}

/** A signature that is known only as it is written, and so competes with no other. */
export function writtenVersion(surface: Surface, declaration: ts.SignatureDeclaration): Version {
  return versionOf(surface, { kind: "call", declaration, siblings: [] });
}

function versionOf(surface: Surface, overload: Omit<Overload, "signature">): Version {
  const { compiler, binder } = surface;
  const { declaration } = overload;
  const defaults = binder.defaults.of(declaration);
  const nodes = parametersOf(compiler.syntax, declaration);
  return {
    ...overload,
    surface,
    name: spokenName(surface, declaration),
    outline: outlineOf(compiler.syntax, declaration),
    nodes,
    defaults,
    passed: defaults.map(passed),
    sketchAt: memoize((position: number): Sketch[] => {
      const node = nodes[position] ?? nodes.find(isRest);
      return node ? sketchOf(compiler, compiler.typeAt(node), isRest(node)) : [];
    }),
  };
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

export function isRest(node: ts.ParameterDeclaration | undefined): boolean {
  return node?.dotDotDotToken !== undefined;
}

export function fewestArguments({ nodes }: Version): number {
  return nodes.findLastIndex((node) => !isOptional(node)) + 1;
}

export function takesCount(version: Version, written: number): boolean {
  return written >= fewestArguments(version) && (written <= version.nodes.length || isRest(version.nodes.at(-1)));
}

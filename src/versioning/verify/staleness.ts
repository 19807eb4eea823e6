import type ts from "typescript";
import type { RecordedValue } from "../manifest/format";
import { placeAt, signaturesNamed, spokenName } from "../surface/naming";
import type { StaleKind } from "../results";
import { isLateBound, likeness, ordinaryText, outlineOf, positionsAfter } from "../surface/signatures";
import { COMMON_SIDES, modeOf } from "../surface/sides";
import type { Surface } from "../surface/surface";

const MODES: Record<string, string | undefined> = { c: "require", m: "import" };

export interface Staleness {
  kind: StaleKind;
  current?: string;
  currentPosition?: number;
  /** The parameter that now stands where the value is passed. */
  receiver?: string;
}

/** How a recorded value differs from what the library says now to its callers. */
export function stalenessOf(surface: Surface, recorded: RecordedValue): Staleness | undefined {
  const { entry, sides } = recorded.declaration;
  if (sides) return sides.map((side) => stalenessOn(surface, recorded, side)).find(Boolean);
  // A record that names no side may be of any side that has the declaration, unless its files' extensions tell.
  const modes = recorded.sites.map(({ file }) => MODES[/\.([cm])[jt]s$/.exec(file)?.[1] ?? ""]);
  const offered = [...surface.startsOf(entry).keys()];
  const likely = offered.filter(
    (side) => COMMON_SIDES.includes(side) && modes.some((mode) => (mode ?? modeOf(side)) === modeOf(side)),
  );
  const verdicts = (likely.length > 0 ? likely : [offered[0] ?? ""]).map((side) =>
    stalenessOn(surface, recorded, side),
  );
  const present = verdicts.filter((verdict) => verdict?.kind !== "declaration-gone");
  return (present.length > 0 ? present : verdicts).find(Boolean);
}

function stalenessOn(surface: Surface, recorded: RecordedValue, side: string): Staleness | undefined {
  const { declaration, parameter, value } = recorded;
  const place = placeAt(surface, declaration, side);
  if (!parameter) {
    if (!place) return { kind: "declaration-gone" };
    const current = surface.valueTextAt(place);
    return current === value ? undefined : { kind: "constant-changed", current };
  }
  const signatures = declaration.path
    ? (place ? surface.overloadsAt(place) : []).map((overload) => overload.declaration)
    : signaturesNamed(surface, declaration.entry, declaration.name);
  const scores = signatures.map(
    (signature) =>
      likeness(declaration.parameters ?? [], outlineOf(surface.compiler.syntax, signature)) +
      (spokenName(surface, signature, declaration.path) === declaration.name ? 0.5 : 0),
  );
  const best = Math.max(...scores);
  const verdicts = signatures
    .filter((_, index) => scores[index] === best)
    .map((signature) => compare(surface, recorded, parameter, signature));
  // Signatures that cannot be told apart are members of one union, and the call may have gone through any.
  return verdicts.includes(undefined) ? undefined : (verdicts[0] ?? { kind: "declaration-gone" });
}

function compare(
  surface: Surface,
  { declaration, value }: RecordedValue,
  { position, callerTag }: NonNullable<RecordedValue["parameter"]>,
  signature: ts.SignatureDeclaration,
): Staleness | undefined {
  const outline = outlineOf(surface.compiler.syntax, signature);
  const currentPosition = positionsAfter(declaration.parameters ?? [], outline)[position];
  const now = surface.binder.defaults.of(signature)[currentPosition ?? -1];
  const receiver = outline[position]?.name;
  if (!now) return { kind: "parameter-removed", receiver };
  const usesTag = now.caller && (value === undefined || now.caller.tag !== callerTag);
  const current = usesTag ? `@${now.caller?.tag}` : ordinaryText(now);
  if (currentPosition !== position) return { kind: "parameter-moved", current, currentPosition, receiver };
  // Caller information describes the call, and stays true unless the parameter now asks for another fact.
  const asksOther = now.caller !== undefined && now.caller.tag !== callerTag;
  if (value === undefined ? !asksOther : current === value) return undefined;
  if (current !== undefined) return { kind: "value-changed", current };
  return { kind: isLateBound(now) ? "late-bound" : "default-removed" };
}

import { printable } from "../../base";
import type { RecordedValue } from "../manifest/format";
import type { StaleValue } from "../results";
import type { Staleness } from "./staleness";

export type Parties = Pick<StaleValue, "manifest" | "caller" | "library">;

export function findingOf(
  parties: Parties,
  recorded: RecordedValue,
  staleness: Staleness,
  orphans: readonly string[],
): StaleValue {
  const { caller, library } = parties;
  const { declaration, parameter, value, sites } = recorded;
  const { kind, current, currentPosition, receiver } = staleness;
  const baked = value ?? `@${parameter?.callerTag}`;
  const release = (version: string | undefined): string => (version ? `${library.name} ${version}` : library.name);
  const isSameVersion = library.installed === library.builtAgainst;
  const now = isSameVersion ? `the installed ${release(library.installed)}` : release(library.installed);
  const landing = receiver === undefined ? "is ignored" : `goes to '${receiver}'`;
  const change = {
    "value-changed": `the default is ${current}`,
    "constant-changed": current === undefined ? "it is no longer a constant" : `it is ${current}`,
    "default-removed": "it has no default to bind",
    "late-bound": "it is @lateBound, and the library chooses the value",
    "parameter-moved": `it has moved from argument ${(parameter?.position ?? 0) + 1} to ${(currentPosition ?? 0) + 1}, so the value ${landing}`,
    "parameter-removed": `that parameter is gone, so the value ${landing}`,
    "declaration-gone": `${declaration.name} is gone`,
  }[kind];
  const subject = parameter ? `'${parameter.name}' of ${declaration.name}` : `the constant ${declaration.name}`;
  const rebuild = kind === "declaration-gone" ? "Update the calls and rebuild" : "Rebuild";
  const remedy = caller.isDependency
    ? `Install a release of ${caller.name} that was built against ${now}, or give it the ${release(library.builtAgainst)} that it was built against.`
    : `${rebuild} ${caller.name}${caller.folder === "." ? "" : ` (${caller.folder})`} against ${now}.`;
  return {
    kind,
    ...parties,
    declaration: declaration.name,
    parameter: parameter && { name: parameter.name, position: parameter.position, currentPosition },
    baked,
    current,
    sites: [
      ...new Map(sites.map(({ file, line, column }) => [`${file}:${line}:${column}`, { file, line, column }])).values(),
    ],
    message: printable(
      `${caller.name} passes ${baked} for ${subject}, from ${release(library.builtAgainst)}. In ${now} ${change}.`,
    ),
    remedy: printable(orphans.length > 0 ? `${remedy} Delete ${orphans.join(", ")}, whose source is gone.` : remedy),
  };
}

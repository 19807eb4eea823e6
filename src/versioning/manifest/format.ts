import path from "node:path";
import { type PackageVersion, UnreadableInput, isPackageName, isRecord, readJson } from "../../base";
import type { Address } from "../surface/naming";
import type { CallSite } from "../results";
import type { ParameterOutline } from "../surface/signatures";

export const MANIFEST_NAME = "inline-defaults.manifest.json";
export const MANIFEST_FORMAT = 1;

/** The stored form, which docs/formats.md describes. */
export interface Manifest {
  format: typeof MANIFEST_FORMAT;
  packages: RecordedPackage[];
}

export interface RecordedPackage extends PackageVersion {
  /** The names to resolve in turn, from the built code to this package. */
  route?: string[];
  /** From the manifest's folder, for a package that no name resolves to. */
  folder?: string;
  values: RecordedValue[];
}

export interface RecordedValue {
  /** A constant has no `parameters`. */
  declaration: Address & { name: string; parameters?: ParameterOutline[] };
  parameter?: { name: string; position: number; callerTag?: string };
  /** Absent where the caller tag gave the value. */
  value?: string;
  /** The package that the caller imports, where that only hands the declaration on. */
  through?: Address & PackageVersion & { route: string[] };
  sites: RecordedSite[];
}

/** Both paths are from the manifest's folder. */
export interface RecordedSite extends CallSite {
  /** The tsconfig. */
  project?: string;
  /** The file that holds the call. A bundler names none. */
  output?: string;
}

/** Where a build with these compiler options keeps its manifest. Nowhere if it writes no JavaScript. */
export function manifestFolder(settings: Readonly<Record<string, unknown>>): string | undefined {
  const { noEmit, emitDeclarationOnly, outDir, outFile, configFilePath } = settings;
  if (noEmit || emitDeclarationOnly) return undefined;
  const beside = outFile ?? configFilePath;
  return typeof outDir === "string" ? outDir : typeof beside === "string" ? path.dirname(beside) : undefined;
}

/** The file's bytes. Nothing where there should be no file. */
export function manifestText(manifest: Manifest | undefined): string | undefined {
  return manifest && `${JSON.stringify(manifest, null, 2)}\n`;
}

/** Gives the path of the first field that is wrong. */
type Check = (value: unknown, at: string) => string | undefined;

const is =
  (test: (value: unknown) => boolean): Check =>
  (value, at) =>
    test(value) ? undefined : at;
const optional =
  (check: Check): Check =>
  (value, at) =>
    value === undefined ? undefined : check(value, at);
const list =
  (check: Check): Check =>
  (value, at) =>
    Array.isArray(value) ? value.map((element, index) => check(element, `${at}[${index}]`)).find(Boolean) : at;
const record =
  <Shape>(fields: Record<keyof Shape, Check>, holds: (value: Shape) => boolean = () => true): Check =>
  (value, at) => {
    if (!isRecord(value)) return at;
    const wrong = Object.entries<Check>(fields)
      .map(([key, check]) => check(value[key], `${at}.${key}`))
      .find(Boolean);
    return wrong ?? (holds(value as Shape) ? undefined : at);
  };
const text = is((value) => typeof value === "string");
const count = is((value) => Number.isSafeInteger(value) && (value as number) >= 0);
const relative = is((value) => typeof value === "string" && !path.win32.isAbsolute(value));
const address = { name: text, entry: text, path: optional(list(text)), sides: optional(list(text)) };

const checkValue = record<RecordedValue>(
  {
    declaration: record({
      ...address,
      parameters: optional(list(record({ name: text, type: text }))),
    }),
    parameter: optional(record({ name: text, position: count, callerTag: optional(text) })),
    value: optional(text),
    through: optional(record({ ...address, version: optional(text), route: list(is(isPackageName)) })),
    sites: list(
      record({ file: text, line: count, column: count, project: optional(relative), output: optional(relative) }),
    ),
  },
  ({ declaration, parameter, value }) =>
    (value ?? parameter?.callerTag) !== undefined &&
    (!parameter || declaration.parameters?.[parameter.position]?.name === parameter.name),
);

const checkPackages = list(
  record<RecordedPackage>(
    {
      name: text,
      version: optional(text),
      route: optional(list(is(isPackageName))),
      folder: optional(relative),
      values: list(checkValue),
    },
    ({ route, folder }) => (route ? route.length > 0 : folder !== undefined),
  ),
);

/** Reads a manifest that anyone may have written. */
export function readManifest(file: string): Manifest {
  const remedy = "Build the package that holds it again, or reinstall that package";
  const json = readJson(file, remedy);
  const { format, packages } = isRecord(json) ? json : ({} as Record<string, unknown>);
  if (Number.isInteger(format) && (format as number) > MANIFEST_FORMAT) {
    const problem = `it has format ${format as number}, which is newer than this version's format ${MANIFEST_FORMAT}`;
    throw new UnreadableInput(file, problem, "Upgrade ts-inline-defaults");
  }
  const wrong = format === MANIFEST_FORMAT ? checkPackages(packages, "packages") : "format";
  if (wrong) throw new UnreadableInput(file, `the manifest is damaged: ${wrong} is missing or invalid`, remedy);
  return json as Manifest;
}

import { PACKAGE_NAME } from "../../base";
import { type Diagnostic, setupDiagnostic } from "../../diagnostics";

/** Options that only make tsc print or trace more. The output is the same without them. */
const REPORTING = [
  "diagnostics",
  "explainFiles",
  "extendedDiagnostics",
  "generateCpuProfile",
  "generateTrace",
  "listEmittedFiles",
  "listFiles",
  "traceResolution",
];

/** What a tsconfig asks for and `build` cannot give. It is an error only where the output would be wrong. */
export function unhonouredOptions(settings: Readonly<Record<string, unknown>>, configName: string): Diagnostic[] {
  const plugins = Array.isArray(settings.plugins) ? (settings.plugins as ({ transform?: unknown } | null)[]) : [];
  const errors = plugins
    .map((entry) => entry?.transform)
    .filter((name) => typeof name === "string" && name !== PACKAGE_NAME)
    .map(
      (name) =>
        `The build command cannot run the transformer ${JSON.stringify(name)}. Build with ts-patch's tspc on TypeScript 5 or 6, or remove that entry.`,
    );
  const warnings = REPORTING.filter((name) => settings[name]).map(
    (name) => `The build command ignores "${name}". Run tsc --noEmit for that report, or remove the option.`,
  );
  return [
    ...errors.map((message) => setupDiagnostic("invalid-option", message, configName)),
    ...warnings.map((message) => setupDiagnostic("incomplete-setup", message, configName)),
  ];
}
